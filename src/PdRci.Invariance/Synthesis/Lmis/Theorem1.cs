using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The conditions of the paper's Theorem 1, in which P is data and W is a variable. Kbar is K̄ = KW.</summary>
internal static partial class Theorem1
{
    /// <summary>WᵀX⁻¹W ≻ φ pᵀp, linearised at Y: the ellipsoid that holds the successors lies within the row p.</summary>
    public static Affine Coupling(Affine W, Affine X, Matrix<double> Y, Scalar φ, Matrix<double> p) =>
        Block([[Linearized(W, X, Y), Star],
               [φ * p,               φ]]);

    /// <summary>The successors of the set lie in the ellipsoid of X.</summary>
    [LmiTemplate]
    public static Affine M(Vertex k, Vertex l, Plant plant, Matrix<double> P, Affine W, PerVertex<Affine> Kbar, Affine X, Affine Λ, Affine Γ) =>
        Block([[P.T * Λ * P,                           Star,                    Star],
               [0,                                     plant.G.T * Γ * plant.G, Star],
               [plant.A[k] * W + plant.B[k] * Kbar[l], plant.E[k],              X]]);

    /// <summary>The set keeps one limit. This is affine in ξ, so one index serves.</summary>
    [LmiTemplate]
    public static Affine R(Vertex l, Matrix<double> Hx, Matrix<double> Hu, Matrix<double> P, Affine W, PerVertex<Affine> Kbar, Affine Π) =>
        Block([[2 - Sum(Π),                Star],
               [(Hx * W + Hu * Kbar[l]).T, P.T * Π * P]]);

    /// <summary>The cost function stays below ΣΥ on the set.</summary>
    [LmiTemplate]
    public static Affine L(Vertex k, Matrix<double> P, Affine W, PerVertex<Affine> Q, Affine Υ) =>
        Block([[P.T * Υ * P, Star],
               [W,           Q[k]]]);
}
