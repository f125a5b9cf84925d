namespace PdRci.Samples;

/// <summary>
/// Mean-square stability of x⁺ = Aⁱx, where the mode i jumps to j with probability π[i, j] (Costa and Fragoso, J. Math. Anal. Appl. 179, 1993).
/// The condition is exact. The template has one index, so it gives one LMI for each mode.
/// </summary>
public static partial class MarkovJump
{
    /// <summary>Two modes that are stable on their own.</summary>
    public static PerVertex<Matrix<double>> Modes => [Mat([[0, 2], [0, 0.5]]), Mat([[0.5, 0], [2, 0]])];

    public static Matrix<double> Jumps => Mat([[0.9, 0.1], [0.3, 0.7]]);

    [LmiTemplate]
    public static Affine Decrease(Vertex i, PerVertex<Matrix<double>> A, Matrix<double> π, PerVertex<Affine> P, double growth) =>
        growth * P[i] - A[i].T * Sum(P.Select((Pj, j) => π[i, j] * Pj)) * A[i];

    /// <summary>The factor by which the mean of |x|² grows at each step. Below 1 the plant is stable.</summary>
    public static double Growth(PerVertex<Matrix<double>> A, Matrix<double> π)
    {
        var P = PerVertex.Of(A.Count, i => Variable.Symmetric($"P{i}", A[i].RowCount));
        return Search.Smallest(growth => SubjectTo(P.Select(Pi => Pi > 0), Decrease(A, π, P, growth) > 0), lower: 0, upper: 100).Value;
    }
}
