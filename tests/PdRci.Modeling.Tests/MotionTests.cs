namespace PdRci.Modeling.Tests;

/// <summary>Parameters that move. The figures with five decimals are CVXOPT's.</summary>
public class MotionTests
{
    /// <summary>Those figures are the feasible ends of bisections, and lie up to this much below the points that we prove.</summary>
    private const double Bracket = 2e-5;

    [Theory]
    [InlineData(1, 0.89182)]
    [InlineData(2, 1.15080)]
    public void A_simplex_takes_the_rates_that_its_interval_does(int degree, double largest) => Assert.Equal(largest, Search.Largest(
        rate =>
        {
            var ξ = new Simplex("ξ", 2, rate);
            return Stable(ξ.Blend(Mat([[0, 1], [-2, -1]]), Mat([[0, 1], [-12, -1]])), Variable.Symmetric("P", 2).Varying(degree, ξ));
        },
        lower: 0,
        upper: 5).Value, Bracket);

    [Fact]
    public void A_rate_is_in_the_units_of_its_interval() => Assert.Equal(8.9182, Search.Largest(
        rate =>
        {
            var k = new Interval("k", 2, 12, rate);
            return Stable(Mat([[0, 1], [-k, -1]]), Variable.Symmetric("P", 2).Varying(1, k));
        },
        lower: 0,
        upper: 50).Value, 10 * Bracket);

    /// <summary>[0 1; −k −1] has one Lyapunov function for k from 2 up to (1 + √2)².</summary>
    [Fact]
    public void No_rate_means_any_rate() => Assert.Equal(3 + (2 * Math.Sqrt(2)), Search.Largest(
        upper =>
        {
            var k = new Interval("k", 2, upper);
            return Stable(Mat([[0, 1], [-k, -1]]), Variable.Symmetric("P", 2).Varying(2, k));
        },
        lower: 3,
        upper: 12).Value, 1e-4);

    [Fact]
    public void Any_rate_only_fixes_what_it_multiplies()
    {
        var θ = new Interval("θ", 0, 1);
        var x = Variable.Vector("x", 2).Varying(1, θ);
        var solved = Optimal(Minimize(Sum(x.At(θ.At(0)))).SubjectTo(Entrywise(x) >= θ, Dot(x[0]) <= 1));
        Close(Mat([[1], [0]]), solved[x, θ.At(0)]);
    }

    [Theory]
    [InlineData(0, 1.48805)]
    [InlineData(0.25, 1.39612)]
    [InlineData(0.5, 1.27774)]
    [InlineData(1, 1)]
    [InlineData(double.PositiveInfinity, 1)]
    public void Smaller_steps_allow_a_larger_plant(double step, double largest)
    {
        var θ = new Interval("θ", 0, 1, rate: step);
        var P = Variable.Symmetric("P", 2).Varying(1, θ);
        Constraint Decrease(double s) => Block([[P, Star], [Next(P) * (s * Mat([[0, 1 - θ], [θ, 0]])), Next(P)]]) > 0;

        Assert.Equal(largest, Search.Largest(s => SubjectTo(Polya(Decrease(s), 1)), lower: 0, upper: 2).Value, Bracket);
        Assert.Equal(Polya(Decrease(1), 1).Count, Polya(Decrease(1), (θ, 1)).Count);
    }

    /// <summary>The least t ≥ c·ξ + d·ξ⁺ over the corners, against a linear program over the pairs themselves.</summary>
    [Theory]
    [InlineData(2, 0.3)]
    [InlineData(3, 0.2)]
    [InlineData(3, 0.5)]
    [InlineData(4, 0.15)]
    [InlineData(4, 0.7)]
    [InlineData(5, 0.25)]
    public void The_corners_span_all_steps_and_all_rates(int vertices, double rate)
    {
        var (ξ, t, random) = (new Simplex("ξ", vertices, rate), Variable.Scalar("t"), new Random(vertices));
        var (now, next) = (Variable.Vector("now", vertices), Variable.Vector("next", vertices));
        MatrixPolynomial Linear(Matrix<double> row) => ξ.Blend([.. row.Enumerate().Select(entry => Mat([[entry]]))]);
        for (var trial = 0; trial < 8; trial++)
        {
            var (c, d) = (RandomMatrix(random, 1, vertices), RandomMatrix(random, 1, vertices));
            Constraint[] near = [InfinityNorm(next - now) <= rate, Sum(now).EqualTo(1), Sum(next).EqualTo(1)];
            Optimum(Optimal(Maximize((c * now) + (d * next)).SubjectTo(near, Entrywise(VStack(now, next)) >= 0)).Objective, Minimize(t).SubjectTo(t >= Linear(c) + Next(Linear(d))));
            Optimum(Optimal(Maximize(c * (next - now)).SubjectTo(near)).Objective, Minimize(t).SubjectTo(t >= Dot(Linear(c))));
        }
    }

