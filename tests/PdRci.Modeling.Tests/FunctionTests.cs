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

    [Fact]
    public void A_negative_weight_is_refused() => Assert.Contains("turns its curvature round", Fault(() => -1 * Norm(X)));
}
