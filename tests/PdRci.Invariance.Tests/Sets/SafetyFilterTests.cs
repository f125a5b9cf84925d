using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class SafetyFilterTests
{
    /// <summary>x⁺ = 2x + u + w with |w| ≤ ½ on |x| ≤ 1: the safe inputs are |2x + u| ≤ ½ with |u| ≤ 2.</summary>
    private static readonly SynthesisResult Scalar = ResultFile.Parse("""
        {"formatVersion": 2, "problem": {"A": 2, "B": 1, "E": 1, "disturbance": {"wMax": 0.5}, "constraints": {"xMax": 1, "uMax": 2}},
         "set": {"A": [1, -1], "b": [1, 1]}, "controller": {"K": [-2]}}
        """);

    private static readonly Lazy<SynthesisResult> TwoInputs = new(() => StatedSynthesisTests.Reread(Synthesis.Run(
        ProblemFile.Parse("""
            {"parameters": [{"name": "a", "min": 0.9, "max": 1.2}, {"name": "b", "min": 0.8, "max": 1, "measured": false}],
             "A": [["a", 0.5], [-0.2, "a*b"]], "B": [["b", 0.3], [0.1, "a"]], "E": [[0.1, 0], ["0.1*b", 0.1]], "operatingPoint": {"x": [100, 3], "u": [5, 0]},
             "disturbance": {"G": [[1, 0], [0, 1], [1, 1]]},
             "constraints": {"xMin": [98, 0], "xMax": [105, 5], "uMin": [4, -1], "uMax": [7, 1], "Hx": [0.1, 0], "Hu": [1, 1], "h": 17.5}}
            """),
        new() { Starts = 1 })));

    [Theory]
    [InlineData(0.5, -1.25, -1.25, FilterStatus.Inside)]
    [InlineData(0.5, 7, -0.5, FilterStatus.Inside)]
    [InlineData(0.5, double.NegativeInfinity, -1.5, FilterStatus.Inside)]
    [InlineData(1, -9, -2, FilterStatus.Inside)]
    [InlineData(0.1, double.NaN, 0, FilterStatus.Inside)]
    [InlineData(1.1, 0, -1.7, FilterStatus.Outside)]
    [InlineData(3, 1, -2, FilterStatus.Outside)]
    [InlineData(double.NaN, 1, 0, FilterStatus.Outside)]
    public void The_input_is_that_of_the_closed_form(double x, double wanted, double expected, FilterStatus status)
    {
        double[] u = [0];
        Assert.Equal(status, new SafetyFilter(Scalar).Apply([x], [], [wanted], u));
        Assert.Equal(expected, u[0], expected == wanted ? 0 : 1e-7);
        Assert.InRange(u[0], -2, 2);
    }

    [Fact]
    public void The_input_is_the_one_that_the_conic_solver_finds()
    {
        var (plant, set, filter, random) = (TwoInputs.Value.Plant, ((PolytopeSet)TwoInputs.Value.SafeSet).Polytope, new SafetyFilter(TwoInputs.Value), new Random(1));
        double[][] gusts = [[1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];
        for (var trial = 0; trial < 60; trial++)
        {
            var (share, a) = (random.NextDouble(), 0.9 + (0.3 * random.NextDouble()));
            var x = (share * set.Vertices[random.Next(set.Vertices.Count)]) + ((1 - share) * set.Vertices[random.Next(set.Vertices.Count)]);
            var (wanted, v, u) = (Vector<double>.Build.Dense([8 * random.NextDouble() + 1, 6 * random.NextDouble() - 3]), Variable.Vector("v", 2), new double[2]);
            var safe = from b in new[] { 0.8, 1 }
                       from w in gusts
                       let xi = plant.Xi(a, b)
                       select Entrywise(set.A * plant.B.Blend(xi) * v) <= set.B - (set.A * plant.Next(x, 0 * wanted, Vector<double>.Build.Dense(w), xi));
            var best = Minimize(SumSquares(v - wanted)).SubjectTo(safe, v[0] >= 4, v[0] <= 7, v[1] >= -1, v[1] <= 1, (0.1 * x[0]) + v[0] + v[1] <= 17.5).Solve();

            Assert.Equal(FilterStatus.Inside, filter.Apply([.. x], [a, double.NaN], [.. wanted], u));
            Assert.Equal(Assert.IsAssignableFrom<Feasible>(best).Objective, Math.Pow((Vector<double>.Build.Dense(u) - wanted).L2Norm(), 2), 1e-5);
        }
    }

    [Fact]
    public void A_reckless_controller_never_takes_the_state_out()
    {
        var runs = RecklessRuns.Of(TwoInputs.Value, new() { Steps = 2000 }, isFiltered: true);
        Assert.All(runs, run => Assert.InRange(Math.Max(run.SetRatio, run.LimitRatio), 0.9, 1));
        Assert.Contains(RecklessRuns.Of(TwoInputs.Value, new(), isFiltered: false), run => run.SetRatio > 2);
    }

    [Fact]
    public void A_call_allocates_nothing_and_names_a_parameter_out_of_range()
    {
        var (filter, u) = (new SafetyFilter(TwoInputs.Value), new double[2]);
        double[] inside = [101, 3], outside = [200, 3], wanted = [70, 70], fit = [1, 1], unfit = [2, 1];
        (FilterStatus, FilterStatus, FilterStatus) Calls() => (filter.Apply(inside, fit, wanted, u), filter.Apply(outside, fit, wanted, u), filter.Apply(inside, unfit, wanted, u));
        Assert.Equal((FilterStatus.Inside, FilterStatus.Outside, FilterStatus.ParameterOutOfRange), Calls());

        var before = GC.GetAllocatedBytesForCurrentThread();
        _ = Calls();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
