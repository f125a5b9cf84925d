namespace PdRci.Samples;

/// <summary>
/// Poly-quadratic stability of x⁺ = A(ξ)x, where ξ may jump anywhere at each step (Daafouz and Bernussou, Systems &amp; Control Letters 43, 2001).
/// The Lyapunov matrix is the inverse of S at the vertices, and the slack G keeps the condition linear in ξ and in ξ⁺.
/// </summary>
public static partial class PolyQuadratic
{
    /// <summary>Ando and Shih's pair. Its joint spectral radius is 1, where a constant Lyapunov matrix can only prove √2.</summary>
    public static PerVertex<Matrix<double>> Pair => [Mat([[1, 0], [1, 0]]), Mat([[0, 1], [0, -1]])];

    [LmiTemplate]
    public static Affine Decrease(Vertex i, [Simplex("ξ⁺")] Vertex j, PerVertex<Matrix<double>> A, PerVertex<Affine> S, PerVertex<Affine> G) =>
        Block([[He(G[i]) - S[i], Star],
               [A[i] * G[i],     S[j]]]);

    /// <summary>The least proved growth per step, with one S for each vertex or one for all.</summary>
    public static double Growth(PerVertex<Matrix<double>> A, bool isConstant)
    {
        var n = A[0].RowCount;
        var common = Variable.Symmetric("S", n);
        var S = PerVertex.Of(A.Count, i => isConstant ? common : Variable.Symmetric($"S{i}", n));
        var G = PerVertex.Of(A.Count, i => Variable.Full($"G{i}", n, n));
        return Search.Smallest(ρ => SubjectTo(Decrease(A.Map(vertex => vertex / ρ), S, G) > 0), lower: 0.1, upper: 10).Value;
    }
}
