using MathNet.Numerics.LinearAlgebra;
using static PdRci.Modeling.Lmi;

namespace PdRci.Modeling.Generators.Tests;

public partial class CompiledTemplateTests
{
    private readonly List<string> evaluated = [];

    public static TheoryData<string> Templates => [.. TemplateOracle.TemplatesIn(typeof(VariedTemplates).Assembly).Select(template => template.Name)];

    [Theory]
    [MemberData(nameof(Templates))]
    public void Compiled_and_interpreted_data_are_equal(string name) => TemplateOracle.AssertSameData(
        TemplateOracle.TemplatesIn(typeof(VariedTemplates).Assembly).Single(template => template.Name == name),
        (draw, parameter) => draw.Argument(parameter.ParameterType, parameter.Name!, parameter.Name!.Split('_')[^1]));

    [Fact]
    public void Each_factor_is_computed_once_for_the_indices_that_it_depends_on()
    {
        Tallied([Eye(2), 2 * Eye(2), 3 * Eye(2)], Variable.Symmetric("X", 2));
        Assert.Equal([KeyValuePair.Create("neither", 1), new("k", 3), new("l", 3), new("both", 9)], evaluated.CountBy(name => name));
    }

    [Fact]
    public void Sizes_that_do_not_fit_give_the_interpreters_message() => Assert.StartsWith(
        "Template OneIndex(k = 1): In P·[1, 1, 1]: a 2×2 matrix cannot multiply a 1×3 matrix.",
        Assert.Throws<ModelException>(() => VariedTemplates.OneIndex([Eye(2), Ones(1, 3)], Variable.Symmetric("P", 2))).Message);

    [Fact]
    public void An_argument_may_have_parameters_of_its_own()
    {
        var (ξ, P) = (new Simplex("ξ", 2), Variable.Symmetric("P", 2));
        PerVertex<Matrix<double>> A = [Mat([[-1, 1], [0, -2]]), -Eye(2)];
        var varying = P.Varying(1, ξ);
        static string Rows(Affine form) => SubjectTo(Polya(form.Named("form") <= 0, 1)).Snapshot(digits: 10).Split("\n\n")[1];
        Assert.Equal(Rows(He(varying * ξ.Blend(A)) + I), Rows(VariedTemplates.OneIndex(A, varying)));
    }

    [Fact]
    public void The_overload_of_a_virtual_template_follows_the_override()
    {
        var x = Variable.Scalar("x");
        Assert.Equal(2, Minimize(x).SubjectTo(new Doubled().Bound([x]) >= 4).Solve().EnsureSolved()[x], 1e-6);
    }

    [LmiTemplate]
    private Affine Tallied(Vertex k, Vertex l, PerVertex<Matrix<double>> A, Affine X) =>
        Block([[Tally("k", A[k]) * X * Tally("l", A[l]), Star], [Tally("both", A[k] + A[l]) * X, Tally("neither", A[0]) * X + Tally("k", A[k])]]);

    private Matrix<double> Tally(string name, Matrix<double> value)
    {
        evaluated.Add(name);
        return value;
    }

    private partial class Plain
    {
#pragma warning disable PDRCI009 // It must run interpreted.
        [LmiTemplate]
        public virtual Affine Bound(Vertex k, PerVertex<Affine> X) => X[k];
#pragma warning restore PDRCI009
    }

    private sealed class Doubled : Plain
    {
        public override Affine Bound(Vertex k, PerVertex<Affine> X) => 2 * X[k];
    }
}
