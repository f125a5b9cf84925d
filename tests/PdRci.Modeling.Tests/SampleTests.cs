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

    [Theory]
    [InlineData(0, 0, 2.84294)]
    [InlineData(1, 0, 1.05398)]
    [InlineData(1, 1, 1.03656)]
    [InlineData(1, 2, 1.03350)]
    [InlineData(1, 3, 1.03078)]
    [InlineData(2, 0, 1.01079)]
    public void The_mass_spring_bounds_match_ROLMIP_and_CSDP(int degree, int order, double bound) => Assert.Equal(bound, MassSpring.Bound(degree, order), 2e-5);
}
