namespace PdRci.Samples;

/// <summary>
/// The LMIs of Gupta, Mejari, Falcone and Piga as printed, with the slack matrices V, Z and F. The library leaves those out:
/// He(V) − VᵀX⁻¹V ≼ X with equality at V = X, so the optimum is the same.
/// </summary>
public static partial class PrintedForms
{
    /// <summary>Invariance in Theorem 1.</summary>
    [LmiTemplate]
    public static Affine M(
        Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, PerVertex<Matrix<double>> E, Matrix<double> G,
        Matrix<double> P, Affine W, PerVertex<Affine> Kbar, PerVertex<Affine> V, Affine X, Affine Λ, Affine Γ) =>
        Block([[P.T * Λ * P,               Star,        Star,     Star],
               [0,                         G.T * Γ * G, Star,     Star],
               [A[k] * W + B[k] * Kbar[l], E[k],        He(V[k]), Star],
               [0,                         0,           V[k],     X]]);

    /// <summary>Invariance in Theorem 2, whose variables are Λ⁻¹ and ψ = 1/φ.</summary>
    [LmiTemplate]
    public static Affine Mbar(
        Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, PerVertex<Matrix<double>> E, Matrix<double> G, PerVertex<Affine> P,
        PerVertex<Matrix<double>> P0, Matrix<double> W, PerVertex<Affine> Kbar, PerVertex<Affine> V, Affine X, Matrix<double> Λ0, Affine Λinverse, Affine Γbar, Scalar ψ)
    {
        var Pkl = He(P[k].T * Λ0 * P0[l]) - P0[k].T * Λ0 * Λinverse * Λ0 * P0[l];
        return Block([[Pkl,                       Star,           Star,     Star],
                      [0,                         G.T * Γbar * G, Star,     Star],
                      [A[k] * W + B[k] * Kbar[l], ψ * E[k],       He(V[k]), Star],
                      [0,                         0,              V[k],     X]]);
    }

    /// <summary>The decrease of the cost. It is unsound when ξ changes: the middle block needs Q at the next ξ.</summary>
    [LmiTemplate]
    public static Affine N(
        Vertex k, Vertex l, PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, PerVertex<Matrix<double>> C, PerVertex<Matrix<double>> D,
        Affine W, PerVertex<Affine> Kbar, PerVertex<Affine> Q, PerVertex<Affine> Z, PerVertex<Affine> F) =>
        Block([[He(W) - Q[k],              Star,     Star, Star,     Star],
               [A[k] * W + B[k] * Kbar[l], He(Z[k]), Star, Star,     Star],
               [0,                         Z[k],     Q[k], Star,     Star],
               [C[k] * W + D[k] * Kbar[l], 0,        0,    He(F[k]), Star],
               [0,                         0,        0,    F[k],     I]]);
}
