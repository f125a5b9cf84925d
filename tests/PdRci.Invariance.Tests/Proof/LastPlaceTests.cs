using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;
using static PdRci.Invariance.Tests.PaperExamples;
using Point = (PdRci.Invariance.Tests.Fraction X, PdRci.Invariance.Tests.Fraction Y);

namespace PdRci.Invariance.Tests;

/// <summary>One number of a sound result moves until its claim is just false. Fractions, on the corners of a polygon, say where that is.</summary>
public class LastPlaceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_polytope_is_rejected_from_the_first_double_that_fails(int seed)
    {
        var given = Draw(seed);
        var set = Found.Verified(new(given), new() { Gain = [Baselines.LqrGain(new(given))] }).Set;
        var (F, K) = (set.P[0], set.K[0]);
        Func<double, (PlantDefinition Plant, Matrix<double> F, double Decay)>[] moves =
        [
            t => (given with { WMax = [t * given.WMax![0]] }, F, 1),
            t => (given with { UMax = [1 / t], XMax = [3 / t, 3 / t] }, F, 1),
            t => (given with { A = given.A.Map(A => t * A) }, F, 1),
            t => (given, F / t, 1),
            t => (given, F, 1 / t),
        ];

        Assert.All(moves, move => AssertSharp(
            t => IsSound(move(t).Plant, move(t).F, K, move(t).Decay),
            t => Verifier.Verify(new(move(t).Plant), new([move(t).F, move(t).F], Identity(2), set.K), move(t).Decay),
            acceptsFrom: 1e-14));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_ellipsoid_is_rejected_from_the_first_double_that_fails(int seed)
    {
        var given = Draw(seed) with { E = null, WMax = null };
        var set = (EllipsoidSet)((SynthesisResult)Synthesis.Run(new(given), new() { Shape = SetShape.Ellipsoid, FixedGain = true, Decay = 0.97 })).SafeSet;
        var (Q, K) = (set.Shape, set.Gain.K[0]);
        Fraction Form(Point a, Point b) => (a.X * ((b.X * Q[0, 0]) + (b.Y * Q[0, 1]))) + (a.Y * ((b.X * Q[1, 0]) + (b.Y * Q[1, 1])));

        // λ²Q − ΦQΦᵀ must be semidefinite at both vertices.
        bool Contracts(Fraction λ) => given.A.Select(A => Loop(A, given.B[0], K)).All(Φ =>
        {
            Fraction Entry(int i, int j) => (λ * λ * Q[i, j]) - Form(Φ[i], Φ[j]);
            return Entry(0, 0) >= 0.0 && Entry(1, 1) >= 0.0 && Entry(0, 0) * Entry(1, 1) >= Entry(0, 1) * Entry(0, 1);
        });

        AssertSharp(t => Contracts(1 / t), t => Verifier.Prove(new(given), set, 1 / t), acceptsFrom: 1e-9);
        AssertSharp(t => Form(Row(K, 0), Row(K, 0)) <= (Fraction)(1 / t) * (1 / t), t => Verifier.Prove(new(given with { UMax = [1 / t] }), set, 1), acceptsFrom: 1e-14);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_cost_bound_is_accepted_down_to_the_last_double(int seed)
    {
        var given = Draw(seed) with { E = null, WMax = null, Qx = Identity(2), Gamma = 20 };
        var set = Found.Verified(new(given), new() { Gain = [Baselines.LqrGain(new(given))] }).Set;
        bool IsBelow(double gamma) => Corners(set.P[0]).All(x => set.Q!.All(Q =>
            (x.X * x.X * Q[1, 1]) - (x.X * x.Y * Q[0, 1] * 2.0) + (x.Y * x.Y * Q[0, 0]) <= (((Fraction)Q[0, 0] * Q[1, 1]) - ((Fraction)Q[0, 1] * Q[0, 1])) * gamma));

        AssertSharp(t => IsBelow(20 / t), t => Verifier.Verify(new(given with { Gamma = 20 / t }), set), acceptsFrom: 0);
    }

    [Fact]
    public void Slices_are_rejected_once_one_of_them_breaks_a_limit()
    {
        var set = Found.Verified(Found.DoubleIntegrator, Found.Paper with { Stage2Steps = 8 }).Set;
        Fraction Input(Point y, int k) => Dot(Row(set.K[k], 0), (Dot(Row(set.W, 0), y), Dot(Row(set.W, 1), y)));

        AssertSharp(
            t => Enumerable.Range(0, 2).All(k => Corners(set.P[k]).All(y => Input(y, k) <= 1 / t)),
            t => Verifier.Verify(new(DoubleIntegrator with { UMax = [1 / t] }), set),
            acceptsFrom: null);
    }

    [Theory]
    [InlineData(1, 0, 0, 1e-17, "leaves the set")]
    [InlineData(1e17, 0.1, -1e18, 0, "leaves the set")]
    [InlineData(0, 1e-19, 3e18, 0, "breaks a limit")]
    public void What_rounding_would_hide_gets_a_counterexample(double a, double b, double k, double w, string claim)
    {
        var plant = new Plant(new() { A = [Rows([a])], B = [Rows([b])], E = [Rows([w])], XMax = [1], UMax = [2e18], WMax = [1] });
        var found = Verifier.Prove(plant, new PolytopeSet(Polytope.Symmetric(Rows([1])), new([Rows([k])])), decay: 1);
        var (x, push) = ((Fraction)found.Counterexample!.State[0], (Fraction)found.Counterexample.Disturbance[0]);

        Assert.Contains(claim, found.Failure);
        Assert.True(x.Abs() <= 1.0 && push.Abs() <= 1.0);
        Assert.False(((x * a) + (x * b * k) + (push * w)).Abs() <= 1.0 && (x * k).Abs() <= 2e18);
    }

    /// <summary>Bisects over the doubles from 1, where the claim holds, to 1000, where it does not.</summary>
    private static void AssertSharp(Func<double, bool> holds, Func<double, Verification> verify, double? acceptsFrom)
    {
        var (good, bad) = (1.0, 1000.0);
        Assert.True(holds(good) && !holds(bad));
        while (Math.BitIncrement(good) < bad)
        {
            (good, bad) = (good + bad) / 2 is var middle && holds(middle) ? (middle, bad) : (good, middle);
        }

        Assert.All([bad, Math.BitIncrement(bad), bad * (1 + 1e-14), bad * (1 + 1e-9)], t => Assert.True(holds(t) || !verify(t).IsVerified));
        Assert.Null(verify(acceptsFrom is { } share ? good * (1 - share) : 1).Failure);
    }

    private static PlantDefinition Draw(int seed)
    {
        var random = new Random(seed);
        double Near(double value) => value + (0.1 * (random.NextDouble() - 0.5));
        Matrix<double> A() => Rows([Near(0.95), Near(0.4)], [Near(-0.1), Near(0.9)]);
        return new() { A = [A(), A()], B = [Rows([Near(0.1)], [Near(0.6)])], E = [Rows([Near(1)], [Near(0)])], XMax = [3, 3], UMax = [1], WMax = [Near(0.1) / 3] };
    }

    private static Point Row(Matrix<double> matrix, int i) => (matrix[i, 0], matrix[i, 1]);

    private static Fraction Dot(Point a, Point b) => (a.X * b.X) + (a.Y * b.Y);

    private static Point[] Loop(Matrix<double> A, Matrix<double> B, Matrix<double> K) =>
        [.. Enumerable.Range(0, 2).Select(i => (A[i, 0] + ((Fraction)B[i, 0] * K[0, 0]), A[i, 1] + ((Fraction)B[i, 0] * K[0, 1])))];

    /// <summary>Where any two rows of |Fx| ≤ 1 meet inside the others.</summary>
    private static List<Point> Corners(Matrix<double> F)
    {
        var rows = Enumerable.Range(0, 2 * F.RowCount).Select(i => Row(F.Stack(-F), i)).ToList();
        return
        [
            .. from pair in rows.SelectMany((a, i) => rows.Take(i).Select(b => (A: a, B: b)))
               let determinant = (pair.A.X * pair.B.Y) - (pair.A.Y * pair.B.X)
               where !determinant.Top.IsZero
               let x = ((pair.B.Y - pair.A.Y) / determinant, (pair.A.X - pair.B.X) / determinant)
               where rows.All(row => Dot(row, x) <= 1.0)
               select x,
        ];
    }

    private static bool IsSound(PlantDefinition plant, Matrix<double> F, Matrix<double> K, double decay) => Corners(F).All(x =>
        x.X.Abs() <= plant.XMax![0] && x.Y.Abs() <= plant.XMax[1] && Dot(Row(K, 0), x).Abs() <= plant.UMax![0]
        && plant.A.Select(A => Loop(A, plant.B[0], K)).All(Φ => Enumerable.Range(0, F.RowCount).Select(i => Row(F, i)).All(f =>
            Dot(f, (Dot(Φ[0], x), Dot(Φ[1], x))) + (Dot(f, Row(plant.E![0].Transpose(), 0)).Abs() * plant.WMax![0]) <= decay)));
}
