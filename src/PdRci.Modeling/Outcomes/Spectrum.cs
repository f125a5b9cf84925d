namespace PdRci.Modeling;

internal static class Spectrum
{
    /// <summary>The eigenvalues of the symmetric part.</summary>
    public static IEnumerable<double> Of(Matrix<double> matrix) =>
        ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real);
}
