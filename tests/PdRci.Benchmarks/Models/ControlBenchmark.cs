using System.CommandLine;
using PdRci.Invariance;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>Vertex control against the ceiling and against its facets, and the safety filter under the worst that can be done to it.</summary>
internal static class ControlBenchmark
{
    private const int Steps = 1_000_000;

    private static readonly string[] Plants =
    [
        "plants/double-integrator", "plants/double-integrator-wide", "plants/van-der-pol", "plants/unstable-four-vertex", "plants/sixteen-vertex", "plants/triple-integrator",
        "plants/lane-keeping", "stated/lopsided-2d", "stated/buck", "stated/three-unknowns", "stated/one-unknown",
    ];

    private static readonly int[] Facets = [8, 12, 16, 32, 64, 128];

    public static Command Command()
    {
        var (data, tool) = (Options.Data(), Options.Tool());
        var command = new Command("control", "Lists the volumes of vertex control, and runs the safety filter for a million steps.") { data, tool };
        command.SetAction(given => Run(given.GetRequiredValue(tool).FullName, given.GetRequiredValue(data).FullName));
        return command;
    }

    private static void Run(string tool, string data)
    {
        using var folder = new ScratchFolder();
        (SynthesisResult Result, double Seconds) Grown(string plant, params string[] flags)
        {
            var run = ChildProcess.Run(folder.Root, 1, [tool, "synth", Path.Combine(data, $"{plant}.json"), "--controller", "vertex", "-o", folder["result.json"], .. flags]);
            return (ResultFile.Load(folder["result.json"]), run.Seconds);
        }

        var table = new Table("Plant", "States", "Gain's set", "Grown set", "÷ ceiling", "Facets", "Seconds", "Steps outside", "Filter µs");
        foreach (var plant in Plants)
        {
            var (result, seconds) = Grown(plant);
            var (outside, microseconds) = Attack(result);
            table.Add(
                Path.GetFileName(plant), $"{result.Plant.StateCount}", $"{result.VertexControl?.GainSet?.Measure().Volume:G5}", $"{result.Volume:G5}", $"{result.Volume / result.Ceiling:F4}",
                $"{result.Facets}", Figure(seconds), $"{outside}", Figure(microseconds));
        }

        table = new(["Volume with facets", .. Facets.Select(count => $"{count}")]);
        foreach (var plant in new[] { Plants[0], Plants[2], Plants[5] })
        {
            table.Add([Path.GetFileName(plant), .. Facets.Select(count => $"{Grown(plant, "--facets", $"{count}").Result.Volume:G4}")]);
        }
    }

    /// <summary>
    /// The wanted input lies far beyond its limits. A measured parameter jumps among its ends and its middle, and the disturbance and whatever is not measured
    /// are then chosen to push the next state farthest out. The time is that of the same calls made again.
    /// </summary>
    private static (int Outside, double Microseconds) Attack(SynthesisResult result)
    {
        var (plant, set, filter, random) = (result.Plant, (PolytopeSet)result.SafeSet, new SafetyFilter(result), new Random(1));
        var (x, wanted, outside, calls) = (set.Centre, new double[plant.InputCount], 0, new List<(double[] X, double[] P, double[] Wanted)>());
        var grid = plant.Grid(points: 3).Select(xi => (Xi: xi, P: plant.Box?.Values(xi) ?? xi, Pushes: set.Normals.Times(plant.E.Blend(xi)).Rows())).ToList();
        var reaches = grid.ConvertAll(at => at.Pushes.Select(push => plant.Disturbance.Support(push)).ToArray());
        var (normals, noReach) = (set.Normals.ToRowArrays(), new double[set.Normals.RowCount]);
        bool LookAlike(double[] a, double[] b) => a.Select((value, i) => value == b[i] || plant.Box?.Parameters[i].Measured is false).All(isAlike => isAlike);

        for (var step = 0; step < Steps; step++)
        {
            wanted = random.Next(30) == 0 ? [.. plant.Centre.U.Select(rest => rest + (1e3 * (random.NextDouble() - 0.5)))] : wanted;
            var (p, u) = (grid[random.Next(grid.Count)].P, Vector<double>.Build.Dense(plant.InputCount));
            filter.Apply([.. x], p, wanted, u.AsArray());
            calls.AddRange(step < Steps / 10 ? [([.. x], p, wanted)] : []);

            var next = grid.Index().Where(at => LookAlike(at.Item.P, p)).Select(at =>
            {
                var (row, _) = Highest(normals, plant.Next(x, u, 0 * plant.Disturbance.Calm, at.Item.Xi) - set.Centre, reaches[at.Index]);
                return plant.Next(x, u, Vector<double>.Build.Dense(plant.Disturbance.Extreme(at.Item.Pushes[row])), at.Item.Xi);
            }).MaxBy(state => Highest(normals, state - set.Centre, noReach).Value)!;
            outside += set.Polytope.Contains(next, tolerance: 0) && plant.Limits.Contains(Vector<double>.Build.Dense([.. x, .. u]), tolerance: 0) ? 0 : 1;
            x = next;
        }

        var into = new double[plant.InputCount];
        return (outside, Timing.Typical(() => calls.ForEach(call => filter.Apply(call.X, call.P, call.Wanted, into))) / calls.Count * 1e6);
    }

    /// <summary>The row in which normal·x + reach is largest. Math.NET's product would take minutes over a million steps.</summary>
    private static (int Row, double Value) Highest(double[][] normals, Vector<double> x, double[] reaches)
    {
        var (entries, highest) = (x.ToArray(), (Row: 0, Value: double.NegativeInfinity));
        for (var row = 0; row < normals.Length; row++)
        {
            var value = reaches[row];
            for (var i = 0; i < entries.Length; i++)
            {
                value += normals[row][i] * entries[i];
            }

            highest = value > highest.Value ? (row, value) : highest;
        }

        return highest;
    }
}
