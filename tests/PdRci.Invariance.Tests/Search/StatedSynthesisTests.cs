using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

/// <summary>Sets for plants with offsets, one-sided limits, hidden parameters and missing limits.</summary>
public class StatedSynthesisTests
{
    private static readonly SynthesisOptions Quick = new() { Starts = 2 };

    [ReferenceDataTheory]
    [InlineData("double-integrator", 25.91)]
    [InlineData("lopsided-2d", 0.7346)]
    [InlineData("buck", 6.93)]
    [InlineData("three-unknowns", 59.6)]
    [InlineData("one-unknown", 235.9)]
    [InlineData("cooling-truck", 3265.6)]
    [InlineData("cessna", 3.158)]
    [InlineData("platoon", 1.93e11)]
    public void A_public_plant_reaches_the_prototypes_volume(string name, double volume)
    {
        var result = Reread(Synthesis.Run(ProblemFile.Load(Repository.Reference($"stated/{name}.json"))));
        Assert.InRange(result.Volume, 0.99 * volume, result.Ceiling ?? 1.01 * volume);
    }

    [Fact]
    public void The_continuous_drone_stays_in_its_set()
    {
        var result = Reread(Synthesis.Run(ProblemFile.Load(Repository.Sample("drone.json")), Quick));
        var (set, random, worst) = ((PolytopeSet)result.SafeSet, new Random(1), 0.0);
        foreach (var corner in set.Polytope.Vertices)
        {
            var x = corner;
            for (var step = 0; step < 40; step++)
            {
                var (r, gust, thrust) = (0.75 + (0.25 * random.Next(9) / 8), random.Next(2) - 0.5, set.Input(x, result.Plant.Xi())[0]);
                Assert.InRange(thrust, 2, 18);
                x = RungeKutta(y => Vector<double>.Build.Dense([y[1], (r * (thrust - (0.3 * y[1]))) - 9.81 + gust]), x, 0.05);
                worst = Math.Max(worst, set.Gauge(x));
            }
        }

        Assert.InRange(worst, 0.99, 1);
        Assert.InRange(result.Mismatch!.Value, 1e-6, 1e-3);
    }

    [Fact]
    public void The_mismatch_is_that_of_the_closed_form()
    {
        // The model blends e⁻¹ and e⁻³, which is farthest from e⁻ᵃ where their slopes agree.
        var result = Reread(Synthesis.Run(ProblemFile.Parse("""{"time": "continuous", "sampleTime": 1, "parameters": {"name": "a", "min": 1, "max": 3}, "A": "-a", "constraints": {"xMax": 2}}""")));
        var slope = (Math.Exp(-1) - Math.Exp(-3)) / 2;
        Assert.Equal(Math.Exp(-1) - (slope * (-Math.Log(slope) - 1)) - slope, result.Mismatch!.Value, 1e-5);
    }

    [Theory]
    [InlineData(null, 5)]
    [InlineData(SetShape.Symmetric, 2)]
    [InlineData(SetShape.Ellipsoid, 2)]
    public void A_free_set_follows_the_limits(SetShape? shape, double length)
    {
        // x⁺ − 10 = 2(x − 10) + u with u from −4 to 1 can be held from 9 to 14.
        var plant = new Plant(new() { A = Rows([2]), B = Rows([1]), OperatingPoint = new([10], []), XMin = [0], XMax = [20], UMin = [-4], UMax = [1] });
        Assert.Equal(length, Reread(Synthesis.Run(plant, new() { Shape = shape })).Volume, 2e-3);
    }

    [Fact]
    public void A_problem_of_the_first_release_stays_symmetric_and_names_the_free_shape()
    {
        var plant = new Plant(new() { A = Rows([0.5]), B = Rows([1]), Hx = Rows([1], [-0.1]), UMax = [1] });
        var result = Found.Verified(plant);
        Assert.Equal(2, result.Volume, 1e-4);
        Assert.Contains("\"formatVersion\": 1", ResultFile.ToJson(result));
        Assert.Contains("With --shape free", Assert.Single(result.Notes));
        Assert.Equal(11, Reread(Synthesis.Run(plant, new() { Shape = SetShape.Free })).Volume, 1e-3);
    }

    [Theory]
    [InlineData(true, 20)]
    [InlineData(false, 0)]
    public void Only_a_measured_offset_can_be_cancelled(bool measured, double length)
    {
        PlantParameter[] load = [new("d", -12, 12, measured)];
        var plant = new Plant(new() { Parameters = load, A = Rows([0.5]), B = Rows([1]), Offset = PlantParameter.AtCorners(load, p => Rows([p[0]])), XMax = [10], UMax = [15] });
        var outcome = Synthesis.Run(plant);
        Assert.Equal(length, outcome is NoSetExists ? 0 : Reread(outcome).Volume, 1e-3);
    }

