using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Modeling;

/// <summary>Lets Math.NET matrices read like the formulas.</summary>
public static class MatrixExtensions
{
    extension(Matrix<double> matrix)
    {
        /// <summary>The transpose.</summary>
        public Matrix<double> T => matrix.Transpose();
    }
}
