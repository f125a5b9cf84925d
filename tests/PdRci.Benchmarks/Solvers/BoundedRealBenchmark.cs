using System.CommandLine;
using System.Diagnostics;
using PdRci.Conic;
using PdRci.Modeling;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Solvers;

/// <summary>The H∞ norm of dense random plants, whose one matrix variable makes a dense Schur complement.</summary>
internal static class BoundedRealBenchmark
{
    public static Command Command()
    {
        var states = new Option<int[]>("--states") { Description = "The sizes of the plants.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [25, 50, 100] };
        var command = new Command("bounded-real", "Times us and CSDP on the bounded real lemma, on one thread. CSDP takes minutes at 100 states.") { states };
        command.SetAction(given => Run(given.GetRequiredValue(states)));
        return command;
    }

    private static void Run(int[] sizes)
    {
        using var folder = new ScratchFolder();
        var (peers, settings, file) = (new Peers(folder, threads: 1), new SolverSettings { Threads = 1 }, folder["lemma.dat-s"]);

        // The first solves compile the kernels.
        Array.ForEach([20, 25, 30], states => new InteriorPointSolver().Solve(Lemma(states).ToConic(), settings));
        var table = new Table("States", "Variables", "Our seconds", "CSDP seconds", "Lead", "Iterations", "Error      ");
        foreach (var states in sizes)
        {
            SdpaFile.Write(Lemma(states).ToConic(), file);
            var problem = SdpaFile.Read(file);
            var start = Stopwatch.GetTimestamp();
            var ours = new InteriorPointSolver().Solve(problem, settings);
            var (seconds, csdp) = (Stopwatch.GetElapsedTime(start).TotalSeconds, peers.Csdp(file).Solve);
            var error = Math.Max(ours.Gap, Math.Max(ours.PrimalResidual, ours.DualResidual));
            table.Add($"{states}", $"{problem.A.Columns}", Figure(seconds), Figure(csdp.Seconds), Figure(csdp.Seconds / seconds), $"{ours.Iterations} / {csdp.Iterations}", $"{error:0e0} / {csdp.Error:0e0}");
        }
    }

    private static Model Lemma(int states)
    {
        var scale = 1 / Math.Sqrt(states);
        var A = scale * Matrix<double>.Build.Random(states, states, seed: 1) - 1.5 * Matrix<double>.Build.DenseIdentity(states);
        var (B, C) = (scale * Matrix<double>.Build.Random(states, 2, seed: 2), Matrix<double>.Build.Random(2, states, seed: 3));
        var (P, γ) = (Variable.Symmetric("P", states), Variable.Scalar("γ"));
        return Minimize(γ).SubjectTo(P >= 0, Block([[He(P * A), Star, Star], [B.Transpose() * P, -γ * Eye(2), Star], [C, Zeros(2, 2), -γ * Eye(2)]]) <= 0);
    }
}
