namespace PdRci.Invariance;

/// <summary>The point of a polytope with the largest product of distances to its rows.</summary>
internal static class AnalyticCentre
{
    private const int MostSteps = 100;

    /// <summary>Null if the polytope has no inside. A row with nothing opposite it is given a mirror image, so that the point lies about 1 from it.</summary>
    public static Vector<double>? Of(Polytope set)
    {
        foreach (var row in set.A.EnumerateRows().Where(row => row.L1Norm() > 0))
        {
            if (double.IsPositiveInfinity(set.Support(-row)))
            {
                set = set.Intersect(Polytope.FromInequalities(-row.T, Vector<double>.Build.Dense(1, 2 - set.Support(row))));
            }
        }

        if (set.InnerPoint() is not { } inner)
        {
            return null;
        }

        // Newton's method on the barrier, damped so that it stays inside.
        var y = Vector<double>.Build.Dense(inner);
        for (var step = 0; step < MostSteps; step++)
        {
            var scaled = Matrices.RowsOver(set.A, (set.B - (set.A * y)).PointwiseMaximum(double.Epsilon));
            var change = scaled.QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Thin).Solve(Vector<double>.Build.Dense(scaled.RowCount, -1));
            var decrement = (scaled * change).L2Norm();
            y += change / (1 + decrement);
            if (!(decrement > 1e-12))
            {
                break;
            }
        }

        return y;
    }
}
