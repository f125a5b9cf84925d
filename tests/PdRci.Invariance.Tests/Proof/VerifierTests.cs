using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class VerifierTests
{
    [Theory]
    [InlineData(true, 21.7879, 8, 21.7879, 29.8097, 0.99977)]
    [InlineData(false, 0.87656, 6, 1.02246, 0.87656, 0.99996)]
    public void The_printed_matrices_pass_and_fail_when_enlarged(bool integrator, double area, int facets, double first, double second, double gauge)
    {
        var (plant, set) = integrator ? (new Plant(DoubleIntegrator), DoubleIntegratorSet) : (new Plant(VanDerPol), VanDerPolSet);
        var verification = Verifier.Verify(plant, set);

        Assert.Null(verification.Failure);
        Assert.Equal(41, verification.SampledSlices);
        Assert.Equal(gauge, verification.InvarianceRatio, 1e-5);
        Assert.Equal(facets, set.Intersection.Facets.Count);
        Assert.Equal([area, first, second], [set.Intersection.Volume, set.Slice([1, 0]).Volume, set.Slice([0, 1]).Volume], (a, b) => Math.Abs((a / b) - 1) < 1e-5);
        Assert.Contains("A limit is broken", Verifier.Verify(plant, new(set.P, 1.01 * set.W, set.K)).Failure);
    }

    [Theory]
    [InlineData(1 - 1e-9, true)]
    [InlineData(1 + 1e-9, false)]
    public void A_peak_between_the_vertices_is_found_to_nine_digits(double peak, bool invariant)
    {
        // With t = ξ₂ the loop is peak − (t − 1/3)², and no halving of the simplex meets t = 1/3.
        var plant = new Plant(new() { A = [Rows([peak])], B = [Rows([-1.0 / 3]), Rows([2.0 / 3])], XMax = [1] });
        var verification = Verifier.Verify(plant, new([Rows([1]), Rows([1])], Rows([1]), [Rows([1.0 / 3]), Rows([-2.0 / 3])]));

        Assert.Equal(invariant, verification.IsVerified);
        Assert.InRange(verification.InvarianceRatio, peak - 1e-15, peak + 2e-6);
        Assert.False(verification.SlicesWereSampled);
    }

    [Theory]
    [InlineData(0.98, true)]
    [InlineData(1 + 1e-12, false)]
    public void A_ridge_across_sixteen_vertices_is_bounded_soundly(double peak, bool invariant)
    {
        // The loop is peak − t², where t is linear in ξ and vanishes on a whole slab of the simplex.
        // Halving cannot follow that slab, but the Pólya coefficients of degree 6 are at most peak + 0.3²/5.
        var t = PerVertex.Of(16, k => Rows([0.3 * Math.Sin(k + 1)]));
        var plant = new Plant(new() { A = [Rows([peak])], B = t, XMax = [1] });
        var verification = Verifier.Verify(plant, new(PerVertex.Of(16, _ => Rows([1])), Rows([1]), t.Map(entry => -entry)));

        Assert.Equal(invariant, verification.IsVerified);
        Assert.InRange(verification.InvarianceRatio, peak, peak + 0.02);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(3, 4)]
    [InlineData(2, 16)]
    public void Ratios_bound_every_sampled_step(int n, int vertices)
    {
        var random = new Random(n + vertices);
        Matrix<double> Draw(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, new Normal(0, 0.3, random));
        PerVertex<Matrix<double>> DrawAll(int rows, int columns) => PerVertex.Of(vertices, _ => Draw(rows, columns));
        for (var trial = 0; trial < 5; trial++)
        {
            var plant = new Plant(new()
            {
                A = DrawAll(n, n),
                B = DrawAll(n, 2),
                E = DrawAll(n, 2),
                C = DrawAll(1, n),
                D = DrawAll(1, 2),
                G = 10 * Draw(2 + (trial % 2), 2),
                XMax = [.. Enumerable.Repeat(9.0, n)],
                Gamma = 1,
            });
            var F = Draw(n + 2, n);
            var set = new ScheduledSet(PerVertex.Of(vertices, _ => F), Identity(n), DrawAll(2, n).Map(k => 5 * k), DrawAll(n, n).Map(q => (q * q.T) + Identity(n)));
            var verification = Verifier.Verify(plant, set);

            for (var sample = 0; sample < 100; sample++)
            {
                var xi = Dirichlet.Sample(random, [.. Enumerable.Repeat(0.3, vertices)]);
                var (loop, output) = (plant.A.Blend(xi) + (plant.B.Blend(xi) * set.Gain(xi)), plant.C.Blend(xi) + (plant.D.Blend(xi) * set.Gain(xi)));
                var next = from x in set.Intersection.Vertices from w in Geometry.Polytope.Symmetric(plant.G).Vertices select (loop * x) + (plant.E.Blend(xi) * w);
                var after = (loop.T * set.Q![random.Next(vertices)].Inverse() * loop) + (output.T * output);

                Assert.InRange(next.Max(x => (F * x).InfinityNorm()), 0, verification.InvarianceRatio * (1 + 1e-12));
                Assert.InRange((after * set.Q.Blend(xi)).Evd().EigenValues.Max(value => value.Real), 0, verification.CostDecreaseRatio!.Value * (1 + 1e-12));
            }
        }
    }

    [Theory]
    [InlineData(5.27, 10.6, 1, null)]
    [InlineData(5.27, 10.6, 1e4, null)]
    [InlineData(5.27, 10.5, 1e4, "times gamma")]
    [InlineData(5.26, 10.6, 1e-4, "one step's cost")]
    public void The_cost_of_a_switching_plant_is_bounded_in_any_units(double p, double gamma, double unit, string? failure)
    {
        // V = p|x|² falls by |x|² at each step exactly when p ≥ 1/(1 − 0.81) = 5.263, and is 2p at the box's corners.
        var T = Rows([unit, 0], [0, 1 / unit]);
        var plant = new Plant(new()
        {
            A = [T * Rows([0, 0.9], [0, 0]) * T.Inverse(), T * Rows([0, 0], [0.9, 0]) * T.Inverse()],
            B = [Rows([0], [0])],
            C = [T.Inverse()],
            XMax = [1.001 * unit, 1.001 / unit],
            Gamma = gamma,
        });
        var verification = Verifier.Verify(plant, new([Identity(2), Identity(2)], T, [Rows([0, 0]), Rows([0, 0])], [T * T / p, T * T / p]));

        Assert.Equal(2 * p / gamma, verification.CostRatio!.Value, 1e-12);
        Assert.Equal(0.81 + (1 / p), verification.CostDecreaseRatio!.Value, 1e-12);
        Assert.Equal(failure is null, verification.IsVerified);
        Assert.Contains(failure ?? "", verification.Failure ?? "");
    }

    [Theory]
    [InlineData(1 - 1e-7, true)]
    [InlineData(1 + 1e-7, false)]
    public void A_peak_of_the_cost_between_the_vertices_is_found(double peak, bool holds)
    {
        // With t = ξ₂, A = 0, Q = 1 + 2t and z = c(1 − t/2)x, the ratio c²(1 − t/2)²(1 + 2t) is largest, 125c²/108, at t = 1/3.
        var c = Math.Sqrt(peak * 108 / 125);
        var plant = new Plant(new() { A = [Rows([0])], B = [Rows([0])], C = [Rows([c]), Rows([c / 2])], XMax = [1], Gamma = 1 });
        var verification = Verifier.Verify(plant, new([Rows([1]), Rows([1])], Rows([1]), [Rows([0]), Rows([0])], [Rows([1]), Rows([3])]));

        Assert.Equal(holds, verification.IsVerified);
        Assert.InRange(verification.CostDecreaseRatio!.Value, peak - 1e-14, peak + 1e-4);
    }

    [Fact]
    public void What_defines_no_set_is_rejected()
    {
        var (plant, set) = (new Plant(DoubleIntegrator), DoubleIntegratorSet);
        var costly = new Plant(DoubleIntegrator with { Gamma = 10, Qx = Identity(2) });

        Assert.Contains("not finite", Verifier.Verify(plant, new(set.P, set.W, [set.K[0], Rows([double.NaN, 0])])).Failure);
        Assert.Contains("singular", Verifier.Verify(plant, new(set.P, Rows([1, 2], [2, 4]), set.K)).Failure);
        Assert.Contains("set is unbounded", Verifier.Verify(plant, new([Rows([1, 0]), Rows([2, 0])], Identity(2), set.K)).Failure);
        Assert.Contains("slice is unbounded", Verifier.Verify(plant, new([Identity(2), -Identity(2)], set.W, set.K)).Failure);
        Assert.Contains("no Q", Verifier.Verify(costly, set).Failure);
        Assert.Contains("not positive definite", Verifier.Verify(costly, new(set.P, set.W, set.K, [Identity(2), -Identity(2)])).Failure);
        Assert.False(Verifier.Verify(plant, new(set.P, set.W, [set.K[0], Rows([1e308, -1e308])])).IsVerified);
        Assert.Throws<InvalidInputException>(() => Verifier.Verify(plant, new([set.P[0]], set.W, [set.K[0]])));
    }
}
