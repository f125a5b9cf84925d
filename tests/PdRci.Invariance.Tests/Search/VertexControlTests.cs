using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.StatedSynthesisTests;

namespace PdRci.Invariance.Tests;

public class VertexControlTests
{
    private static readonly SynthesisOptions Vertex = new() { Controller = ControllerKind.Vertex, Starts = 2 };
    private static readonly Lazy<SynthesisResult> Grown = new(() => Reread(Synthesis.Run(Found.DoubleIntegrator, Vertex)));

    /// <summary>Its ceiling ends at an equilibrium that takes the whole input, near which a law can get stuck.</summary>
    private static readonly Lazy<SynthesisResult> Unstable = new(() => Reread(Synthesis.Run(
        ProblemFile.Parse("""
            {"parameters": {"name": "p", "min": 0, "max": 1, "measured": false}, "A": [["0.5 + p", "0.8 - 0.8*p"], [0.9, -0.4]], "B": [1, 0.2], "constraints": {"xMax": 8, "uMax": 4}}
            """),
        Vertex)));

    [ReferenceDataTheory]
    [InlineData("plants/double-integrator-wide", 17.772)]
    [InlineData("plants/van-der-pol", 1.9047)]
    [InlineData("plants/unstable-four-vertex", 58.65)]
    [InlineData("plants/lane-keeping", 0.18738)]
    [InlineData("stated/lopsided-2d", 0.8225)]
    [InlineData("stated/buck", 6.98)]
    [InlineData("stated/three-unknowns", 193.35)]
    [InlineData("stated/one-unknown", 354.707)]
    public void A_public_plant_reaches_its_ceiling(string name, double ceiling) =>
        Assert.InRange(Reread(Synthesis.Run(ProblemFile.Load(Repository.Reference($"{name}.json")), Vertex)).Volume, 0.99 * ceiling, 1.0001 * ceiling);

    [Fact]
    public void The_double_integrator_reaches_its_ceiling() => Assert.InRange(Grown.Value.Volume, 0.995 * 28.1968, 28.1969);

    [Fact]
    public void The_facets_and_the_decay_hold()
    {
        var result = Reread(Synthesis.Run(Found.VanDerPol, Vertex with { Facets = 20, Decay = 0.99 }));
        Assert.InRange(result.Facets, 9, 20);
        Assert.InRange(result.Verification.InvarianceRatio, 0.98, 0.99);
        Assert.True(result.Volume > 1.2 * result.VertexControl!.GainSet!.Measure().Volume);
    }

    [Fact]
    public void The_law_is_continuous_and_is_the_gain_near_the_centre()
    {
        var (set, xi) = (Grown.Value.SafeSet, new[] { 0.3, 0.7 });
        foreach (var corner in Grown.Value.VertexControl!.GainSet!.Polytope.Vertices)
        {
            Assert.Equal(set.Gain.Input(0.85 * corner, xi)[0], set.Input(0.85 * corner, xi)[0], 1e-12);
        }

        var around = Enumerable.Range(0, 20_000).Select(i => Vector<double>.Build.Dense([Math.Cos(i * Math.PI / 1e4), Math.Sin(i * Math.PI / 1e4)]))
            .Select(direction => set.Input(0.99 / set.Gauge(direction) * direction, xi)[0]).ToList();
        Assert.InRange(around.Zip(around.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 1e-5, 0.02);
    }

    [Fact]
    public void The_loop_settles_from_every_corner_at_either_end_of_a_hidden_parameter()
    {
        var (plant, set) = (Unstable.Value.Plant, Unstable.Value.SafeSet);
        Assert.InRange(Unstable.Value.Volume / Unstable.Value.Ceiling!.Value, 0.99, 1);
        Assert.All(from corner in Unstable.Value.VertexControl!.Corners.EnumerateRows() from k in Enumerable.Range(0, 2) select (corner, k), start =>
        {
            var x = Enumerable.Range(0, 1500).Aggregate(start.corner, (now, _) => (plant.A[start.k] * now) + (plant.B[start.k] * set.Input(now, plant.Xi())));
            Assert.InRange(x.L2Norm(), 0, 1e-3);
        });
    }

    [Fact]
    public void A_wrong_input_or_a_missing_corner_is_found()
    {
        SynthesisResult Changed(Action<JsonNode> change)
        {
            var file = JsonNode.Parse(ResultFile.ToJson(Grown.Value))!;
            change(file["controller"]!);
            return ResultFile.Parse(file.ToJsonString());
        }

        var wrong = Changed(controller => controller["inputs"]![0]![3]![0] = -Math.Sign((double)controller["inputs"]![0]![3]![0]!));
        Assert.Contains("leaves the set", wrong.Verification.Counterexample!.ToString());
        Assert.Contains("breaks a limit", Changed(controller => controller["inputs"]![1]![0]![0] = 1.5).Verification.Failure);
        Assert.Contains("beyond the hull", Changed(controller => Array.ForEach([controller["corners"], controller["inputs"]![0], controller["inputs"]![1]], list => list!.AsArray().RemoveAt(0))).Verification.Failure);
        Assert.Contains("not verified", Assert.Throws<InvalidInputException>(() => new SafetyFilter(wrong)).Message);
    }

    [Theory]
    [InlineData("-1", true)]
    [InlineData("-0.9999999999999999", false)]
    public void Corners_from_elsewhere_are_proved_to_the_last_place(string input, bool holds)
    {
        var result = ResultFile.Parse($$"""
            {"formatVersion": 2, "problem": {"A": 2, "B": 1, "constraints": {"xMax": 1, "uMax": 1} },
             "set": {"A": [1, -1], "b": [1, 1]}, "controller": {"corners": [1, -1], "inputs": [[{{input}}, 1]]} }
            """);
        Assert.Equal(holds, result.Verification.IsVerified);
        Assert.Equal(-0.25, result.SafeSet.Input(Vector<double>.Build.Dense([0.25]), [1])[0], 1e-12);
    }

    [Fact]
    public void A_cost_bound_stays_with_the_gains_set()
    {
        var result = Reread(Synthesis.Run(Found.WithCost, Vertex));
        Assert.InRange(result.Volume, 28, 28.2);
        Assert.InRange(result.Verification.CostRatio!.Value, 0.9, 1);
        Assert.InRange(result.VertexControl!.GainSet!.Measure().Volume, 4, 8);
    }
}
