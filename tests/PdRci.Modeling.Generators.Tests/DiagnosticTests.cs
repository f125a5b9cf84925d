using System.Globalization;
using Microsoft.CodeAnalysis;

namespace PdRci.Modeling.Generators.Tests;

/// <summary>«» mark the exact place of the one diagnostic that each case must give.</summary>
public class DiagnosticTests
{
    private const string Head = "[LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> X, Matrix<double> A, Scalar t)";

    [Theory]
    [InlineData("PDRCI001", "=> Block([[X[k], Star], «[X[k]]»]);", "Block row 1 has 1 blocks but row 0 has 2. Fill the gaps with 0 or Star.")]
    [InlineData("PDRCI002", "=> «Block([[X[k], Star, 0], [A, X[k], 0]])»;", "2 rows of 3 blocks")]
    [InlineData("PDRCI002", "=> «Block([[X[k], A]])»;", "write a rectangle with HStack and VStack")]
    [InlineData("PDRCI003", "=> Block([[X[k], 0], [0, «Star»]]);", "Block [1,1] is Star")]
    [InlineData("PDRCI004", "=> Block([[X[k], Star], [«Star», X[k]]]);", "Blocks [1,0] and [0,1] are both Star")]
    [InlineData("PDRCI005", "=> Block([[X[k], Star], [A, «-1»]]);", "Write -I, which fits any size.")]
    [InlineData("PDRCI005", "=> Block([[X[k], Star], [A, «2.5»]]);", "Write 2.5 * I")]
    [InlineData("PDRCI009", "{ var sum = X[k]; «foreach (var x in X) { sum += x; }» return sum; }", "because it has a loop; write a sum as Sum(")]
    [InlineData("PDRCI009", "{ «A.Clear();» return A * X[k]; }", "it calls Clear for its effect")]
    [InlineData("PDRCI009", "=> X[k] + «BlockDiag([.. X.Take(k)])»;", "This part of T runs interpreted, with the same result but slower, because the blocks of this BlockDiag")]
    [InlineData("PDRCI009", "=> Sum(X.Select(x => «A * X[k]»).Skip(1));", "end the list with the Select")]
    [InlineData("PDRCI009", "=> Kron(A, Sum(X.Select(x => x + «Twice(X[k])»))); static Affine Twice(Affine x) => 2 * x;", "Twice is not marked")]
    [InlineData("PDRCI009", "=> «Twice(X[k])»; static Affine Twice(Affine x) => 2 * x; [LmiTemplate] static Affine U(Vertex l, PerVertex<Affine> Y) => -T(l, Y, Eye(2), 1);", "part of T")]
    [InlineData("PDRCI009", "=> «U(k, X)»; [LmiTemplate] static Affine U<V>(Vertex k, PerVertex<V> X) where V : Affine => X[k];", "because U or its type is generic")]
    [InlineData("PDRCI009", "=> A * «Twice(X[k])»; static Affine Twice(Affine x) => 2 * x;", "Twice is not marked [LmiTemplate]")]
    [InlineData("PDRCI009", "=> «new Simplex(\"θ\", 2)[0]» * X[k];", "depends on a parameter that is not one of its indices")]
    public void A_fault_in_the_body_is_marked(string id, string body, string message) => AssertOnly(id, Compiler.InClass($"{Head} {body}"), message);

