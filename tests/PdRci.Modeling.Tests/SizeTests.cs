using PdRci.Conic;

namespace PdRci.Modeling.Tests;

/// <summary>Models that are large in the form in which they are written.</summary>
public class SizeTests
{
    private const int Side = 41;

    /// <summary>The Laplacian of a cycle.</summary>
    private static readonly Matrix<double> L = Matrix<double>.Build.Dense(Side, Side, (i, j) => i == j ? 2 : Math.Abs(i - j) is 1 or Side - 1 ? -1 : 0);

    /// <summary>Its largest eigenvalue. The cycle looks the same from every node, so this is each multiplier of the relaxed maximum cut.</summary>
    private static readonly double Top = 2 + (2 * Math.Cos(Math.PI / Side));

    private readonly Affine X = Variable.Symmetric("X", Side);

    [Fact]
    public void The_cheaper_form_gives_the_values_and_duals_of_the_written_one() => AssertCut(new InteriorPointSolver());

    [CsdpFact]
    public void CSDP_gets_the_cheaper_form_too() => AssertCut(new CsdpSolver());

    [Fact]
    public void It_takes_constants_inequalities_free_variables_and_strictness()
    {
        var (t, s) = (Variable.Scalar("t"), Variable.Scalar("s"));
        var model = Maximize(t - s).SubjectTo(3 * X > -3 * I, Trace(X) + Side < 2, t <= Trace(L * X) + (2 * Side), s >= 1);
        Optimum((2 * Top) - 1, model, 1e-5);
    }

    [Fact]
    public void It_finds_certificates_and_rays()
    {
        Assert.IsType<Infeasible>(SubjectTo(X >= 0, Diag(X).EqualTo(Ones(Side, 1)), Trace(L * X) >= 1.01 * Side * Top).Solve());
        Assert.IsType<Solved>(SubjectTo(X > 0, Diag(X).EqualTo(Ones(Side, 1)), Trace(L * X) >= 0.99 * Side * Top).Solve());
        Assert.IsType<Unbounded>(Maximize(Trace(L * X)).SubjectTo(X >= 0, X[0, 0].EqualTo(1)).Solve());
    }

    [Fact]
    public void A_high_order_needs_little_more_memory_than_its_conic_data()
    {
        var ξ = new Simplex("ξ", 4);
        var (A, P) = (ξ.Blend([.. Enumerable.Range(0, 4).Select(k => RandomMatrix(new(k), 4, 4))]), Variable.Symmetric("P", 4).Varying(4, ξ));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var problem = SubjectTo(Polya(Block([[P, Star], [P * A, P]]) > 0, 12)).ToConic();

        Assert.Equal(1140, problem.Cones.Length);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 3 * 12L * problem.A.Values.Length);
    }

    [Fact]
    public void What_cannot_fit_is_refused_before_it_is_built()
    {
        var ξ = new Simplex("ξ", 4);
        var model = SubjectTo(Polya(Variable.Symmetric("P", 12).Varying(4, ξ) > 0, 150));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("Lower the Pólya order", Fault(() => model.Solve()));
        Assert.Contains("Variable Q would have", Fault(() => Variable.Symmetric("Q", 100).Varying(100, ξ)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Fact]
    public void Constraints_and_lists_of_them_mix()
    {
        var (θ, xs) = (new Interval("θ", 0, 1), new[] { Variable.Scalar("x"), Variable.Scalar("y") });
        var arches = xs.Select(x => x >= θ * (1 - θ));

        // At order d the coefficients of θ(1 − θ) are k(d + 2 − k)/((d + 2)(d + 1)).
        Optimum(2.0 / 3, Minimize(Sum(xs)).SubjectTo(xs.Select(x => x > 0), xs[0] <= 1, Polya(arches, 2)));
        Optimum(0.6, Minimize(Sum(xs)).SubjectTo(Polya([xs[0] <= 1, .. arches], (θ, 4))));
        Assert.Contains("does not depend on θ", Fault(() => Polya([xs[0] <= 1], (θ, 4))));
    }

    private void AssertCut(IConicSolver solver)
    {
        var (positive, unit) = (X >= 0, Diag(X).EqualTo(Ones(Side, 1)));
        var solved = Maximize(Trace(L * X)).SubjectTo(positive, unit).Solve(new() { Solver = solver }).EnsureSolved();

        Assert.Equal(Side * Top, solved.Objective, 1e-4);
        Assert.Equal(-Math.Cos(Math.PI / Side), solved[X[3, 4]], 1e-5);
        Close(-Top * Ones(Side, 1), solved.Dual(unit), 1e-5);
        Close((Top * I) - L, solved.Dual(positive), 1e-5);
    }
}
