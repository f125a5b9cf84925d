using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.PaperExamples;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class ShapeAndGainTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(14)]
    public void The_ellipsoid_of_a_plant_that_only_shrinks_fills_its_box(int n)
    {
        var plant = new Plant(new() { A = [0.5 * Eye(n), -0.3 * Eye(n)], B = [Ones(n, 1)], XMax = [.. Enumerable.Range(1, n).Select(j => (double)j)], UMax = [1] });
        var result = ReadBack(Synthesis.Run(plant, new() { Shape = SetShape.Ellipsoid }), format: 2);
        var ball = Math.Pow(Math.PI, n / 2) / MathNet.Numerics.SpecialFunctions.Factorial(n / 2);

        Assert.Equal(1, result.Volume / (ball * MathNet.Numerics.SpecialFunctions.Factorial(n)), 1e-4);
        Assert.Contains("SafeSet", Assert.Throws<InvalidOperationException>(() => result.Set).Message);
    }

    [Theory]
    [InlineData(9, 1)]
    [InlineData(16, 2)]
    public void A_shift_register_keeps_its_whole_box_at_any_size(int n, int format)
    {
        var plant = new Plant(new() { A = [Shift(n, 0.9)], B = [Eye(n).Column(0).ToColumnMatrix()], XMax = [.. Enumerable.Repeat(1.0, n)], UMax = [1] });
        var result = ReadBack(Synthesis.Run(plant), format);

        Assert.Equal(1, result.Volume / Math.Pow(2, n), 0.02);
        Assert.Equal(2 * n, result.Facets);
    }

    [Fact]
    public void A_gain_is_kept_to_the_bit_and_gets_its_maximal_set()
    {
        // x⁺ = (x₂, 0) and u = −0.3·x₁ − 0.7·x₂, so the set is the box cut by |u| ≤ 0.5, less two corners of area 0.5²/(2·0.3·0.7) each.
        var K = Rows([-0.3, -0.7]);
        var plant = new Plant(new() { A = [Rows([0, 0.5], [0.3, 0.7])], B = [Rows([0], [1])], XMax = [1, 1], UMax = [0.5] });
        var result = ReadBack(Synthesis.Run(plant, new() { Gain = [K] }), format: 2);

        Assert.Equal(K, result.Set.K[0]);
        Assert.Equal(4 - (0.25 / 0.21), result.Volume, 1e-4);
    }

    [Fact]
    public void A_gain_that_does_not_stabilise_is_named()
    {
        Assert.Contains("check its sign", Synthesis.Run(Found.DoubleIntegrator, new() { Gain = [Rows([0.2, 0.8])] }).ToString());
        Assert.Contains("1×2", Assert.Throws<InvalidInputException>(() => Synthesis.Run(Found.DoubleIntegrator, new() { Gain = [Rows([0.2])] })).Message);
    }

    [Fact]
    public void What_needs_corners_is_refused_at_once_on_a_large_plant()
    {
        var plant = new Plant(new() { A = [Shift(50, 0.9)], B = [Ones(50, 1)], XMax = [.. Enumerable.Repeat(1.0, 50)] });

        Assert.Contains("ask for a gain's set or an ellipsoid", Assert.Throws<InvalidInputException>(() => Synthesis.Run(plant, Found.Paper)).Message);
        Assert.Throws<InvalidInputException>(() => Synthesis.Lmis(plant));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Slices_that_differ_are_proved_by_what_their_file_keeps(bool withCost)
    {
        var result = ReadBack(Synthesis.Run(withCost ? Found.WithCost : Found.DoubleIntegrator, Found.Paper with { Stage2Steps = 10 }), format: 1);
        var kept = result.Set.Multipliers!;
        var spoilt = new ScheduledSet(result.Set.P, result.Set.W, result.Set.K, result.Set.Q) { Multipliers = kept with { Rows = [.. kept.Rows.Reverse()] } };

        Assert.False(result.Set.IsParameterIndependent || result.Verification.SlicesWereSampled);
        Assert.False(Verifier.Verify(result.Plant, spoilt).IsVerified);
    }

    [Fact]
    public void Rows_that_stand_beside_the_slices_are_proved_too()
    {
        var file = System.Text.Json.Nodes.JsonNode.Parse(ResultFile.ToJson(Found.Verified(Found.DoubleIntegrator, Found.Paper with { Stage2Steps = 2, Decay = 0.98 })))!;
        file["set"]!["b"] = new System.Text.Json.Nodes.JsonArray([.. file["set"]!["b"]!.AsArray().Select(_ => (System.Text.Json.Nodes.JsonNode)2.0)]);

        Assert.False(ResultFile.Parse(file.ToJsonString()).Verification.IsVerified);
    }

    private static Matrix<double> Shift(int n, double factor) => Matrix<double>.Build.Dense(n, n, (i, j) => i == j + 1 ? factor : 0);

    internal static SynthesisResult ReadBack(SynthesisOutcome outcome, int format)
    {
        Assert.True(outcome is SynthesisResult, outcome.ToString());
        var text = ResultFile.ToJson((SynthesisResult)outcome);
        var read = ResultFile.Parse(text);

        Assert.Contains($"\"formatVersion\": {format},", text);
        Assert.True(ResultFileTests.Conforms("result", text));
        Assert.Null(read.Verification.Failure);
        return read;
    }
}
