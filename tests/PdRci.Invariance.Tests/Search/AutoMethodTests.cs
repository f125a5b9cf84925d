using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class AutoMethodTests
{
    [Theory]
    [InlineData(8, 23.8)]
    [InlineData(12, 25.8)]
    public void The_double_integrator_reaches_its_best_known_area(int facets, double area)
    {
        var result = Verified(DoubleIntegrator, new() { Facets = facets });
        Assert.InRange(result.Volume, area, 28.1968);
        Assert.InRange(result.Facets, 4, facets);
        Assert.Equal(28.1968, result.Ceiling!.Value, 1e-4);
    }

    [Fact]
    public void Van_der_Pol_reaches_its_best_known_area() => Assert.InRange(Verified(VanDerPol, new() { Facets = 8 }).Volume, 0.99, 1.905);

    [ReferenceDataTheory]
    [InlineData("double-integrator-wide", 8, 12.882)]
    [InlineData("double-integrator-gamma", 8, 4.55)]
    [InlineData("rational-double-integrator", 8, 46.202)]
    [InlineData("unstable-four-vertex", 8, 45.349)]
    [InlineData("antenna", 8, 3.572)]
    [InlineData("sixteen-vertex", 8, 221.00)]
    [InlineData("triple-integrator", 18, 140.27)]
    [InlineData("lane-keeping", 16, 0.1553)]
    [InlineData("vehicle-lateral", null, 57.2 / 0.97)]
    public void Public_plants_come_within_3_percent_of_the_best_known(string name, int? facets, double best)
    {
        var result = Verified(ProblemFile.Load(Repository.Reference($"plants/{name}.json")), new() { Facets = facets });
        Assert.InRange(result.Volume, 0.97 * best, double.MaxValue);
        Assert.InRange(result.Facets, 4, facets ?? 100);
    }

    [Theory]
    [InlineData(1e4, 1e-4, 3e-4, 7e3, false)]
    [InlineData(1.7e-4, 3e3, 1e4, 1e-4, true)]
    public void Units_and_the_order_of_vertices_do_not_matter(double x1, double x2, double u, double w, bool reversed)
    {
        var (T, given) = (Diag([x1, x2]), DoubleIntegrator);
        int[] order = reversed ? [1, 0] : [0, 1];
        var rescaled = new Plant(new()
        {
            A = [.. order.Select(k => T * given.A[k] * T.Inverse())],
            B = [.. order.Select(k => T * given.B[k] / u)],
            E = [T * given.E[0] / w],
            XMax = [5 * x1, 5 * x2],
            UMax = [u],
            WMax = [0.25 * w],
        });
        Assert.Equal(1, Verified(rescaled, new() { Facets = 10 }).Volume / (x1 * x2) / Verified(given, new() { Facets = 10 }).Volume, 1e-6);
    }

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        var (alone, together) = (Verified(VanDerPol, new() { Threads = 1, Starts = 8 }), Verified(VanDerPol, new() { Threads = 4, Starts = 8 }));
        Assert.Equal(alone.History, together.History);
        Assert.Equal([alone.Set.W, .. alone.Set.P, .. alone.Set.K], [together.Set.W, .. together.Set.P, .. together.Set.K], (a, b) => a.Equals(b));
    }

    [Fact]
    public void Growing_gives_the_maximal_set_of_the_gain()
    {
        var (small, grown) = (Verified(DoubleIntegrator, new() { Facets = 8 }), Verified(DoubleIntegrator, new() { Facets = 8, Grow = true }));
        Assert.True(grown.Volume > small.Volume && grown.Facets > 8);
        Assert.Equal(Baselines.OfGain(DoubleIntegrator, grown.Set.K, polyaOrder: 6).Set.Volume, grown.Volume, 0.01);
    }

    [Fact]
    public void Aiming_at_slices_gives_larger_slices()
    {
        var slices = Verified(DoubleIntegrator, new() { Facets = 8, Aim = VolumeAim.Slices }).Set;
        Assert.True((slices.Slice([1, 0]).Volume + slices.Slice([0, 1]).Volume) / 2 > 23.826);
    }

    /// <summary>x⁺ = 2x + u + w stays within |x| ≤ r exactly when 2r − 1 + 0.25 ≤ r; the limit x ≥ −0.5 cuts that to a symmetric ±0.5.</summary>
    [Theory]
    [InlineData(-5, 1.5)]
    [InlineData(-0.5, 1)]
    public void One_state_gives_the_closed_form(double lowest, double length)
    {
        var plant = new Plant(new() { A = [Mat([[2]])], B = [Eye(1)], E = [Eye(1)], WMax = [0.25], UMax = [1], Hx = Mat([[1 / lowest]]) });
        Assert.Equal(length, Verified(plant).Volume, 1e-4);
    }

    /// <summary>The square is invariant, and no ellipsoid that holds the square of disturbances fits in it.</summary>
    [Fact]
    public void A_set_is_found_where_no_ellipsoid_is_invariant()
    {
        var plant = new Plant(new() { A = [0.1 * Eye(2)], B = [Zeros(2, 1)], E = [Eye(2)], WMax = [0.85, 0.85], XMax = [1, 1], UMax = [1] });
        Assert.Equal(4, Verified(plant).Volume, 1e-3);
    }

    /// <summary>The input limit alone bounds this set, so wider state limits change nothing.</summary>
    [Fact]
    public void Limits_far_wider_than_the_set_do_no_harm()
    {
        double Area(double limit) => Verified(new Plant(PaperExamples.DoubleIntegrator with { XMax = [limit, limit] }), new() { Facets = 8, Starts = 8 }).Volume;
        Assert.Equal(1, Area(1e9) / Area(100), 0.01);
    }

    /// <summary>The second state never moves, and the input holds the first anywhere within its limit.</summary>
    [Fact]
    public void A_state_that_never_decays_can_be_kept() =>
        Assert.Equal(36, Verified(new Plant(new() { A = [Diag([1.2, 1])], B = [Mat([[1], [0]])], XMax = [3, 3], UMax = [1] }), new() { Facets = 4, Starts = 1 }).Volume, 1e-3);

    [Fact]
    public void No_set_is_told_apart_from_none_found()
    {
        var overpowered = new Plant(new() { A = [Mat([[2]])], B = [Eye(1)], E = [Eye(1)], WMax = [1], XMax = [5], UMax = [0.1] });
        var unreachable = new Plant(new() { A = [0.5 * Eye(2), Diag([0.5, 1.1])], B = [Mat([[1], [0]])], XMax = [1, 1], UMax = [1] });
        Assert.Contains("ceiling", Assert.IsType<NoSetExists>(Synthesis.Run(overpowered)).Reason);
        Assert.StartsWith("Vertex 2 of 2 cannot be stabilised", Assert.IsType<NoSetExists>(Synthesis.Run(unreachable)).Reason);

        // A rotation by 45° that shrinks little keeps an octagon, but no parallelogram.
        var turning = new Plant(new() { A = [0.7 * Mat([[1, -1], [1, 1]])], B = [Zeros(2, 1)], XMax = [1, 1], UMax = [1] });
        Assert.Contains("one with 8 does exist", Assert.IsType<NoSetFound>(Synthesis.Run(turning, new() { Facets = 4 })).Reason);
    }

    /// <summary>A slow rotation needs a polygon of many sides, which the default number of facets cannot give.</summary>
    [Fact]
    public void The_facets_are_raised_until_a_set_is_found()
    {
        var (cos, sin) = (Math.Cos(0.1), Math.Sin(0.1));
        var result = Verified(new Plant(new() { A = [0.995 * Mat([[cos, -sin], [sin, cos]])], B = [Zeros(2, 1)], XMax = [1, 1], UMax = [1] }));
        Assert.InRange(result.Facets, 10, 100);
        Assert.InRange(result.Volume, 3, 4);
    }

    /// <summary>So many starts would take years.</summary>
    [Fact]
    public void A_time_limit_returns_the_best_set_so_far()
    {
        var result = Verified(DoubleIntegrator, new() { Facets = 8, Starts = int.MaxValue, TimeLimit = TimeSpan.FromSeconds(8), Threads = 1 });
        Assert.Equal(["The time limit ran out, so this is the best verified set so far."], result.Notes);
        Assert.Equal(result.History.Where(step => step.Verified && step.Stage != "start").Max(step => step.Volume), result.Volume);
    }

    [Fact]
    public void A_search_that_is_stopped_before_any_set_says_so() =>
        Assert.StartsWith("The search was cancelled before", Assert.IsType<NoSetFound>(Synthesis.Run(VanDerPol, cancellationToken: new(canceled: true))).Reason);

    [Fact]
    public void A_sweep_gives_each_range_its_own_result_in_order()
    {
        var options = new SynthesisOptions { Facets = 8, Starts = 4 };
        double[] scales = [2.4, 0, 1];
        Assert.Equal(
            scales.Select(scale => (scale, Verified(DoubleIntegrator.WithParameterRange(scale), options).Volume)),
            Synthesis.Sweep(DoubleIntegrator, scales, options).Select(point => (point.Scale, Verified(point.Outcome).Volume)));
    }

    [Fact]
    public void Options_that_cannot_work_are_refused()
    {
        (SynthesisOptions Options, string Message)[] cases =
        [
            (new() { Facets = 2 }, "needs at least 4"),
            (new() { Facets = 5000 }, "the limit is 1000"),
            (new() { PolyaOrder = int.MaxValue }, "Give an order from 0 to 20"),
            (new() { Stage1Steps = 0 }, "Stage 1 needs at least 1"),
            (new() { Grid = 0 }, "grid of 0 divisions"),
            (new() { Threads = 0 }, "Give 1 or more"),
            (new() { StartingRows = Ones(4, 3) }, "Give 2 columns"),
            (new() { StartingRows = Ones(4, 2) }, "span all 2 states"),
            (new() { StartingRows = Eye(2), Facets = 8 }, "make 4 facets"),
        ];
        Assert.All(cases, item => Assert.Contains(item.Message, Assert.Throws<InvalidInputException>(() => Synthesis.Run(DoubleIntegrator, item.Options)).Message));
    }
}