    [Fact]
    public void Each_parameter_adds_its_own_rate()
    {
        var (a, b, t) = (new Interval("a", 1, 2, rate: 3), new Interval("b", -5, 4, rate: 7), Variable.Scalar("t"));
        Optimum((3 * 5) + (2 * 7), Minimize(t).SubjectTo(t >= Dot(a * b)));
    }

    [Fact]
    public void Derivatives_and_coefficients_are_those_of_the_polynomial()
    {
        var (θ, ξ) = (new Interval("θ", -1, 3), new Simplex("ξ", 2));
        var f = (2 * θ * θ * θ) - (5 * θ * ξ[0]) + 7;
        var g = (3 * ξ[0] * ξ[1]) + ξ[0];

        Assert.Equal((6 * 4) - (5 * 0.25), Derivative(f, θ).At(θ.At(2), ξ.At(0.25, 0.75))[0, 0], 1e-12);
        Assert.Equal([7, -1.25, 0, 2, 0], Enumerable.Range(0, 5).Select(power => Math.Round(Coefficient(f, θ, power).At(ξ.At(0.25, 0.75))[0, 0], 10)));

        // Made homogeneous, g is ξ₀² + 4ξ₀ξ₁.
        Assert.Equal(4, Coefficient(g, ξ, [1, 1]).At()[0, 0], 1e-12);
        Assert.Equal(5, Coefficient(g, ξ, [2, 1]).At()[0, 0], 1e-12);
        Assert.Equal((2 * 0.25) + (4 * 0.75), Derivative(g, ξ, 0).At(ξ.At(0.25, 0.75))[0, 0], 1e-12);
    }

    [Fact]
    public void A_variable_is_constrained_through_its_coefficients()
    {
        var θ = new Interval("θ", 1, 2);
        var p = Variable.Scalar("p").Varying(2, θ);
        var solved = Optimal(SubjectTo(Coefficient(p, θ, 2).EqualTo(3), Derivative(p, θ).At(θ.At(1)).EqualTo(0), p.At(θ.At(2)).EqualTo(4)));
        Assert.Equal((3 * 0.25) + 1, solved[p, θ.At(1.5)], 1e-6);
    }

    [Fact]
    public void A_conflict_names_the_step_and_a_snapshot_the_rate()
    {
        static Model Slow(Interval θ) => SubjectTo((Next(θ) - (2 * θ) <= 0.1).Named("slow"));

        Assert.Contains("slow at θ = 0, θ⁺ = 0.25", Slow(new("θ", 0, 1, 0.25)).Solve().ToString());
        Assert.NotEqual(Slow(new("θ", 0, 1, 0.25)).Snapshot(), Slow(new("θ", 0, 1, 0.3)).Snapshot());
    }

    [Fact]
    public void What_a_rate_cannot_say_is_refused()
    {
        var (θ, ξ) = (new Interval("θ", 0, 1, rate: 0.5), new Simplex("ξ", 9, 0.1));
        Assert.Contains("nothing says how fast dθ/dt changes", Fault(() => Dot(Dot(θ * θ))));
        Assert.Contains("nothing says how fast θ⁺ changes", Fault(() => Next(Next(θ))));
        Assert.Contains("cannot have the rate -1", Fault(() => new Simplex("ξ", 2, -1)));
        Assert.Contains("[0, 1], rate 0.5 and [0, 1], rate 2", Fault(() => θ + new Interval("θ", 0, 1, rate: 2)));
        Assert.Contains("up to 6 vertices", Fault(() => SubjectTo(Next(ξ[0]) >= ξ[0])));
    }

    private static Model Stable(MatrixPolynomial A, Affine P) => SubjectTo(P > 0, He(P * A) + Dot(P) < 0);
}
