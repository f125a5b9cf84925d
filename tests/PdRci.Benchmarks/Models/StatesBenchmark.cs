using System.CommandLine;
using PdRci.Invariance;
using PdRci.Modeling;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>`pdrci synth` with no flags on ever longer chains of masses, with the time of the proof beside it.</summary>
internal static class StatesBenchmark
{
    private static readonly int[] Masses = [1, 2, 3, 4, 6, 10, 15];

    public static Command Command()
    {
        var tool = Options.Tool();
        var command = new Command("states", "Lists time and memory against the number of states.") { tool };
        command.SetAction(given => Run(given.GetRequiredValue(tool).FullName));
        return command;
    }

    private static void Run(string tool)
    {
        using var folder = new ScratchFolder();
        var table = new Table("States", "Vertices", "Set".PadRight(12), "Volume".PadRight(9), "Seconds", "Peak MB", "Proof seconds", "Proof ÷ run");
        foreach (var plant in from stiffnesses in new double[][] { [1], [0.9, 1.1] } from masses in Masses select Chain(masses, stiffnesses))
        {
            var run = ChildProcess.Run(folder.Root, 1, tool, "synth", folder.Write("chain.json", ProblemFile.ToJson(plant)), "-o", folder["result.json"]);
            var result = ResultFile.Load(folder["result.json"]);
            var proof = Timing.Seconds(() => Verifier.Prove(plant, result.SafeSet, decay: 1));
            table.Add(
                $"{plant.StateCount}", $"{plant.VertexCount}", result.SafeSet is EllipsoidSet ? "ellipsoid" : $"{result.Facets} facets", $"{result.Volume:G3}",
                Figure(run.Seconds), Figure(run.PeakMegabytes), Figure(proof), Figure(proof / run.Seconds));
        }
    }

    /// <summary>Unit masses between two walls, after Wang and Boyd, with a force between each pair and a disturbance on the first mass.</summary>
    private static Plant Chain(int masses, double[] stiffnesses)
    {
        var (n, m) = (2 * masses, Math.Max(1, masses / 2));
        var coupling = Matrix<double>.Build.Dense(masses, masses, (i, j) => i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0);
        var B = Matrix<double>.Build.Dense(n, m, (i, j) => i == masses + (2 * j) ? 1 : i == masses + (2 * j) + 1 ? -1 : 0);
        var held = PerVertex.Of(stiffnesses.Length, k => Discretisation.Hold(Mat([[Zeros(masses, masses), Eye(masses)], [-stiffnesses[k] * coupling, -0.1 * coupling]]), 0.5));
        return new(new()
        {
            A = held.Map(vertex => vertex.Φ),
            B = held.Map(vertex => vertex.Ψ * B),
            E = held.Map(vertex => vertex.Ψ.Column(masses).ToColumnMatrix()),
            XMax = [.. Enumerable.Repeat(4.0, n)],
            UMax = [.. Enumerable.Repeat(0.5, m)],
            WMax = [0.02],
        });
    }
}
