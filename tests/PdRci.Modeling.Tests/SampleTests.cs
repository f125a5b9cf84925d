using PdRci.Samples;

namespace PdRci.Modeling.Tests;

public class SampleTests
{
    [Fact]
    public void Lyapunov_solves_the_equation() => Close(Mat([[0.5, 0.25], [0.25, 1.0 / 3]]), Lyapunov.Solve());

    [Fact]
    public void Riccati_matches_the_published_trace() => Assert.Equal(-18.716800, Riccati.LeastTrace(), 2e-6);

    /// <summary>For a symmetric stable A and z = (x, u), the least norm is the root of |(A² + BBᵀ)⁻¹|.</summary>
    [Fact]
    public void H_infinity_feedback_matches_the_closed_form()
    {
        var (A, B) = (Mat([[-2, 1], [1, -3]]), Mat([[1], [0]]));
        var (norm, K) = HInfinity.StateFeedback(A, B, Eye(2), C: Mat([[1, 0], [0, 1], [0, 0]]), D: Mat([[0], [0], [1]]));
        Assert.Equal(Math.Sqrt((A * A + B * B.T).Inverse().L2Norm()), norm, 1e-5);
        Assert.All((A + B * K).Evd().EigenValues, pole => Assert.True(pole.Real < 0));
    }

    [Fact]
    public void The_decay_rate_is_that_of_the_poles() => Assert.Equal(2.5, DecayRate.Largest(), 1e-5);

    [Fact]
    public void The_largest_ellipse_in_a_triangle_is_Steiners()
    {
        var (B, centre) = InscribedEllipsoid.Largest(Mat([[-1, 0], [0, -1], [1, 1]]), [0, 0, 1]);
        Assert.Equal(0.5 / Math.Sqrt(27), B.Determinant(), 1e-7);
        Close(Ones(2, 1) / 3, centre, 1e-4);
    }

    [Fact]
    public void A_poly_quadratic_function_proves_the_joint_spectral_radius()
    {
        Assert.Equal(1, PolyQuadratic.Growth(PolyQuadratic.Pair, isConstant: false), 1e-5);
        Assert.Equal(Math.Sqrt(2), PolyQuadratic.Growth(PolyQuadratic.Pair, isConstant: true), 1e-5);
    }

    [Theory]
    [InlineData(2, 1.29993)]
    [InlineData(4, 2.72787)]
    [InlineData(8, 3.93339)]
    public void The_fuzzy_gain_reaches_as_far_as_with_CVXOPT(int order, double b) => Assert.Equal(b, TakagiSugeno.LargestProved(order), 1e-4);

    [Theory]
    [InlineData(1, 0.89182)]
    [InlineData(2, 1.15080)]
    public void The_fastest_rate_is_that_of_CVXOPT(int degree, double rate) => Assert.Equal(rate, BoundedRate.Fastest(degree), 2e-5);

    [Fact]
    public void Output_feedback_matches_the_closed_form_and_its_controller_keeps_the_bound()
    {
        var design = OutputFeedback.FirstOrder(a: 1);
        var (Ak, Bk, Ck) = design.Controller(γ: 2.8);
        var (A, B, C) = (Mat([[Eye(1), Ck], [Bk, Ak]]), BlockDiag(Eye(1), Bk), BlockDiag(Eye(1), Ck));

        // At the frequency ω, the real form of C(iωI − A)⁻¹B.
        double Gain(double ω) => (BlockDiag(C, C) * Mat([[-A, -ω * I], [ω * I, -A]]).Solve(BlockDiag(B, B))).L2Norm();

        Assert.Equal(1 + Math.Sqrt(3), design.LeastNorm(), 1e-5);
        Assert.All(A.Evd().EigenValues, pole => Assert.True(pole.Real < 0));
        Assert.InRange(Enumerable.Range(-30, 61).Max(step => Gain(Math.Pow(10, step / 10.0))), 1 + Math.Sqrt(3) - 0.01, 2.8);
    }

    [Fact]
    public void The_longest_delay_is_the_published_one() => Assert.Equal(6.059, Delay.Longest(), 1e-3);

    /// <summary>The second moments of the modes follow a linear recursion, whose spectral radius is the growth.</summary>
    [Fact]
    public void The_mean_square_grows_as_its_second_moments_do()
    {
        var (A, p) = (MarkovJump.Modes, MarkovJump.Jumps);
        var moments = Kron(p.T, Eye(4)) * BlockDiag(Kron(A[0], A[0]), Kron(A[1], A[1]));
        Assert.Equal(moments.Evd().EigenValues.Max(λ => λ.Magnitude), MarkovJump.Growth(A, p), 1e-5);
    }

    [Fact]
    public void The_narrowest_sector_gives_the_damping_ratio() => Assert.Equal(0.3, PoleRegion.Damping([Mat([[0, 1], [-4, -1.2]])]), 1e-5);

    [Theory]
    [InlineData(0, 0, 2.84294)]
    [InlineData(1, 0, 1.05398)]
    [InlineData(1, 1, 1.03656)]
    [InlineData(1, 2, 1.03350)]
    [InlineData(1, 3, 1.03078)]
    [InlineData(2, 0, 1.01079)]
    public void The_mass_spring_bounds_match_ROLMIP_and_CSDP(int degree, int order, double bound) => Assert.Equal(bound, MassSpring.Bound(degree, order), 2e-5);
}
