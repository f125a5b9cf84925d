namespace PdRci.Modeling.Tests;

public class FunctionTests
{
    private static readonly Matrix<double> Value = Mat([[4, 1, -2], [1, 3, 0], [-2, 0, 5]]);

    private readonly Affine X = Variable.Symmetric("X", 3);
    private readonly Scalar t = Variable.Scalar("t");

    [Fact]
    public void Each_convex_function_bounds_its_true_value()
    {
        (Convex Function, double Value)[] cases =
        [
            (Norm(X[..2, ..]), Value.SubMatrix(0, 2, 0, 3).L2Norm()),
            (Norm(X.Row(0)), Math.Sqrt(21)),
            (FrobeniusNorm(X), Math.Sqrt(60)),
            (OneNorm(X[..2, ..]), 5),
            (OneNorm(X.Row(0)), 7),
            (InfinityNorm(X[..2, ..]), 7),
            (InfinityNorm(X.Column(0)), 4),
            (Sum(Enumerable.Range(0, 3).Select(i => OneNorm(X.Row(i)))) / 2, 9),
            (MaxEigenvalue(-X), -Value.Evd().EigenValues.Min(λ => λ.Real)),
            (SumSquares(X), 60),
            (QuadraticForm(X.Column(0), Mat([[1, 1, 0], [1, 1, 0], [0, 0, 2]])), 25 + 8),
            (Exp(Norm(X.Row(1)) - 1), Math.Exp(Math.Sqrt(10) - 1)),
            (Trace(X) - Log(X[0, 0]) - 2 * LogDet(X), 12 - Math.Log(4) - (2 * Math.Log(43))),
            (2 * OneNorm(X) + Trace(X) - GeoMean(Diag(X)), 14 + 12 - Math.Cbrt(60)),
        ];
        foreach (var (function, value) in cases)
        {
            var solved = Optimal(Minimize(t).SubjectTo(X.EqualTo(Value), function <= t));
            Assert.Equal(value, solved[t], 1e-6);
            Assert.Equal(value, solved[function], 1e-6);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void Each_concave_function_bounds_its_true_value(int n)
    {
        var root = RandomMatrix(new(n), n, n);
        var (value, S) = (root * root.T + I, Variable.Symmetric("S", n));
        (Concave Function, double Value)[] cases =
        [
            (RootDet(S), Math.Pow(value.Determinant(), 1.0 / n)),
            (GeoMean(Diag(S)), Math.Exp(value.Diagonal().Average(Math.Log))),
            (MinEigenvalue(S), value.Evd().EigenValues.Min(λ => λ.Real)),
        ];
        Assert.All(cases, item => Optimum(item.Value, Maximize(t).SubjectTo(S.EqualTo(value), t <= item.Function)));
    }

    /// <summary>Under tr(CX) ≤ n the maximiser is C⁻¹, and the multiplier is 1.</summary>
    [Fact]
    public void Log_det_has_its_own_value_and_duals()
    {
        var budget = Trace(Value * X) <= 3;
        var solved = Optimal(Maximize(LogDet(X)).SubjectTo(budget));
        Assert.Equal(-Math.Log(Value.Determinant()), solved.Objective, 1e-6);
        Assert.Equal(1, solved.Dual(budget)[0, 0], 1e-5);
        Optimum(3, Minimize(Trace(Value * X)).SubjectTo(LogDet(X) >= -Math.Log(Value.Determinant())));
    }

    [Fact]
    public void Log_dets_add_up() => Optimum(4 * Math.Log(2), Maximize(LogDet(X) + LogDet(t)).SubjectTo(Trace(X) + t <= 8));

    [Theory]
    [InlineData(1)]
    [InlineData(1e-5)]
    [InlineData(1e5)]
    public void Log_det_stands_beside_other_terms_in_any_units(double unit)
    {
        var S = Diag([unit, 1, unit * unit]) * Value * Diag([unit, 1, unit * unit]);
        var optimum = -Math.Log(43 * Math.Pow(unit, 6)) - 3;

        Optimum(optimum, Maximize(LogDet(X) - Trace(S * X)), 1e-6 * Math.Abs(optimum));
        Optimum(-optimum, Minimize(Trace(S * X) - LogDet(X)), 1e-6 * Math.Abs(optimum));
        Optimum(optimum, Maximize(t - Trace(S * X)).SubjectTo(LogDet(X) > t), 1e-6 * Math.Abs(optimum));
    }

    /// <summary>Under Σ uᵢxᵢ ≤ 1, Σ wᵢ log xᵢ is greatest at xᵢ = wᵢ/(uᵢΣw), with the multiplier Σw.</summary>
    [Fact]
    public void Logarithms_and_exponentials_meet_their_closed_forms_in_any_units()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (random, n) = (new Random(seed), 1 + (seed % 9));
            double[] Draw(double orders) => [.. RandomMatrix(random, n, 1).Enumerate().Select(share => Math.Pow(10, orders * share))];
            var (x, u, w, mean) = (Variable.Vector("x", n), Draw(6), Draw(1), seed - 20.0);
            var (budget, utility) = (Sum(Diag(u) * x) <= 1, Sum(Enumerable.Range(0, n).Select(i => w[i] * Log(x[i]))));
            var best = Enumerable.Range(0, n).Sum(i => w[i] * Math.Log(w[i] / (u[i] * w.Sum())));
            var least = n * Math.Exp(mean + w.Average(Math.Log));

            Optimum(best, Maximize(utility).SubjectTo(budget), 1e-6 * Math.Abs(best));
            Assert.Equal(1, Optimal(Maximize(utility).SubjectTo(budget)).Dual(budget)[0, 0] / w.Sum(), 1e-3);
            Assert.IsType<Infeasible>(SubjectTo(budget, utility >= best + 0.01).Solve());
            Assert.IsType<Solved>(SubjectTo(budget, utility > best - 0.01).Solve());
            Optimum(least, Minimize(Sum(Enumerable.Range(0, n).Select(i => w[i] * Exp(u[i] * x[i])))).SubjectTo(Sum(Diag(u) * x).EqualTo(n * mean)), 1e-6 * least);
        }
    }

