namespace PdRci.Modeling;

public static partial class Lmi
{
    /// <summary>The length of a vector, or the largest singular value of a matrix.</summary>
    public static Convex Norm(Affine x) => new(Atoms.Norm(x));

    /// <summary>The root of the sum of the squared entries.</summary>
    public static Convex FrobeniusNorm(Affine x) => new(Atoms.Length("normF", x));

    /// <summary>The sum of the squared entries: xᵀx for a column.</summary>
    public static Convex SumSquares(Affine x) => new(Atoms.SumSquares(x, Formula.Call("sumsquares", x.Formula)));

    /// <summary>xᵀQx, for a column x and Q ≽ 0.</summary>
    public static Convex QuadraticForm(Affine x, Matrix<double> q) => new(Atoms.QuadraticForm(x, q));

    /// <summary>The exponential of a 1×1 expression or of a convex function.</summary>
    public static Convex Exp(Convex x) => new(Atoms.Exp(x.Bound));

    /// <summary>The natural logarithm of a 1×1 expression or of a concave function, which it keeps positive.</summary>
    public static Concave Log(Concave x) => new(Atoms.Log(x.Bound));

    /// <summary>The sum of a vector's magnitudes, or a matrix's largest column sum of them.</summary>
    public static Convex OneNorm(Affine x) => new(Atoms.LargestColumnSum("norm1", x.Rows == 1 ? x.T : x, x.Formula));

    /// <summary>The largest of a vector's magnitudes, or a matrix's largest row sum of them.</summary>
    public static Convex InfinityNorm(Affine x) => new(Atoms.LargestColumnSum("normInf", x.Rows == 1 ? x : x.T, x.Formula));

    /// <summary>The largest eigenvalue of a symmetric matrix.</summary>
    public static Convex MaxEigenvalue(Affine x) => new(Atoms.MaxEigenvalue(x));

    /// <summary>The smallest eigenvalue of a symmetric matrix.</summary>
    public static Concave MinEigenvalue(Affine x) => new(Atoms.MinEigenvalue(x));

    /// <summary>The geometric mean of the entries, which it keeps nonnegative.</summary>
    public static Concave GeoMean(Affine x) => new(Atoms.GeoMean(x));

    /// <summary>det(X)^(1/n) of a symmetric matrix, which it keeps positive semidefinite.</summary>
    public static Concave RootDet(Affine x) => new(Atoms.RootDet(x));

    /// <summary>The sum of convex functions; 0 if there are none.</summary>
    public static Convex Sum(IEnumerable<Convex> terms) => new(Sum(terms.Select(term => term.Bound)));

    /// <summary>The sum of concave functions; 0 if there are none.</summary>
    public static Concave Sum(IEnumerable<Concave> terms) => new(Sum(terms.Select(term => term.Bound)));

    /// <summary>log det X of a symmetric matrix, which it keeps positive definite.</summary>
    public static LogDeterminant LogDet(Affine x) => new(x);
}
