using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The conditions on an ellipsoid xᵀQ⁻¹x ≤ 1 with the gain Kᵏ = YᵏQ⁻¹.</summary>
internal static partial class InvariantEllipsoid
{
    /// <summary>With ΣΓ ≤ 1 − λ, the successors lie in decay times the ellipsoid.</summary>
    [LmiTemplate]
    public static Affine Contraction(Vertex k, Vertex l, Plant plant, double λ, double decay, Affine Q, PerVertex<Affine> Y, Affine Γ) =>
        Block([[λ * Q,                              Star,                    Star],
               [0,                                  plant.G.T * Γ * plant.G, Star],
               [plant.A[k] * Q + plant.B[k] * Y[l], plant.E[k],              decay * decay * Q]]);

    /// <summary>Unless both B and the gain vary, that is affine in ξ and its vertices are enough.</summary>
    [LmiTemplate]
    public static Affine ContractionAt(Vertex k, Plant plant, double λ, double decay, Affine Q, PerVertex<Affine> Y, Affine Γ) => Contraction(k, k, plant, λ, decay, Q, Y, Γ);

    /// <summary>The square of one limit stays below the bound.</summary>
    [LmiTemplate]
    public static Affine Limit(Vertex l, Matrix<double> Hx, Matrix<double> Hu, Affine Q, PerVertex<Affine> Y, Scalar bound) =>
        Schur(bound, Hx * Q + Hu * Y[l], Q);

    /// <summary>xᵀQ⁻¹x falls by at least |z|² at each step.</summary>
    [LmiTemplate]
    public static Affine Cost(Vertex k, Vertex l, Plant plant, Affine Q, PerVertex<Affine> Y) =>
        Block([[Q,                                  Star, Star],
               [plant.A[k] * Q + plant.B[k] * Y[l], Q,    Star],
               [plant.C[k] * Q + plant.D[k] * Y[l], 0,    I]]);
}
