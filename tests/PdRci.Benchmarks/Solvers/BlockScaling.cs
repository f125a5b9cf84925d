using System.CommandLine;
using PdRci.Conic;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Solvers;

/// <summary>Time per iteration and memory as the number of blocks grows tenfold.</summary>
internal static class BlockScaling
{
    private const int Side = 5, SharedVariables = 12, OwnVariables = 6;

    /// <summary>As in synthesis, where the Pólya coefficients of one facet share that facet's variables.</summary>
    private const int BlocksPerGroup = 4;

    public static Command Command()
    {
        var (threads, repeats) = (Options.Threads(), Options.Repeats());
        var command = new Command("scaling", "Shows how time per iteration and memory grow with the number of blocks.") { threads, repeats };
        command.SetAction(given => Run(new SolverSettings { Threads = given.GetValue(threads) }, given.GetValue(repeats)));
        return command;
    }

    private static void Run(SolverSettings settings, int repeats)
    {
        var table = new Table("Blocks of side 5", "Variables", "Iterations", "ms per iteration", "Growth", "Allocated MB", "Growth");
        (double Seconds, double Megabytes)? last = null;
        foreach (var blocks in (int[])[40, 400, 4000, 40_000])
        {
            var (problem, solver) = (Program(blocks), new InteriorPointSolver());
            var before = GC.GetAllocatedBytesForCurrentThread();
            var solution = solver.Solve(problem, settings);
            var megabytes = (GC.GetAllocatedBytesForCurrentThread() - before) / 1048576.0;
            if (solution.Status != SolveStatus.Solved)
            {
                throw new BenchmarkException($"The program with {blocks} blocks was not solved: {solution.Message}");
            }

            var seconds = Enumerable.Range(0, repeats).Select(_ => Timing.Typical(() => solver.Solve(problem, settings))).Median() / solution.Iterations;
            var (slower, larger) = last is { } smaller ? (Figure(seconds / smaller.Seconds), Figure(megabytes / smaller.Megabytes)) : ("", "");
            table.Add($"{blocks}", $"{problem.Q.Length}", $"{solution.Iterations}", Figure(1000 * seconds), slower, Figure(megabytes), larger);
            last = (seconds, megabytes);
        }
    }

    /// <summary>I − Σ xᵢAᵢ ≽ 0 in each block, where Aᵢ has two random entries. x = 0 and z = I are strictly feasible.</summary>
    private static ConicProblem Program(int blocks)
    {
        var random = new Random(1);
        var cone = Cone.Semidefinite(Side);
        double[] identity = [.. from j in Enumerable.Range(0, Side) from i in Enumerable.Range(0, j + 1) select i == j ? 1.0 : 0];
        List<int> starts = [0], rows = [];
        List<double> values = [], q = [];
        for (var variable = 0; variable < SharedVariables + blocks / BlocksPerGroup * OwnVariables; variable++)
        {
            var own = variable - SharedVariables;
            var (place, cost) = (own < 0 ? variable : 2 * (own % OwnVariables) + 3, 0.0);
            foreach (var block in own < 0 ? Enumerable.Range(0, blocks) : Enumerable.Range(own / OwnVariables * BlocksPerGroup, BlocksPerGroup))
            {
                foreach (var entry in (int[])[place, place + 1])
                {
                    rows.Add(block * cone.Rows + entry);
                    values.Add(2 * random.NextDouble() - 1);
                    cost -= values[^1] * identity[entry];
                }
            }

            q.Add(cost);
            starts.Add(rows.Count);
        }

        var a = new CompressedColumns(blocks * cone.Rows, q.Count, [.. starts], [.. rows], [.. values]);
        return new([.. q], a, [.. Enumerable.Repeat(identity, blocks).SelectMany(b => b)], [.. Enumerable.Repeat(cone, blocks)]);
    }
}
