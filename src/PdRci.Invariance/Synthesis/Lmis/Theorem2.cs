using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>
/// The conditions of the paper's Theorem 2, in which W is data and the Pᵏ are variables. A suffix 0 marks the step before.
/// A multiplier is Λ = Λ0·D⁻¹, so the variable D stays near I where the paper's Λ⁻¹ would reach 1e9.
/// </summary>
internal static partial class Theorem2
{
    /// <summary>The paper's bold P(k,l): a lower bound on P(ξ)ᵀΛP(ξ) that is exact at P = P0 and D = I.</summary>
    [LmiTemplate]
    public static Affine Pkl(Vertex k, Vertex l, PerVertex<Affine> P, PerVertex<Matrix<double>> P0, Matrix<double> Λ0, Affine D) =>
        He(P[k].T * Λ0 * P0[l]) - P0[k].T * Λ0 * D * P0[l];

    /// <summary>WᵀX⁻¹W ≻ pᵀp / ψ, linearised at Y, for the row p of every next slice.</summary>
    [LmiTemplate]
    public static Affine Coupling([Simplex("ξ⁺")] Vertex m, Matrix<double> W, Affine X, Matrix<double> Y, Scalar ψ, PerVertex<Affine> p) =>
        Block([[Linearized(W, X, Y), Star],
               [p[m],                ψ]]);

    /// <summary>budget ≥ weight² · ΣΛ, given the column weight · √diag(Λ0).</summary>
    public static Affine Arrow(Affine budget, Affine roots, Affine D) =>
        Block([[budget, Star],
               [roots,  D]]);

    /// <summary>The successors of each slice lie in the ellipsoid of X.</summary>
    [LmiTemplate]
    public static Affine M(
        Vertex k, Vertex l, Plant plant, PerVertex<Affine> P, PerVertex<Matrix<double>> P0, Matrix<double> W, PerVertex<Affine> Kbar,
        Affine X, Matrix<double> Λ0, Affine D, Affine Γbar, Scalar ψ) =>
        Block([[Pkl(k, l, P, P0, Λ0, D),               Star,                       Star],
               [0,                                     plant.G.T * Γbar * plant.G, Star],
               [plant.A[k] * W + plant.B[k] * Kbar[l], ψ * plant.E[k],             X]]);

    /// <summary>Each slice keeps one limit, given t ≥ ΣΠ.</summary>
    [LmiTemplate]
    public static Affine R(
        Vertex k, Vertex l, Matrix<double> Hx, Matrix<double> Hu, PerVertex<Affine> P, PerVertex<Matrix<double>> P0, Matrix<double> W, PerVertex<Affine> Kbar,
        Matrix<double> Π0, Affine D, Scalar t) =>
        Block([[2 - t,                     Star],
               [(Hx * W + Hu * Kbar[l]).T, Pkl(k, l, P, P0, Π0, D)]]);

    /// <summary>The cost function stays below ΣΥ on each slice.</summary>
    [LmiTemplate]
    public static Affine L(Vertex k, Vertex l, PerVertex<Affine> P, PerVertex<Matrix<double>> P0, Matrix<double> W, PerVertex<Affine> Q, Matrix<double> Υ0, Affine D) =>
        Block([[Pkl(k, l, P, P0, Υ0, D), Star],
               [W,                       Q[k]]]);
}