    [Fact]
    public void An_exponential_may_leave_the_objective_unbounded() => Assert.IsType<Unbounded>(Minimize(Exp(-t) - t).Solve());

    [Fact]
    public void What_has_no_exponential_cone_says_so()
    {
        var model = Minimize(Exp(t) - t);
        Assert.StartsWith("The SDPA format has no exponential cone", Assert.Throws<NotSupportedException>(() => Conic.SdpaFile.Write(model.ToConic(), TextWriter.Null)).Message);
        Assert.StartsWith("CSDP has no exponential cone", Assert.Throws<NotSupportedException>(() => model.Solve(new() { Solver = new Conic.CsdpSolver() })).Message);
    }

    [Theory]
    [InlineData(3, 1e-6)]
    [InlineData(7, 1e-6)]
    [InlineData(7, 1e6)]
    public void Least_squares_agree_with_the_QR_factors(int equations, double unit)
    {
        var (A, b, x) = (RandomMatrix(new(1), equations, 3), RandomMatrix(new(2), equations, 1), Variable.Vector("x", 3));
        Close(A.QR().Solve(b), Optimal(Minimize(SumSquares(unit * ((A * x) - b))))[x], 1e-4);
    }

    [Fact]
    public void An_indefinite_form_is_refused() => Assert.Contains("not positive semidefinite", Fault(() => QuadraticForm(X.Column(0), Diag([1e9, 1, -1e-9]))));

    [Fact]
    public void A_negative_weight_is_refused() => Assert.Contains("turns its curvature round", Fault(() => -1 * Norm(X)));
}
