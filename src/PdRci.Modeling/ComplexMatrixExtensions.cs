using System.Runtime.CompilerServices;
using Complex = System.Numerics.Complex;

namespace PdRci.Modeling;

/// <summary>Lets Math.NET's complex matrices read like the formulas.</summary>
public static class ComplexMatrixExtensions
{
    /// <inheritdoc cref="MatrixExtensions.Named"/>
    public static MatrixPolynomial Named(this Matrix<Complex> matrix, [CallerArgumentExpression(nameof(matrix))] string name = "") =>
        ((MatrixPolynomial)matrix).Named(name);

    extension(Matrix<Complex> matrix)
    {
        /// <summary>The conjugate transpose.</summary>
        public Matrix<Complex> H => matrix.ConjugateTranspose();
    }
}
