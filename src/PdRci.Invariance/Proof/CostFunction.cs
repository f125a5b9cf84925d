namespace PdRci.Invariance;

/// <summary>V(x, ξ) = xᵀQ(ξ)⁻¹x, with every Qᵏ positive definite.</summary>
internal sealed class CostFunction
{
    private CostFunction(PerVertex<Matrix<double>> Q) => this.Q = Q;

    public PerVertex<Matrix<double>> Q { get; }

    /// <summary>Any positive definite Q that passes the checks is a proof, so the symmetric part may stand for Q.</summary>
    public static CostFunction? TryCreate(PerVertex<Matrix<double>> Q)
    {
        var symmetric = Q.Map(q => (q + q.Transpose()) / 2);
        return symmetric.All(q => InverseFactor(q) is not null) ? new(symmetric) : null;
    }

    /// <summary>The lower triangular R with RᵀR = Q⁻¹, or null unless Q is positive definite. Units do not affect it.</summary>
    public static Matrix<double>? InverseFactor(Matrix<double> Q)
    {
        // Eliminating on [Q, I] leaves [Lᵀ, L⁻¹] for Q = LLᵀ.
        var n = Q.RowCount;
        var rows = Q.Beside(Matrix<double>.Build.DenseIdentity(n)).ToRowArrays();
        for (var k = 0; k < n; k++)
        {
            if (!(rows[k][k] > 1e-14 * Q.At(k, k) && double.IsFinite(rows[k][k]) && rows[k][k] > 0))
            {
                return null;
            }

            var root = Math.Sqrt(rows[k][k]);
            for (var j = k; j < 2 * n; j++)
            {
                rows[k][j] /= root;
            }

            for (var i = k + 1; i < n; i++)
            {
                for (var j = i; j < 2 * n; j++)
                {
                    rows[i][j] -= rows[k][i] * rows[k][j];
                }
            }
        }

        return Matrix<double>.Build.Dense(n, n, (i, j) => rows[i][n + j]);
    }

    /// <summary>The largest V on a set, which a convex function takes at a corner.</summary>
    public double Largest(Polytope states, double[] xi) => InverseFactor(Q.Blend(xi)) is { } R
        ? states.Corners.Select(corner => R * corner.Point).Select(y => y * y).Aggregate(Math.Max)
        : double.PositiveInfinity;
}
