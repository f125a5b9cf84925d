using System.CommandLine;
using PdRci.Benchmarks;
using PdRci.Benchmarks.Models;
using PdRci.Benchmarks.Solvers;

var root = new RootCommand("Benchmarks of PdRci. Run them in the Release configuration, on an idle machine.")
{
    SolverComparison.Command(),
    BoundedRealBenchmark.Command(),
    ColdProcess.Command(),
    BlockScaling.Command(),
    KernelComparison.Command(),
    ModelingBenchmark.Command(),
    SizeBenchmark.Command(),
    PlantBenchmark.Command(),
    StatedBenchmark.Command(),
    StatesBenchmark.Command(),
    ControlBenchmark.Command(),
    VerdictBenchmark.Command(),
    SolveOnce.Command(),
};

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception fault) when (fault is BenchmarkException or IOException)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
