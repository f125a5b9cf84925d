using System.CommandLine;
using PdRci.Conic.Numerics;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Solvers;

/// <summary>What it would cost to take the dense kernels from Math.NET's managed provider.</summary>
internal static unsafe class KernelComparison
{
    public static Command Command()
    {
        var repeats = Options.Repeats();
        var command = new Command("kernels", "Times the solver's dense kernels against Math.NET's, on one thread.") { repeats };
        command.SetAction(given => Run(given.GetValue(repeats)));
        return command;
    }

    private static void Run(int repeats)
    {
        MathNet.Numerics.Control.UseSingleThread();
        var table = new Table("Kernel", "Side", "Ours µs", "Math.NET µs", "Math.NET ÷ us");
        foreach (var side in (int[])[30, 100, 300])
        {
            var (arena, team) = (new Arena(), new Team());
            var theirs = Matrix<double>.Build.RandomPositiveDefinite(side, seed: 1);
            SquareMatrix ours = new(side, arena, team), work = new(side, arena, team), vectors = new(side, arena, team);
            var eigen = new SymmetricEigen(side, ours.Stride, arena, new());
            var diagonal = arena.Doubles(side);
            foreach (var (i, j, value) in theirs.EnumerateIndexed())
            {
                ours.Column(j)[i] = value;
            }

            SquareMatrix Copy(SquareMatrix target)
            {
                Vectors.Copy(ours.Entries, target.Entries, side * ours.Stride);
                return target;
            }

            void Compare(string name, Action ourKernel, Action theirKernel)
            {
                var rounds = Enumerable.Range(0, repeats).Select(_ => (Ours: Timing.Typical(ourKernel), Theirs: Timing.Typical(theirKernel))).ToList();
                double us = rounds.Select(round => round.Ours).Median(), them = rounds.Select(round => round.Theirs).Median();
                table.Add(name, $"{side}", Figure(1e6 * us), Figure(1e6 * them), Figure(them / us));
            }

            Compare("Product", () => work.SetProduct(ours, ours), () => theirs.Multiply(theirs));
            Compare("Cholesky", () => Copy(work).TryCholesky(diagonal), () => theirs.Cholesky());
            Compare("Eigenvectors", () => eigen.TryDecompose(Copy(work).Entries, diagonal, Copy(vectors).Entries), () => theirs.Evd(Symmetricity.Symmetric));
            GC.KeepAlive(arena);
        }
    }
}
