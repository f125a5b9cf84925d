using System.Reflection;
using System.Runtime.CompilerServices;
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

    /// <summary>The interpreter would give the same data, so only the call's record tells whether the compiled code was given up.</summary>
    [Theory]
    [MemberData(nameof(Templates))]
    public void Arguments_that_fit_never_reach_the_interpreter(string name)
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
        static object? Get(object owner, string property) => owner.GetType().GetProperty(property, Any)!.GetValue(owner);

        var template = TemplateOracle.TemplatesIn(typeof(VariedTemplates).Assembly).Single(template => template.Name == name);
        var parameters = template.GetParameters().Where(parameter => parameter.ParameterType != typeof(Vertex)).ToList();
        var draw = Enumerable.Range(0, 1000).Select(seed => new Draw(seed, vertices: 3)).First(draw => "nmpqr".All(letter => draw.Size(letter) > 1));
        var sum = template.DeclaringType!.GetMethod(name, Any, [.. parameters.Select(parameter => parameter.ParameterType)])!
            .Invoke(null, [.. parameters.Select(parameter => draw.Argument(parameter.ParameterType, parameter.Name!, parameter.Name!.Split('_')[^1]))])!;
        var call = ((ITuple)Get(Get(sum, "Formula")!, "Detail")!)[0]!;
        Assert.Equal(name != nameof(VariedTemplates.Statements), Get(call, "Body") is not null);
    }

    [Fact]
    public void Sums_pieces_and_branches_compute_each_factor_once_too()
    {
        TalliedInside([Eye(2), 2 * Eye(2), 3 * Eye(2)], Variable.Symmetric("X", 2));
        Assert.Equal([KeyValuePair.Create("block k", 3), new("branch l", 2), new("kron l", 3), new("sum j", 3), new("trace k", 3)], evaluated.CountBy(name => name).OrderBy(count => count.Key));
    }

    [Fact]
    public void A_guard_throws_as_it_does_in_the_template()
    {
        var P = PerVertex.Of(2, k => Variable.Symmetric($"P{k}", 2));
        Assert.StartsWith("Template Guarded(k = 0, l = 0): rate", Assert.Throws<ModelException>(() => VariedTemplates.Guarded([Eye(2), Eye(2)], P, -1)).Message);
        Assert.StartsWith("Template Guarded(k = 0, l = 0): Give 2 matrices.", Assert.Throws<ModelException>(() => VariedTemplates.Guarded([Eye(2)], P, 1)).Message);
        Assert.StartsWith("Template Guarded(k = 0, l = 1): A.RowCount", Assert.Throws<ModelException>(() => VariedTemplates.Guarded([Eye(2), Ones(2, 3)], P, 1)).Message);
        Assert.Equal("Too fast.", Assert.Throws<InvalidOperationException>(() => VariedTemplates.Guarded([Eye(2), Eye(2)], P, 100)).Message);
    }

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

    [LmiTemplate]
    private Affine TalliedInside(Vertex k, Vertex l, PerVertex<Matrix<double>> A, Affine X)
    {
        if (k < l)
        {
            return BlockDiag(X, Tally("branch l", A[l]) * X);
        }

        return 2 * Block([[Tally("block k", A[k]) * X, 0], [0, Trace(Tally("trace k", A[k]) * X + A[l]) * Eye(2)]]) + Kron(Eye(2), Tally("kron l", A[l]) * X + A[k])
            + BlockDiag(X, Sum(A.Select(Aj => A[k] * Tally("sum j", Aj) * X * A[l])));
    }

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
