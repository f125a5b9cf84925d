using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>
/// The volume maximisation of the paper's appendix, for any polytope {x : Px ≤ 1} whose rows are variables:
/// minimise the sum, over sample points x̃, of how far Px̃ exceeds 1.
/// </summary>
public static class SampledVolume
{
    private const int PointsPerEdge = 4;

    /// <summary>A model that draws each polytope towards the samples. Add the constraints that hold it back with <c>SubjectTo</c>.</summary>
    /// <param name="polytopes">The rows P of each polytope. Stack P on −P for |Px| ≤ 1, and stack polytopes to aim at their intersection.</param>
    /// <param name="samples">The points, as columns. Points on the boundary of a box that holds the polytopes are enough.</param>
    public static Model Maximize(IEnumerable<Affine> polytopes, Matrix<double> samples)
    {
        Affine[] rows = [.. polytopes];
        var σ = Variable.Full("σ", rows.Length, samples.ColumnCount);
        return Minimize(Sum(σ))
            .SubjectTo(Entrywise(σ) >= 0)
            .SubjectTo(rows.Select((P, m) => (Entrywise(P * samples.Named() - Ones(P.Rows, 1) * σ.Row(m)) <= 1).Named($"samples {m}")));
    }

    /// <summary>Points of the box between two corners, as columns: its corners, or those and three more on each edge.</summary>
    /// <exception cref="ArgumentException">The corners differ in length, or have more than 12 coordinates.</exception>
    public static Matrix<double> BoxSamples(Vector<double> lower, Vector<double> upper, SamplePlacement placement = SamplePlacement.Corners)
    {
        var n = lower.Count;
        if (upper.Count != n || n > SizeLimits.CornerStates)
        {
            throw new ArgumentException($"The corners have {n} and {upper.Count} coordinates. Give both the same number, at most {SizeLimits.CornerStates}.");
        }

        var corners = Enumerable.Range(0, 1 << n).Select(bits => Enumerable.Range(0, n).Select(j => (double)((bits >> j) & 1)).ToArray()).ToList();
        var onEdges = from corner in corners
                      from axis in Enumerable.Range(0, n)
                      where placement == SamplePlacement.Boundary && corner[axis] == 0
                      from step in Enumerable.Range(1, PointsPerEdge - 1)
                      select corner.Select((share, j) => j == axis ? (double)step / PointsPerEdge : share).ToArray();
        var shares = corners.Concat(onEdges).ToList();
        return Matrix<double>.Build.Dense(n, shares.Count, (j, point) => lower[j] + (shares[point][j] * (upper[j] - lower[j])));
    }
}
