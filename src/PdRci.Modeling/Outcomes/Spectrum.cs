using MathNet.Numerics.LinearAlgebra.Factorization;

namespace PdRci.Modeling;

/// <summary>Eigenvalues and their kin, of a matrix's symmetric part.</summary>
internal static class Spectrum
{
    public static IEnumerable<double> Of(Matrix<double> matrix) => Eigen(matrix)?.D.Diagonal() ?? Enumerable.Repeat(double.NaN, matrix.RowCount);

    /// <summary>The largest singular value, of any matrix.</summary>
    public static double Norm(Matrix<double> matrix) =>
        Of(Lmi.Mat([[Lmi.Zeros(matrix.RowCount, matrix.RowCount), matrix], [matrix.T, Lmi.Zeros(matrix.ColumnCount, matrix.ColumnCount)]])).Max();

    /// <summary>Eigenvalues are only accurate beside the largest, so that of a definite matrix in mixed units is taken from the inverse.</summary>
    public static double Smallest(Matrix<double> matrix) => Factor(matrix)?.Solve(Lmi.Eye(matrix.RowCount)) is { } inverse && inverse.Enumerate().All(double.IsFinite)
        ? 1 / Of(inverse).Max()
        : Of(matrix).Min();

    /// <summary>Cholesky's pivots, whose product is the determinant in any units. Null unless the matrix is positive definite.</summary>
    public static IEnumerable<double>? Pivots(Matrix<double> matrix) => Factor(matrix)?.Factor.Diagonal().Select(root => root * root);

    /// <summary>R with RᵀR equal to the matrix, or null if that is not positive semidefinite. A unit diagonal keeps the test free of units.</summary>
    public static Matrix<double>? Root(Matrix<double> matrix)
    {
        const double RoundOff = 1e-13;
        var sizes = matrix.Diagonal().Map(entry => entry == 0 ? 1 : Math.Sqrt(Math.Abs(entry)));
        var scaled = (Lmi.He(matrix) / 2).MapIndexed((i, j, entry) => entry / (sizes[i] * sizes[j]));
        if (matrix.RowCount == 0 || Eigen(scaled) is not { } parts)
        {
            return matrix.RowCount == 0 ? matrix : null;
        }

        var (values, noise) = (parts.D.Diagonal(), RoundOff * matrix.RowCount);
        return values.Minimum() < -noise ? null : Lmi.Diag(values.Map(value => value > noise ? Math.Sqrt(value) : 0)) * parts.EigenVectors.T * Lmi.Diag(sizes);
    }

    /// <summary>Null where Math.NET's iteration does not converge.</summary>
    private static Evd<double>? Eigen(Matrix<double> matrix)
    {
        try
        {
            return matrix.Enumerate().All(double.IsFinite) ? (Lmi.He(matrix) / 2).Evd(Symmetricity.Symmetric) : null;
        }
        catch (MathNet.Numerics.NonConvergenceException)
        {
            return null;
        }
    }

    private static Cholesky<double>? Factor(Matrix<double> matrix)
    {
        try
        {
            return (Lmi.He(matrix) / 2).Cholesky();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
