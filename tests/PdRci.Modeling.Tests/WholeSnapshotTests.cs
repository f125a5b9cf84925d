namespace PdRci.Modeling.Tests;

/// <summary>A snapshot hides no part of a formula, however it was built.</summary>
public class WholeSnapshotTests
{
    private readonly Scalar x = Variable.Scalar("x");

    [Fact]
    public void A_named_expression_is_defined_and_named_data_are_not()
    {
        var snapshot = SubjectTo((Mat([[3]]).Named("A") * x).Named("y") >= (x - 1).Named("y")).Snapshot();
        Assert.Contains("y ≥ y#2   (1×1)\n\nwhere y = A·x\nwhere y#2 = x - 1\n1×1: x\n", snapshot);
    }

    [Fact]
    public void The_last_term_of_a_long_sum_shows() => AssertSignShows(sign => Sum(Enumerable.Repeat(2 * x, 3000)) + (sign * x));

    [Fact]
    public void The_innermost_factor_of_a_deep_product_shows() =>
        AssertSignShows(sign => Enumerable.Range(0, 5000).Aggregate(sign * x, (inner, _) => -(inner + 1)));

    [Fact]
    public void The_first_of_a_long_chain_of_names_shows() =>
        AssertSignShows(sign => Enumerable.Range(0, 5000).Aggregate(sign * x, (inner, _) => (inner + 1).Named("y")));

    [Fact]
    public void A_formula_that_doubles_at_each_step_stays_short()
    {
        Affine Doubled(double sign) => Enumerable.Range(0, 60).Aggregate((Affine)(sign * x), (half, _) => Eye(1) * (half + half));
        AssertSignShows(Doubled);
        Assert.InRange(SubjectTo(Doubled(1) >= 0).Snapshot().Length, 0, 5000);
    }

    [Fact]
    public void One_entry_of_large_data_shows_but_round_off_does_not()
    {
        Affine With(double entry, double scale = 1) => Sum(Matrix<double>.Build.Dense(7, 7, (i, j) => (i, j) == (3, 4) ? entry : scale * (i + 0.125)) * x);
        AssertSignShows(sign => With(sign));
        Assert.Equal(SubjectTo(With(1e-17) >= 0).Snapshot(), SubjectTo(With(-3e-17, Math.BitIncrement(1)) >= 0).Snapshot());
    }

    [Fact]
    public void A_lambda_lists_its_terms_without_round_off()
    {
        PerVertex<Matrix<double>> A = [Mat([[1, 1e-17]]), Mat([[0.1 + 0.2, 2]])];
        var snapshot = SubjectTo(Entrywise(Template.Of("T", k => x * A[k])) >= 0).Snapshot();
        Assert.Contains("where T(k) at (0) = x·[1, 0]\nwhere T(k) at (1) = x·[0.3, 2]\n", snapshot);
    }

    [Fact]
    public void With_digits_only_what_the_entries_do_not_tell_is_defined()
    {
        var snapshot = Minimize((2 * x).Named("cost")).SubjectTo((3 * x).Named("y") >= 0, Norm((4 * x).Named("z")) <= 1).Snapshot(digits: 3);
        Assert.Equal(["where cost = 2·x", "where z = 4·x"], snapshot.Split('\n').Where(line => line.StartsWith("where", StringComparison.Ordinal)));
    }

    private static void AssertSignShows(Func<double, Affine> formula) => Assert.NotEqual(SubjectTo(formula(2) >= 0).Snapshot(), SubjectTo(formula(-2) >= 0).Snapshot());
}
