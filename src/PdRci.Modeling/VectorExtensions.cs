namespace PdRci.Modeling;

/// <summary>Lets Math.NET vectors read like the formulas.</summary>
public static class VectorExtensions
{
    extension(Vector<double> column)
    {
        /// <summary>The vector as a matrix of one row.</summary>
        public Matrix<double> T => column.ToRowMatrix();
    }
}
