namespace PdRci.Modeling;

/// <summary>Eigenvalues and their kin, of a matrix's symmetric part.</summary>
internal static class Spectrum
{
    public static IEnumerable<double> Of(Matrix<double> matrix) => (Lmi.He(matrix) / 2).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real);

    /// <summary>Eigenvalues are only accurate beside the largest, so that of a definite matrix in mixed units is taken from the inverse.</summary>
    public static double Smallest(Matrix<double> matrix) => Factor(matrix)?.Solve(Lmi.Eye(matrix.RowCount)) is { } inverse && inverse.Enumerate().All(double.IsFinite)
        ? 1 / Of(inverse).Max()
        : Of(matrix).Min();

    /// <summary>Cholesky's pivots, whose product is the determinant in any units. Null unless the matrix is positive definite.</summary>
    public static IEnumerable<double>? Pivots(Matrix<double> matrix) => Factor(matrix)?.Factor.Diagonal().Select(root => root * root);

    private static MathNet.Numerics.LinearAlgebra.Factorization.Cholesky<double>? Factor(Matrix<double> matrix)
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
