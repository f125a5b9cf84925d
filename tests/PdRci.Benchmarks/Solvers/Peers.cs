using System.Globalization;
using PdRci.Testing;

namespace PdRci.Benchmarks.Solvers;

/// <summary>CSDP and SDPA at our tolerance. Only their iterations are timed: not start-up, reading or set-up.</summary>
internal sealed class Peers
{
    private readonly ScratchFolder _folder;
    private readonly int _threads;

    public Peers(ScratchFolder folder, int threads)
    {
        (_folder, _threads) = (folder, threads);

        // SDPA's defaults, but for the two tolerances, which are 1e-7. CSDP's defaults are 1e-8 already.
        File.WriteAllLines(folder["param.sdpa"], ["100", "1e-8", "1e2", "2.0", "-1e5", "1e5", "0.1", "0.2", "0.9", "1e-8", "NOPRINT", "NOPRINT", "NOPRINT", "%+10.16e"]);
    }

    /// <summary>CSDP has no clock, but it flushes a line after each iteration. Also gives the time of its whole process.</summary>
    public (Measurement Solve, double ProcessSeconds) Csdp(string file)
    {
        var run = ChildProcess.Run(_folder.Root, _threads, "csdp", file);
        var steps = run.Lines.Where(line => line.Text.StartsWith("Iter:", StringComparison.Ordinal)).ToList();
        if (steps.Count < 2)
        {
            throw new BenchmarkException($"csdp took no step on {file}. Its last line was: {run.Lines.LastOrDefault().Text}");
        }

        var errors = run.After("DIMACS error measures:")?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray();
        return (new(steps[^1].Seconds - steps[0].Seconds, steps.Count - 1, errors is null ? double.NaN : Worst(errors[0], errors[2], errors[4]), run.PeakMegabytes), run.Seconds);
    }

    public Measurement Sdpa(string file)
    {
        var run = ChildProcess.Run(_folder.Root, _threads, "sdpa", "-ds", file, "-o", "sdpa.out", "-p", "param.sdpa", "-dimacs", "-numThreads", $"{_threads}");
        double Value(string label) =>
            Number(run.After(label)?.Split([' ', '='], StringSplitOptions.RemoveEmptyEntries)[0] ?? throw new BenchmarkException($"sdpa printed no '{label}' for {file}."));
        return new(Value("main loop time"), (int)Value("Iteration"), Worst(Value("err1"), Value("err3"), Value("err5")), run.PeakMegabytes);
    }

    public static double Number(string? text) => double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private static double Worst(params double[] errors) => errors.Max(Math.Abs);
}
