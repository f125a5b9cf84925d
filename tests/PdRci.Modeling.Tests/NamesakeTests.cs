namespace PdRci.Modeling.Tests;

/// <summary>Two variables never pass for one.</summary>
public class NamesakeTests
{
    private readonly Affine P = Variable.Symmetric("P", 2);
    private readonly Simplex ξ = new("ξ", 2), next = new("next", 2);

    [Theory]
    [InlineData(2, 3, typeof(Infeasible))]
    [InlineData(0.2, 0.9, typeof(Solved))]
    public void One_variable_on_two_simplexes_is_one_function(double least, double most, Type outcome)
    {
        var (now, then, A) = (P.Varying(1, ξ), P.Varying(1, next), ξ.Blend(least * Eye(2), most * Eye(2)));
        Assert.IsType(outcome, SubjectTo(Block([[now, Star], [then * A, then]]) > 0).Solve());
    }

    [Fact]
    public void Arguments_match_by_their_place_whatever_their_names()
    {
        var (f, θ) = (Variable.Scalar("f"), new Simplex("θ", 2));
        var solved = Optimal(SubjectTo(f.Varying(1, ξ, θ).EqualTo(ξ[0] + 10 * θ[0])));
        Assert.Equal(0.25 + 5, solved[f.Varying(1, next, θ), next.At(0.25, 0.75), θ.At(0.5, 0.5)], 1e-7);
    }

    [Fact]
    public void One_variable_as_two_different_functions_is_refused()
    {
        Assert.Equal(
            "Variable P is used as a polynomial of degree 2 on 2 vertices, and also as one of degree 1 on 2 vertices. These would be unrelated matrices. " +
            "For one function, call Varying with the same degree on parameters of the same kind wherever it appears; for two, make a variable for each.",
            Fault(() => SubjectTo(P.Varying(1, ξ) > 0, P.Varying(2, next) < 0).Solve()));
        Assert.Contains("and also as a constant", Fault(() => SubjectTo(P > 0, P.Varying(1, ξ) < 0).Solve()));
        Assert.Contains("on [0, 2]", Fault(() => SubjectTo(P.Varying(1, new Interval("a", 0, 1)) > 0, P.Varying(1, new Interval("b", 0, 2)) < 0).Solve()));
    }

    [Fact]
    public void Variables_that_share_a_name_print_apart()
    {
        var (first, second) = (Variable.Scalar("x"), Variable.Scalar("x"));
        var model = Minimize(first).SubjectTo(second >= 1, first >= 2 * second);
        Assert.Equal("x - x#2", (first - second).ToString());
        Assert.Equal("x - x^{(2)}", (first - second).ToLatex());
        Assert.Equal("minimise x subject to\n  x#2 ≥ 1\n  x ≥ 2·x#2", model.ToString());
        Assert.Equal(["x#2 ≥ 1", "x ≥ 2·x#2"], Optimal(model).Checks.Select(check => check.Name));
        Assert.Contains("[0,0] = x - 2·x#2\n\n1×1: x, x#2\n", model.Snapshot(digits: 3));
        Assert.Equal("P(ξ) - P#2(next)", (P.Varying(1, ξ) - Variable.Symmetric("P", 2).Varying(1, next)).ToString());
    }
}