    [Theory]
    [InlineData("PDRCI006", "[LmiTemplate] static Affine T(Vertex k, Vertex «l», PerVertex<Affine> X) => X[k];", "The index l is never used")]
    [InlineData("PDRCI007", """[LmiTemplate] static Affine T(Vertex k, [Simplex("θ")] PerVertex<Affine> X) => X[«k»];""", "runs over \"ξ\", but X belongs to \"θ\"")]
    [InlineData("PDRCI007", """record P([Simplex("ξ")] PerVertex<Affine> X); [LmiTemplate] static Affine T([Simplex("ξ⁺")] Vertex m, P p) => p.X[«m»];""", "X belongs to \"ξ\"")]
    [InlineData("PDRCI007", """[LmiTemplate] static Affine U([Simplex("θ")] Vertex m, PerVertex<Affine> X) => X[m]; [LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> X) => U(«k», X);""", "m belongs to")]
    [InlineData("PDRCI008", "class «Inner» { [LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> X) => X[k]; }", "Declare that type partial")]
    [InlineData("PDRCI009", "public partial class Base { [LmiTemplate] public virtual Affine «T»(Vertex k, PerVertex<Affine> X) => X[k]; }", "an override may replace its body")]
    [InlineData("PDRCI010", "[LmiTemplate] static Affine «T»(Affine X) => X;", "parameters of type Vertex")]
    [InlineData("PDRCI010", "[LmiTemplate] static Constraint «T»(Vertex k, PerVertex<Affine> X) => X[k] > 0;", "must return Affine")]
    [InlineData("PDRCI010", "[LmiTemplate] static Affine T(Vertex k, PerVertex<Affine> X) => X[k]; [LmiTemplate] static Affine «T»(Vertex k, Vertex l, PerVertex<Affine> Y) => Y[k] + Y[l];", "parameters of Lemmas.T(Vertex, PerVertex<Affine>), so a call could mean either; rename")]
    [InlineData("PDRCI010", "[LmiTemplate] static Affine «T»<V>(Vertex k, PerVertex<V> X) where V : Affine => X[k]; static int T<W>(PerVertex<W> X) => 0;", "rename one of them")]
    [InlineData("CS0619", "static Affine F(Scalar t, Affine P) => «t * P»;", "use a Schur complement (Schur), fix one factor and iterate (Linearized, Search.Successive), or bisect")]
    [InlineData("CS0619", "static Affine F(Affine Q, Affine P) => «Q.T * P»;", "not affine")]
    [InlineData("CS0619", "static Constraint F(Affine X, Scalar t) => «LogDet(X) <= t»;", "This is not convex")]
    [InlineData("CS0619", "static Affine F(Affine x) => «x.T * x»;", "For x.T * x write SumSquares(x)")]
    [InlineData("CS0619", "static Model F(Affine X) => «Maximize(Norm(X))»;", "This is not convex")]
    [InlineData("CS0619", "static Model F(Affine X) => «Minimize(RootDet(X))»;", "This is not convex")]
    [InlineData("CS0619", "static Constraint F(Affine X) => «Norm(X) >= 1»;", "This is not convex")]
    [InlineData("CS0619", "static Constraint F(Affine X, Scalar t) => «t >= GeoMean(X)»;", "This is not convex")]
    public void A_fault_in_a_member_is_marked(string id, string members, string message) => AssertOnly(id, Compiler.InClass(members), message);

    [Theory]
    [InlineData("=> Block([[t, Star], [1, Trace(X[k])]]);")]
    [InlineData("=> Block([[X[k], Star], [A, -I]]);")]
    [InlineData("=>\n#pragma warning disable PDRCI009\nBlockDiag([.. X.Take(k)]);")]
    [InlineData("=> X[k] + Kron(A, X[k]) + A.Named() * X[k];")]
    [InlineData("{ if (k.Index == 0) { return A; } else if (k < 3) return X[k][k]; else throw new Exception(); }")]
    public void Sound_or_silenced_code_is_left_alone(string body) => Assert.Empty(Compiler.Generate(Compiler.Of(Compiler.InClass($"{Head} {body}"))).Diagnostics);

    [Fact]
    public void Every_diagnostic_is_documented()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "templates.md"));
        var catalogue = typeof(Catalogue).GetFields().Select(field => field.GetValue(null)).OfType<DiagnosticDescriptor>().ToList();
        Assert.Equal(10, catalogue.Count);
        Assert.All(catalogue, descriptor => Assert.Contains($"| {descriptor.Id} | {descriptor.DefaultSeverity.ToString().ToLowerInvariant()} |", page));
    }

    private static void AssertOnly(string id, string marked, string message)
    {
        var diagnostic = Assert.Single(Compiler.Generate(Compiler.Of(marked.Replace("«", "").Replace("»", ""))).Diagnostics);
        Assert.Equal((id, marked.IndexOf('«'), marked.IndexOf('»') - 1), (diagnostic.Id, diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.End));
        Assert.Contains(message, diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }
}
