using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Geometry.Tests;

internal static class Shapes
{
    public static Vector<double> Point(params double[] entries) => Vector<double>.Build.Dense(entries);

    /// <summary>Each row is (a, b).</summary>
    public static Polytope Rows(params double[][] rows) =>
        Polytope.FromInequalities(Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => row[..^1])), Point([.. rows.Select(row => row[^1])]));

    public static Matrix<double> Gaussian(int rows, int columns, int seed) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(new Random(seed)));

    public static Matrix<double> Identity(int d) => Matrix<double>.Build.DenseIdentity(d);

    /// <summary>The rows of Σ|xⱼ| ≤ 1, up to sign. Half of all facets meet at each vertex.</summary>
    public static Matrix<double> CrossRows(int d) => Matrix<double>.Build.Dense(1 << (d - 1), d, (i, j) => ((i >> j) & 1) == 0 ? 1 : -1);

    public static void AssertClose(double expected, double actual, double relative = 1e-11) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
