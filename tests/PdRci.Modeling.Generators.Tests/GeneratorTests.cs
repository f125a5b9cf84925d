using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PdRci.Modeling.Generators.Tests;

public class GeneratorTests
{
    private static readonly string Lemmas = Compiler.InClass("""
            [LmiTemplate]
            public static Affine Pkl(Vertex k, Vertex l, PerVertex<Affine> P, PerVertex<Matrix<double>> P0, Matrix<double> Λ0, Affine D) =>
                He(P[k].T * Λ0 * P0[l]) - P0[k].T * Λ0 * D * P0[l];

            [LmiTemplate]
            public static Affine N(Vertex k, Vertex l, [Simplex("ξ⁺")] Vertex m, PerVertex<Matrix<double>> A, PerVertex<Affine> P, Affine D, PerVertex<Affine> Q, Scalar γ)
            {
                var weight = A[0].T * A[0];
                return Block([[Pkl(k, l, P, A, weight, D), Star, Star], [A[k] * Q[l], Q[m], Star], [A[l], 0, γ * I]]);
            }
        """);

    private static readonly string Compound = Compiler.InClass("""
            [LmiTemplate]
            public static Affine Jump(Vertex i, PerVertex<Matrix<double>> A, PerVertex<Affine> P, double[,] p, double rate = 1)
            {
                ArgumentOutOfRangeException.ThrowIfNegative(rate);
                if (i == 0) return Kron(Eye(2), A[i] * P[i]);
                var mean = Sum(from j in Enumerable.Range(0, P.Count) let w = p[i, j] select w * P[j]);
                return rate * Block([[P[i], Star], [mean * A[i], Sum(P.Select((Pj, j) => Weight(j) * Pj))]]);
            }

            static double Weight(int j) => 1.0 / (j + 1);
        """);

    [Fact]
    public Task The_code_for_sums_pieces_and_branches_can_be_read() => Verify(Compiler.Driver().RunGenerators(Compiler.Of(Compound)));

    [Fact]
    public void Half_typed_sums_pieces_and_branches_never_crash_the_generator()
    {
        var start = Compound.IndexOf("[LmiTemplate]", StringComparison.Ordinal);
        var sources = Enumerable.Range(start, Compound.Length - start - 8).Select(at => at % 3 == 0 ? Compound[..at] : Compound.Remove(at, 1 + (at % 7)));
        Assert.All(sources, source => Assert.Null(Compiler.Driver().RunGenerators(Compiler.Of(source)).GetRunResult().Results[0].Exception));
    }

    [Fact]
    public Task The_generated_code_can_be_read() => Verify(Compiler.Driver().RunGenerators(Compiler.Of(Lemmas)));

    [Fact]
    public void An_unrelated_edit_leaves_the_output_cached()
    {
        var compilation = Compiler.Of(Lemmas);
        var driver = Compiler.Driver().RunGenerators(compilation);
        IncrementalStepRunReason[] After(Compilation edited) =>
            [.. driver.RunGenerators(edited).GetRunResult().Results[0].TrackedOutputSteps.SelectMany(kind => kind.Value).SelectMany(step => step.Outputs).Select(output => output.Reason)];
        Compilation With(string source) => compilation.ReplaceSyntaxTree(compilation.SyntaxTrees[0], CSharpSyntaxTree.ParseText(source));

        IncrementalStepRunReason[] cached = [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached];
        Assert.Equal(cached, After(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other { }"))));
        Assert.Equal(cached, After(With(Lemmas.Replace("Lemmas\n{", "Lemmas\n{\n    // A new member.\n    static int Count => 3;"))));
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified], After(With(Lemmas.Replace("γ * I", "2 * γ * I"))));
    }

    [Fact]
    public void Half_typed_code_never_crashes_the_generator()
    {
        var random = new Random(1);
        var start = Lemmas.IndexOf("[LmiTemplate]", StringComparison.Ordinal);
        var prefixes = Enumerable.Range(start, Lemmas.Length - start).Where(end => end % 3 == 0).Select(end => Lemmas[..end]);
        var gaps = Enumerable.Range(0, 200).Select(_ => random.Next(start, Lemmas.Length - 20)).Select(at => Lemmas.Remove(at, random.Next(1, 20)));
        string[] circles = [Lemmas.Replace("A[0].T * A[0]", "weight"), Lemmas.Replace("He(P[k].T * Λ0 * P0[l])", "Pkl(k, l, P, P0, Λ0, D) + Pkl(l, k, P, P0, Λ0, D)")];
        Assert.All(prefixes.Concat(gaps).Concat(circles), source => Assert.Null(Compiler.Driver().RunGenerators(Compiler.Of(source)).GetRunResult().Results[0].Exception));
    }

    [Theory]
    [InlineData("partial record struct R<U> { internal partial class C { [LmiTemplate] internal static Affine T<V>(Vertex k, PerVertex<V> X, double s = 2) where V : Affine => s * X[k]; } }")]
    [InlineData("partial class C(PerVertex<Affine> X) { readonly Matrix<double> A = Eye(2); [LmiTemplate] Affine U(Vertex k) => A * X[k]; [LmiTemplate] Affine V(Vertex k, Affine Y) => A * Y + U(k, 1); [LmiTemplate] Affine U(Vertex k, int A) => A * this.A * List[k]; PerVertex<Affine> List => X; }")]
    [InlineData("namespace A.B { partial class C { [LmiTemplate] static Affine t(Vertex terms, PerVertex<Affine> index) => index[terms]; [LmiTemplate] static Affine T(Vertex @in, PerVertex<Affine> t) => t[@in]; } }")]
    [InlineData("partial class C { [LmiTemplate] static Matrix<double> T(Vertex k, Vertex l, PerVertex<Matrix<double>[]> A) { var row = A[l]; var n = nameof(row).Length; return A[k][0] * row[n] + row[k.Index]; } }")]
    [InlineData("partial class C(PerVertex<Affine> X, bool dual) { record S((Affine P, int n) Pair, S? Next, Affine[][] Y); static bool On = true; [LmiTemplate] Affine T(Vertex k, S s) => dual && On ? X[k] + s.Pair.P : -s.Next!.Y[k][0]; }")]
    [InlineData("partial class C { [LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> X, Affine[] Y, List<double> w, Affine v) { var rows = Y.Length > 0 ? Y : null; return Sum(rows!.Select(y => w[k] * y)) + X[k] + Y[k] + v[k]; } }")]
    public void Templates_fit_into_any_type_and_naming(string source) => Assert.Empty(
        Compiler.Generate(Compiler.Of("using MathNet.Numerics.LinearAlgebra; using PdRci.Modeling; using static PdRci.Modeling.Lmi;\n" + source)).Diagnostics);

    [Fact]
    public void A_template_of_another_file_brings_its_own_names()
    {
        const string Callee = """
            using PdRci.Modeling;
            using Data = MathNet.Numerics.LinearAlgebra.Matrix<double>;
            namespace Other;
            public static class Extensions { public static Data Doubled(this Data a) => 2 * a; }
            public static partial class Library
            {
                public static double Weight => 3;
                [LmiTemplate] public static Affine U(Vertex k, PerVertex<Affine> X) => Weight * Data.Build.DenseIdentity(2).Doubled() * X[k];
            }
            """;
        var caller = Compiler.InClass("[LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> Y, string Weight) => He(Other.Library.U(k, Y));");
        Assert.Empty(Compiler.Generate(Compiler.Of(caller, Callee)).Diagnostics);
    }
}
