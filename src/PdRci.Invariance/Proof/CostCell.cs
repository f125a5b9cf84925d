namespace PdRci.Invariance;

/// <summary>
/// The closed loop on a cell of the simplex, for one next vertex m. With G = [Rᵐ(A + BK); C + DK] and RᵐᵀRᵐ = (Qᵐ)⁻¹,
/// each method bounds the least ρ for which GᵀG ≼ ρQ⁻¹ on the whole cell. All lists hold the values at the cell's
/// corners; X = [RᵐA; C] and U = [RᵐB; D].
/// </summary>
internal sealed record CostCell(Matrix<double>[] Xi, Matrix<double>[] X, Matrix<double>[] U, Matrix<double>[] K, Matrix<double>[] Q)
{
    /// <summary>By the Pólya coefficients of [ρ(He(Z) − ZQZ), *; G, I] ≽ 0, as He(Z) − ZQZ ≼ Q⁻¹ for any Z.</summary>
    public double TangentBound(Matrix<double> Z, int order)
    {
        var tangents = Array.ConvertAll(Q, q => Z + Z.Transpose() - (Z.Transpose() * q * Z));
        var largest = 0.0;
        foreach (var weights in SimplexGrid.PolyaWeights(Q.Length, order))
        {
            var tangent = Sum(weights.Select(term => term.Weight / 2 * (tangents[term.K] + tangents[term.L])));
            largest = Math.Max(largest, Ratio(Sum(weights.Select(term => term.Weight * G(term.K, term.L))), tangent));
        }

        return largest;
    }

    /// <summary>By the coefficients of the exact cubic form [ρQ, *; GQ, I] ≽ 0. Those at the corners are attained.</summary>
    public (double Bound, double Attained, int A, int B) CubicBound()
    {
        var loop = Enumerable.Range(0, Q.Length).Select(i => Enumerable.Range(0, i + 1).Select(j => G(i, j)).ToArray()).ToArray();
        var (bound, attained, edge) = (0.0, 0.0, (A: 0, B: 0));
        for (var i = 0; i < Q.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                for (var k = 0; k <= j; k++)
                {
                    var ratio = Ratio(((loop[i][j] * Q[k]) + (loop[i][k] * Q[j]) + (loop[j][k] * Q[i])) / 3, (Q[i] + Q[j] + Q[k]) / 3);
                    attained = i == k ? Math.Max(attained, ratio) : attained;
                    if (ratio > bound)
                    {
                        bound = ratio;
                        edge = new (int A, int B)[] { (i, j), (i, k), (j, k) }.MaxBy(pair => (Xi[pair.A] - Xi[pair.B]).FrobeniusNorm());
                    }
                }
            }
        }

        return (bound, attained, edge.A, edge.B);
    }

    /// <summary>The half in which corner a has moved to the middle of the edge to b.</summary>
    public CostCell Half(int a, int b)
    {
        return new(Moved(Xi), Moved(X), Moved(U), Moved(K), Moved(Q));

        Matrix<double>[] Moved(Matrix<double>[] corners) => [.. corners[..a], (corners[a] + corners[b]) / 2, .. corners[(a + 1)..]];
    }

    private static Matrix<double> Sum(IEnumerable<Matrix<double>> terms) => terms.Aggregate((a, b) => a + b);

    /// <summary>The least ρ with MᵀM ≼ ρT, or infinity unless T is positive definite.</summary>
    private static double Ratio(Matrix<double> M, Matrix<double> T)
    {
        var scaled = CostFunction.InverseFactor(T) is { } R ? M.TransposeAndMultiply(R) : null;
        return scaled is null ? double.PositiveInfinity : Math.Pow(Contraction.Stretch(scaled), 2);
    }

    private Matrix<double> G(int k, int l) => (X[k] + (U[k] * K[l]) + X[l] + (U[l] * K[k])) / 2;
}
