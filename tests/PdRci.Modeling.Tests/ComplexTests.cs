using Complex = System.Numerics.Complex;

namespace PdRci.Modeling.Tests;

public class ComplexTests
{
    private static readonly Complex j = Complex.ImaginaryOne;

    /// <summary>Its eigenvalues are 1 and 4.</summary>
    private static readonly Matrix<Complex> C = Mat([[2, 1 + j], [1 - j, 3]]);
    private static readonly Matrix<Complex> A = Mat([[-1 + (2 * j), 3], [j, -4]]);

    private readonly ComplexVariable X = Variable.Hermitian("X", 2);
    private readonly Scalar t = Variable.Scalar("t");

    [Fact]
    public void Values_and_duals_come_back_complex()
    {
        var (positive, unit) = (X >= 0, Trace(X).EqualTo(1));
        var solved = Optimal(Maximize(Trace(C * X)).SubjectTo(positive, unit));

        Assert.Equal(4, solved.Objective, 1e-6);
        Near((C - Identity) / 3, solved[X]);
        Near((4 * Identity) - C, solved.ComplexDual(positive));
        Assert.Equal(-4, solved.Dual(unit)[0, 0], 1e-6);
    }

    [Fact]
    public void A_complex_equality_has_a_complex_dual()
    {
        var Y = Variable.Complex("Y", 2, 2);
        var (general, hermitian) = (Y.EqualTo(C), X.EqualTo(C));
        var solved = Optimal(Minimize(Real(Trace(A.H * Y)) + Trace(C * X)).SubjectTo(general, hermitian));

        Near(A, solved.ComplexDual(general));
        Near(C, solved.ComplexDual(hermitian));
        Near(j * A * C, solved.Complex(j * A * Y));
    }

    [Fact]
    public void He_conjugates()
    {
        var P = Optimal(Minimize(Trace(X)).SubjectTo(X > 0, He(X * A) <= -I))[X];
        Near(-Identity, (A.H * P) + (P * A));
    }

    [Fact]
    public void Star_conjugates() => Optimum(A.L2Norm(), Minimize(t).SubjectTo(Block([[t * I, A], [Star, t * I]]) >= 0));

    [Fact]
    public void Functions_take_complex_arguments()
    {
        (Convex Function, double Value)[] cases =
        [
            (Norm(A * X), (A * C).L2Norm()), (FrobeniusNorm(X), Math.Sqrt(17)), (SumSquares(X.Column(0)), 6), (MaxEigenvalue(X), 4), (-MinEigenvalue(X), -1), (-LogDet(X), -Math.Log(4)),
        ];
        Assert.All(cases, item => Optimum(item.Value, Minimize(t).SubjectTo(X.EqualTo(C), item.Function <= t)));
    }

    [Fact]
    public void A_Hermitian_variable_can_vary()
    {
        var θ = new Interval("θ", 0, 1);
        var P = X.Varying(1, θ);
        var solved = Optimal(Minimize(Trace(P.At(θ.At(0.5)))).SubjectTo(P >= θ * C));
        Near(0.3 * C, solved[P, θ.At(0.3)]);
    }

    /// <summary>The imaginary part of this trace is round-off, and an equation on it would cut the feasible set.</summary>
    [Fact]
    public void Data_that_are_Hermitian_to_rounding_give_a_real_trace()
    {
        var rotation = A.QR().Q;
        Optimum(0.25, Minimize(Trace(X)).SubjectTo(X >= 0, Trace(rotation * C * rotation.H * X).EqualTo(1)));
    }

    [Fact]
    public void A_complex_value_where_a_real_one_belongs_is_refused()
    {
        var positive = X >= I;
        var solved = Optimal(Minimize(Trace(X)).SubjectTo(positive));

        Assert.Contains("is not Hermitian. Write X.H", Fault(() => SubjectTo((X * A) + (X * A).T <= 0)));
        Assert.Contains("is complex. Optimise its Real part", Fault(() => Minimize(X[0, 1])));
        Assert.Contains("is complex. Compare its Real and Imaginary parts", Fault(() => SubjectTo(Entrywise(X) >= 0)));
        Assert.Contains("Ask a solution for Complex(...)", Fault(() => solved[2 * X]));
        Assert.Contains("Call ComplexDual", Fault(() => solved.Dual(positive)));
    }

    private static Matrix<Complex> Identity => Matrix<Complex>.Build.DenseIdentity(2);

    private static void Near(Matrix<Complex> expected, Matrix<Complex> actual) => Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-5);
}
