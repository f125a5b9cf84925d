using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

/// <summary>Lets Math.NET matrices read like the formulas.</summary>
public static class MatrixExtensions
{
    /// <summary>The same data, printed as <paramref name="name"/>, which defaults to the name of the C# variable.</summary>
    public static MatrixPolynomial Named(this Matrix<double> matrix, [CallerArgumentExpression(nameof(matrix))] string name = "") =>
        ((MatrixPolynomial)matrix).Named(name);

    extension(Matrix<double> matrix)
    {
        /// <summary>The transpose.</summary>
        public Matrix<double> T => matrix.Transpose();
    }
}