    [Fact]
    public void A_controller_may_not_use_what_is_not_measured()
    {
        PlantParameter[] box = [new("a", 0.8, 1.2), new("b", 0.9, 1.1, Measured: false)];
        var plant = new Plant(DoubleIntegrator with
        {
            Parameters = box,
            A = PlantParameter.AtCorners(box, p => Rows([p[0], 1], [0, p[0]])),
            B = PlantParameter.AtCorners(box, p => Rows([0], [p[1]])),
        });
        var set = (PolytopeSet)Reread(Synthesis.Run(plant, Quick)).SafeSet;
        var K = set.Gain.K;
        Assert.Equal((true, true, false), (K[0].Equals(K[1]), K[2].Equals(K[3]), K[0].Equals(K[2])));
        Assert.Contains("not measured", Verifier.Prove(plant, new PolytopeSet(set.Polytope, new([K[0], (1 + 1e-12) * K[1], K[2], K[3]])), decay: 1).Failure);
    }

    [Fact]
    public void A_plant_without_input_gets_its_maximal_set()
    {
        // x⁺ = −x/2 + w with w from 0 to 1 stays above −1 only from x ≤ 2.
        var result = Reread(Synthesis.Run(ProblemFile.Parse("""{"A": -0.5, "E": 1, "disturbance": {"wMin": 0, "wMax": 1}, "constraints": {"xMin": -1, "xMax": 5}}""")));
        Assert.Equal(3, result.Volume, 1e-4);
        Assert.Empty(result.SafeSet.Input(Vector<double>.Build.Dense(1), [1]));
    }

    [Fact]
    public void Unlimited_states_get_the_lqr_gain_or_are_named()
    {
        // For x⁺ = x + u the Riccati equation gives the golden ratio φ, and the gain −1/φ.
        var result = Reread(Synthesis.Run(new(new() { A = Rows([1]), B = Rows([1]), UMax = [1] })));
        Assert.Equal(1 + Math.Sqrt(5), result.Volume, 1e-4);
        Assert.Contains("the LQR gain for Q = I and R = I", Assert.Single(result.Notes));

        var apart = new Plant(new() { StateNames = ["seen", "unseen"], A = Rows([1, 0], [0, 0.5]), B = Rows([1], [0]), UMax = [1] });
        Assert.Contains("The state unseen needs a limit", Assert.Throws<InvalidInputException>(() => Synthesis.Run(apart)).Message);
        Assert.Contains("leave the state seen unbounded", Assert.Throws<InvalidInputException>(() => Synthesis.Run(apart, new() { Facets = 4 })).Message);
    }

    [Fact]
    public void A_cost_is_bounded_only_for_a_loop_that_comes_to_rest()
    {
        var plant = new Plant(new() { A = Rows([0.5]), B = Rows([1]), OperatingPoint = new([3], [1]), XMin = [2], XMax = [9], UMin = [0], UMax = [2], Gamma = 100, Qx = Rows([1]) });
        var set = (PolytopeSet)Reread(Synthesis.Run(plant, Quick)).SafeSet;
        var biased = new PolytopeSet(set.Polytope, new(set.Gain.K, set.Gain.Offset.Map(k => k + 1e-8)), set.Centre, set.CostMatrices);
        Assert.Contains("does not come to rest", Verifier.Prove(plant, biased, decay: 1).Failure);
    }

    [Theory]
    [InlineData("\"xMax\": [1, 2]")]
    [InlineData("\"xMin\": -1, \"xMax\": [1, 2]")]
    public void A_result_of_one_vertex_is_read_after_matlab_has_dropped_its_brackets(string limits)
    {
        static JsonNode? Squeezed(JsonNode? node) => node switch
        {
            null => new JsonArray(),
            JsonArray { Count: 1 } one => Squeezed(one[0]),
            JsonArray list => new JsonArray([.. list.Select(Squeezed)]),
            JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Squeezed(member.Value)))),
            _ => node.DeepClone(),
        };

        var result = Reread(Synthesis.Run(ProblemFile.Parse($$"""{"A": [[1, 1], [0, 1]], "B": [0, 1], "constraints": { {{limits}}, "uMax": 1} }"""), Quick));
        Assert.Equal(ResultFile.ToJson(result), ResultFile.ToJson(ResultFile.Parse(Squeezed(JsonNode.Parse(ResultFile.ToJson(result)))!.ToJsonString())));
    }

    /// <summary>The result as its file gives it back, proved anew.</summary>
    internal static SynthesisResult Reread(SynthesisOutcome outcome)
    {
        Assert.True(outcome is SynthesisResult, outcome.ToString());
        var json = ResultFile.ToJson((SynthesisResult)outcome);
        var result = ResultFile.Parse(json);
        Assert.True(result.Verification.IsVerified, result.Verification.Failure);
        Assert.DoesNotContain(result.Notes, note => note.Contains("failed", StringComparison.Ordinal));
        Assert.True(ResultFileTests.Conforms("result", json));
        return result;
    }

    private static Vector<double> RungeKutta(Func<Vector<double>, Vector<double>> slope, Vector<double> x, double h)
    {
        var first = slope(x);
        var second = slope(x + (h / 2 * first));
        var third = slope(x + (h / 2 * second));
        return x + (h / 6 * (first + (2 * second) + (2 * third) + slope(x + (h * third))));
    }
}
