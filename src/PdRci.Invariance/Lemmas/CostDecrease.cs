using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The condition that both theorems share: xᵀQ(ξ)⁻¹x falls by at least |z|² at each step.</summary>
public static partial class CostDecrease
{
    /// <summary>The paper prints Q[k] where Q[m] stands, which would only cover a ξ that never changes.</summary>
    [LmiTemplate]
    public static Affine N(Vertex k, Vertex l, [Simplex("ξ⁺")] Vertex m, Plant plant, Affine W, PerVertex<Affine> Kbar, PerVertex<Affine> Q, Matrix<double> Y) =>
        Block([[Linearized(W, Q[k], Y),                Star, Star],
               [plant.A[k] * W + plant.B[k] * Kbar[l], Q[m], Star],
               [plant.C[k] * W + plant.D[k] * Kbar[l], 0,    I]]);
}
