namespace PdRci.Modeling.Tests;

public class PolyaTests
{
    [Theory]
    [InlineData(1.0, 1, 3)]
    [InlineData(1.5, 5, 7)]
    [InlineData(1.8, 17, 19)]
    public void The_scalar_form_needs_the_known_orders(double c, int nonnegative, int positive)
    {
        var ξ = new Simplex("ξ", 2);
        PerVertex<double> sign = [1, -1];
        Affine[] forms = [ξ[0] * ξ[0] - c * ξ[0] * ξ[1] + ξ[1] * ξ[1], Template.Of("T", (k, l) => sign[k] * sign[l] > 0 ? 1 : -c / 2)];
        foreach (var form in forms)
        {
            Assert.Equal(nonnegative, Search.PolyaOrder(order => SubjectTo(Polya(form >= 0, order)), maxOrder: 30).Value);
            Assert.Equal(positive, Search.PolyaOrder(order => SubjectTo(Polya(form > 0, order)), maxOrder: 30).Value);
        }
    }

    /// <summary>The coefficient β is Σ βₖ(βₗ − δₖₗ) / ((d+2)(d+1)) · T(k,l), and there are C(N+d+1, d+2) of them.</summary>
    [Fact]
    public void Coefficients_follow_the_formula() => Seeded.ForAll(1..5, 0..4, seedsEach: 2, (seed, N, d) =>
    {
        var T = RandomMatrix(new(seed), N, N);
        var rows = PerVertex.Of(N, T.Row);
        var constraint = Polya(Template.Of("T", (k, l) => rows[k][l.Index]) >= 0, d);
        var expected = Exponents(N, d + 2)
            .Select(β => T.EnumerateIndexed().Sum(e => β[e.Item1] * (β[e.Item2] - (e.Item1 == e.Item2 ? 1 : 0)) * e.Item3) / ((d + 2) * (d + 1)));
        Assert.Equal(MathNet.Numerics.SpecialFunctions.Binomial(N + d + 1, d + 2), constraint.Count);
        Close(Mat([[.. expected]]), Mat([[.. SubjectTo(constraint).ToConic().B]]), 1e-14);
    });

    [Fact]
    public void Terms_of_lower_degree_are_homogenised()
    {
        var (ξ, θ) = (new Simplex("ξ", 3), new Interval("θ", -1, 2));
        var one = ξ[0] + ξ[1] + ξ[2];
        double[] Coefficients(MatrixPolynomial form) => [.. SubjectTo(Polya(form >= 0, (ξ, 2), (θ, 1))).ToConic().B];
        var mixed = Coefficients(3 + ξ[1] * θ * θ - ξ[0] * ξ[2]);
        Assert.Equal(15 * 4, mixed.Length);
        Close(Mat([Coefficients(3 * one * one + ξ[1] * one * θ * θ - ξ[0] * ξ[2])]), Mat([mixed]), 1e-14);
    }

    [Fact]
    public void A_polynomial_solution_is_evaluated_at_any_point()
    {
        var (ξ, θ) = (new Simplex("ξ", 2), new Interval("θ", 1, 3));
        var A = θ * θ * ξ.Blend(Mat([[1, 2], [3, 4]]), Eye(2));
        var X = Variable.Full("X", 2, 2).Varying(2, ξ, θ);
        var solved = Optimal(SubjectTo(X.EqualTo(A + I)));
        var expected = 6.25 * (0.3 * Mat([[1, 2], [3, 4]]) + 0.7 * Eye(2));
        Close(expected, A.At(ξ.At(0.3, 0.7), θ.At(2.5)), 1e-12);
        Close(expected + I, solved[X, θ.At(2.5), ξ.At(0.3, 0.7)]);
        Assert.Equal("X(θ, ξ) depends on θ. Give its value too, with θ.At(...).", Fault(() => solved[X, ξ.At(1, 0)]));
    }

    [Fact]
    public void Only_the_sum_of_mirrored_indices_must_be_symmetric()
    {
        PerVertex<Matrix<double>> A = [Mat([[1, 2], [0, 1]]), Mat([[1, 0], [1, 1]])];
        var P = Variable.Symmetric("P", 2);
        Assert.Equal(3, SubjectTo(Template.Of("T", (k, l) => A[k].T * P * A[l]) >= 0).ToConic().Cones.Length);
        Assert.Contains("not symmetric at vertex 0 of ξ", Fault(() => SubjectTo(Template.Of("T", (k, l) => A[k] * P * A[l]) >= 0)));
    }

    [Fact]
    public void A_size_that_would_explode_is_refused_with_its_count()
    {
        var ξ = new Simplex("ξ", 16);
        Assert.Equal(
            "Constraint \"big\" would have 77,558,760 coefficients; the limit is 1,000,000. Lower the Pólya order, the degree or the number of vertices.",
            Fault(() => SubjectTo(Polya(ξ[0] * ξ[1] >= 0, 12).Named("big"))));
    }

    [Fact]
    public void Parameters_that_share_a_name_must_agree() =>
        Assert.Equal("Two different parameters are both named θ: [0, 1] and [0, 2]. Rename one.", Fault(() => new Interval("θ", 0, 1) + new Interval("θ", 0, 2)));

    private static IEnumerable<int[]> Exponents(int places, int total) => places == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).SelectMany(rest => Exponents(places - 1, rest).Select(tail => (int[])[total - rest, .. tail]));
}
