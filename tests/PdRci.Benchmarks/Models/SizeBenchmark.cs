using System.CommandLine;
using PdRci.Modeling;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>Models that are large as they are written: a matrix variable with few constraints, and a high Pólya order.</summary>
internal static class SizeBenchmark
{
    public static Command Command()
    {
        var command = new Command("sizes", "Times a maximum cut against its hand-written dual, and weighs the assembly of a high Pólya order.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        var orders = new Table("Pólya order", "LMIs", "Conic data MB", "Allocated MB", "Ratio");
        foreach (var order in new[] { 10, 20, 30 })
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var problem = Stability(order).ToConic();
            var (allocated, data) = (GC.GetAllocatedBytesForCurrentThread() - before, (12.0 * problem.A.Values.Length) + (8.0 * problem.B.Length));
            orders.Add($"{order}", $"{problem.Cones.Length}", Figure(data / 1e6), Figure(allocated / 1e6), Figure(allocated / data));
        }

        // The median of several rounds leaves out the one that compiles the kernels.
        var cuts = new Table("Maximum cut, side", "As written ms", "Its dual ms", "Ratio");
        foreach (var side in new[] { 100, 150, 300 })
        {
            var C = He(Random(side, seed: 0));
            var rounds = Enumerable.Range(0, 9).Select(_ => (Written: Timing.Seconds(() => Cut(C).Solve().EnsureSolved()), Dual: Timing.Seconds(() => CutsDual(C).Solve().EnsureSolved()))).ToList();
            var (written, dual) = (rounds.Select(round => round.Written).Median(), rounds.Select(round => round.Dual).Median());
            cuts.Add($"{side}", Figure(1000 * written), Figure(1000 * dual), Figure(written / dual));
        }
    }

    private static Matrix<double> Random(int side, int seed)
    {
        var random = new Random(seed);
        return Matrix<double>.Build.Dense(side, side, (_, _) => random.NextDouble() - 0.5);
    }

    private static Model Stability(int order)
    {
        var ξ = new Simplex("ξ", 4);
        var (A, P) = (ξ.Blend([.. Enumerable.Range(0, 4).Select(k => Random(4, k))]), Variable.Symmetric("P", 4).Varying(4, ξ));
        return SubjectTo(Polya(Block([[P, Star], [P * A, P]]) > 0, order));
    }

    private static Model Cut(Matrix<double> C)
    {
        var X = Variable.Symmetric("X", C.RowCount);
        return Maximize(Trace(C * X)).SubjectTo(X >= 0, Diag(X).EqualTo(Ones(C.RowCount, 1)));
    }

    private static Model CutsDual(Matrix<double> C)
    {
        var y = Variable.Vector("y", C.RowCount);
        return Minimize(Sum(y)).SubjectTo(Diag(y) >= C);
    }
}
