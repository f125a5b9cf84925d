using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class BaselineTests
{
    private static readonly Plant Integrator = new(DoubleIntegrator);

    [Fact]
    public void The_double_integrator_has_its_known_ceiling_and_the_papers_maximal_set()
    {
        AssertConverged(28.1968, 12, Baselines.Ceiling(Integrator));
        AssertConverged(19.3703, 16, Baselines.Independent(Integrator));
        Assert.InRange(Baselines.Robust(Integrator).Set.Volume, 19.3703, 28.1969);
        Assert.Equal(22.7302, Baselines.Ceiling(Integrator.WithParameterRange(1.6)).Set.Volume, 1e-4);
        Assert.Equal(BaselineStatus.Empty, Baselines.Independent(Integrator.WithParameterRange(1.6)).Status);
    }

    [Fact]
    public void The_ceiling_does_not_depend_on_the_units()
    {
        var T = Rows([1e4, 0], [0, 1e-4]);
        var plant = DoubleIntegrator with { A = Integrator.A.Map(a => T * a * T.Inverse()), B = Integrator.B.Map(b => T * b * 1e4), E = Integrator.E.Map(e => T * e) };

        AssertConverged(28.1968, 12, Baselines.Ceiling(new(plant with { XMax = [5e4, 5e-4], UMax = [1e-4] })));
    }

    [Fact]
    public void Van_der_Pol_under_the_LQR_gain_has_the_papers_fifty_facets()
    {
        var plant = new Plant(VanDerPol);

        AssertConverged(0.65438, 50, Baselines.OfGain(plant, [Baselines.LqrGain(plant)]));
    }

    [Fact]
    public void The_scalar_LQR_gain_is_the_golden_ratio()
    {
        Assert.Equal((1 - Math.Sqrt(5)) / 2, Baselines.LqrGain(new(new() { A = [Rows([1])], B = [Rows([1])], XMax = [1] }))[0, 0], 1e-14);
        Assert.Throws<InvalidInputException>(() => Baselines.LqrGain(new(new() { A = [Rows([1.1])], B = [Rows([0])], XMax = [1] })));
    }

    [Theory]
    [InlineData(true, 23.4768)]
    [InlineData(false, 1.04829)]
    public void A_set_grown_with_a_margin_passes_the_verifier(bool integrator, double area)
    {
        var (plant, K) = integrator ? (Integrator, DoubleIntegratorSet.K) : (new Plant(VanDerPol), VanDerPolSet.K);
        var grown = Baselines.OfGain(plant, K, contraction: 1 - 1e-7).Set;
        var F = grown.A.SubMatrix(0, grown.A.RowCount / 2, 0, 2);

        Assert.Equal(area, grown.Volume, 2e-5 * area);
        Assert.Null(Verifier.Verify(plant, new(PerVertex.Of(2, _ => F), Identity(2), K)).Failure);
    }

    [Fact]
    public void One_sided_limits_give_a_lopsided_ceiling()
    {
        // x⁺ = 2x + u can be held exactly where −x is an allowed input.
        var plant = new Plant(new() { A = [Rows([2])], B = [Rows([1])], XMax = [10], Hu = Rows([1], [-1.0 / 3]) });
        var set = Baselines.Ceiling(plant).Set;

        Assert.Equal([3, 1], [set.Support([1]), set.Support([-1])], (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.False(Baselines.Ceiling(new(plant.Definition with { XMax = null, Hx = Rows([1]), Hu = null })).Set.IsBounded);
    }

    [Fact]
    public void The_ceiling_holds_a_gains_set_under_random_one_sided_limits()
    {
        var compared = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            Matrix<double> Draw(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, (100 * seed) + (10 * rows) + columns);
            var (A, B) = (0.6 * Draw(2, 2), Draw(2, 1));
            var plant = new Plant(new() { A = [A, 1.1 * A], B = [1.2 * B, B], Hx = Draw(3, 2), UMax = [1] });
            var budget = new BaselineBudget { Steps = 12, Facets = 40 };
            if (Baselines.OfGain(plant, [Baselines.LqrGain(plant)], budget) is { Status: BaselineStatus.Converged } inner)
            {
                var ceiling = Baselines.Ceiling(plant, budget).Set;
                Assert.All(inner.Set.Vertices, vertex => Assert.True(ceiling.Contains(vertex, 1e-8), $"seed {seed}"));
                compared++;
            }
        }

        Assert.InRange(compared, 100, 150);
    }

    [Fact]
    public void A_slow_pole_is_not_converged_within_a_small_budget()
    {
        var plant = new Plant(new() { A = [Rows([0.999, 0.1], [0, 0.999])], B = [Rows([0], [0])], XMax = [1, 1] });
        var budget = new BaselineBudget { Steps = 20 };

        Assert.All([Baselines.Ceiling(plant, budget), Baselines.OfGain(plant, [Rows([0, 0])], budget)], result => Assert.Equal((BaselineStatus.NotConverged, 20), (result.Status, result.Steps)));
        Assert.InRange(Baselines.OfGain(plant, [Rows([0, 0])], new() { Facets = 30 }).Set.Facets.Count, 31, 34);
        Assert.Equal(BaselineStatus.NotConverged, Baselines.Ceiling(plant, cancellationToken: new(canceled: true)).Status);
    }

    [Fact]
    public void A_plant_too_large_to_project_is_bounded_by_its_state_limits()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 6)];
        var result = Baselines.Ceiling(new(new() { A = [Identity(6)], B = [Identity(6)], XMax = ones, UMax = ones }));

        Assert.Equal((BaselineStatus.NotConverged, 0), (result.Status, result.Steps));
        Assert.Equal(64, result.Set.Volume, 1e-10);
    }

    [Fact]
    public void A_set_that_vanishes_is_empty()
    {
        var overwhelmed = new Plant(new() { A = [Rows([2]), Rows([1.5])], B = [Rows([1])], E = [Rows([1])], XMax = [5], UMax = [0.1], WMax = [1] });
        var unstable = new Plant(new() { A = [Rows([1, 1], [1, 1])], B = [Rows([1], [-1])], XMax = [1, 1] });

        Assert.All(
            [Baselines.Ceiling(overwhelmed), Baselines.OfGain(overwhelmed, [Rows([-1.5])]), Baselines.Ceiling(unstable), Baselines.OfGain(unstable, [Rows([0, 0])])],
            result => Assert.Equal((BaselineStatus.Empty, true), (result.Status, result.Set.IsEmpty)));
    }

    /// <summary>These limits leave the ceiling unbounded, and its iterates grow so long that they look flat.</summary>
    [Fact]
    public void A_very_long_ceiling_is_not_taken_for_empty()
    {
        var plant = new Plant(new() { A = [Rows([-1.25, -1.75], [-1, -1.25])], B = [Rows([-1.75], [1.25])], Hx = Rows([1.25, 1], [0, -0.5]), UMax = [1] });
        var (ceiling, inner) = (Baselines.Ceiling(plant, new() { Steps = 60, Facets = 60 }), Baselines.OfGain(plant, [Baselines.LqrGain(plant)]));

        Assert.Equal(BaselineStatus.Converged, inner.Status);
        Assert.All(inner.Set.Vertices, vertex => Assert.True(ceiling.Set.Contains(vertex, 1e-8)));
    }

    /// <summary>The loop has a pole at −1.41, so its iterates grow thinner without end.</summary>
    [Fact]
    public void A_very_thin_set_is_not_taken_for_invariant()
    {
        var plant = new Plant(new() { A = [Rows([-0.75, -1.25], [-1, 0.5])], B = [Rows([0], [0])], XMax = [1, 1] });
        Assert.Equal(BaselineStatus.Empty, Baselines.OfGain(plant, [Rows([0, 0])]).Status);
    }

    private static void AssertConverged(double area, int facets, BaselineResult result)
    {
        Assert.Equal((BaselineStatus.Converged, facets, facets), (result.Status, result.Set.Facets.Count, result.Set.B.Count));
        Assert.Equal(area, result.Set.Volume, 1e-5 * area);
    }
}
