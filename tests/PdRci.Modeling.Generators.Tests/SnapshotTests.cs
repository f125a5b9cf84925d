using System.Reflection;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>Each case is compiled twice, with either side of «a|b», and the snapshots are compared.</summary>
public class SnapshotTests
{
    private const string Head = "[LmiTemplate] static Affine T(Vertex k, PerVertex<Matrix<double>> A, PerVertex<Affine> P)";

    [Theory]
    [InlineData("{ var sum = P[k]; for (var j = 0; j < 2; j++) { sum «+|-»= A[j] * P[j]; } return sum; }")]
    [InlineData("{ if (k == 0) return «+1|-1» * P[k]; return P[k]; }")]
    [InlineData("=> F(P[k]); static Affine F(Affine X) => G(X); static Affine G(Affine X) => X «+|-» 2 * X;")]
    [InlineData("=> F(A[k]) * P[k]; static Matrix<double> F(Matrix<double> A) { A = «2|-2» * A; return A; }")]
    [InlineData("=> U(k, P); [LmiTemplate] static Affine U(Vertex k, PerVertex<Affine> P, double s = «1|-1») => s * P[k];")]
    [InlineData("=> U(k, P); [LmiTemplate] static Affine U(Vertex k, PerVertex<Affine> P) => «P|-P»[k];")]
    [InlineData("=> P[k] + U(P); [LmiTemplate] static Affine U(Vertex k, PerVertex<Affine> P) => «P|-P»[k];")]
    [InlineData("=> F(P[k]); static readonly Func<Affine, Affine> F = X => «X|-X»;")]
    [InlineData("=> Sum(P.Select(F)) + P[k]; static Affine F(Affine X) => «X|-X»;")]
    [InlineData("=> O.F(P[k]); static B O = new D(); class B { public virtual Affine F(Affine X) => X; } class D : B { public override Affine F(Affine X) => «2|3» * X; }")]
    [InlineData("=> new S(A[k]).Closed * P[k]; record S(Matrix<double> A) { public Matrix<double> Closed => A «+|-» 2 * A; }")]
    [InlineData("=> (A[k] «+|-» A[0]).Multiply(2) * P[k];")]
    [InlineData("=> (A[k] «+|-» A[0]).Inverse().Storage.RowCount * P[k];")]
    [InlineData("=> «L|R».Gain * P[k]; record S(double Gain); static S L = new(1), R = new(2);")]
    [InlineData("{ var s = «1|-1»; return (k == 0 ? s : 2) * P[k]; }")]
    [InlineData("{ var j = «0|1»; return P[k] + P[j]; }")]
    [InlineData("=> Schur(«q|r»: P[k], s: A[k], «r|q»: 2 * P[k]);")]
    [InlineData("{ var a = P[k] + P[k]; var b = a + a; var c = b + b; var d = c + c; var e = d + d; var f = e + e; var z = «P|-P»[k]; return f + f + z; }")]
    [InlineData("=> «Discrete|!Discrete» ? P[k] : -P[k]; static bool Discrete = true;")]
    [InlineData("=> Discrete ? P[k] : -P[k]; static bool Discrete = «true|false»;")]
    [InlineData("=> P[k] + Q; static Affine Q = «2|3» * Variable.Symmetric(\"Q\", 2);")]
    public void A_change_in_a_template_shows(string body) => Assert.NotEqual(Snapshot(body, "T(A, P)", side: 0), Snapshot(body, "T(A, P)", side: 1));

    [Theory]
    [InlineData("T(A, P.Map(X => «2|3» * X))")]
    [InlineData("T(A, P.Map(X => («2|3» * X).Named(\"Y\")))")]
    [InlineData("U(«P[0], Q|Q, P[0]», A)")]
    [InlineData("T(A, «P|P, 1») + 0 * T(A, P) + 0 * T(A, P, 1)")]
    [InlineData("Template.Of(\"L\", k => P[k] «+|-» A[k] * P[k])")]
    public void A_change_in_a_call_shows(string call)
    {
        const string Body = """
            => P[k] + A[k];
            [LmiTemplate] static Affine T(Vertex k, PerVertex<Matrix<double>> A, PerVertex<Affine> P, int n) => P[k] - n * A[k];
            [LmiTemplate] static Affine U(Vertex k, Affine P, Affine Q, PerVertex<Matrix<double>> A) => P - A[k] * Q;
            """;
        Assert.NotEqual(Snapshot(Body, call, side: 0), Snapshot(Body, call, side: 1));
    }

    [Theory]
    [InlineData("{ var sum = P[k]; foreach (var a in A) { sum += a * P[k]; } return sum; }", "T(A.Map(a => «2|3» * a), P)")]
    [InlineData("=> F(A[k]) * P[k] + Q; static Matrix<double> F(Matrix<double> A) => A * A; static Matrix<double> Q => «2|3» * Eye(2);", "T(A.Map(a => «2|3» * a), P)")]
    [InlineData("{ «if(k==0)return -P[k];|if (k == 0) /* first */ return - P[ k ];\r\n» return A[k] * P[k]; }", "T(A, P)")]
    public void Named_data_and_layout_do_not_show(string body, string call) => Assert.Equal(Snapshot(body, call, side: 0), Snapshot(body, call, side: 1));

    [Fact]
    public void A_formula_that_is_whole_prints_as_one() => Assert.Contains(
        "\nwhere T(k) = He(P[k]·A[k]) - F(P[k])\n  where F(X) = Gain·X\n2×2",
        Snapshot("{ var flow = P[k] * A[k]; return He(flow) - F(P[k]); } static Affine F(Affine X) => Gain * X; const double Gain = 2;", "T(A, P)", side: 0));

    private static string Snapshot(string body, string call, int side)
    {
        var source = Compiler.InClass($$"""
            #pragma warning disable PDRCI009
            {{Head}} {{body}}
            public static string Run()
            {
                PerVertex<Matrix<double>> A = [Mat([[1, 2], [3, 4]]), Mat([[0, 1], [5, 1]])];
                var (P, Q) = (PerVertex.Of(2, k => Variable.Symmetric($"P{k}", 2)), Variable.Symmetric("Q", 2));
                return SubjectTo(Entrywise({{call}}) >= 0).Snapshot();
            }
            """);
        var chosen = string.Concat(source.Split('«', '»').Select((piece, position) => position % 2 == 0 ? piece : piece.Split('|')[side]));
        var (compilation, diagnostics) = Compiler.Generate(Compiler.Of(chosen));
        Assert.Empty(diagnostics);
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        return (string)Assembly.Load(image.ToArray()).GetType("User.Lemmas")!.GetMethod("Run")!.Invoke(null, null)!;
    }
}
