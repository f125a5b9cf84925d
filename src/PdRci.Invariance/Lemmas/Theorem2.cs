using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>
/// The paper's Theorem 2, in which W is data and the Pᵏ are variables. Vary it as <see cref="Theorem1"/>, for <see cref="Steps.Stage2"/>. A suffix 0 marks the step before.
/// A multiplier is Λ = Λ0·D⁻¹, so the variable D stays near I where the paper's Λ⁻¹ would reach 1e9.
/// </summary>
public partial class Theorem2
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

    /// <summary>All the conditions of one step. Override it to add one. Each LMI is strict, so that its multipliers can prove the slices.</summary>
    public virtual IEnumerable<Constraint> Conditions(Stage2Terms terms)
    {
        for (var i = 0; i < terms.X.Count; i++)
        {
            yield return Containment(terms, i).Named($"coupling {i}");
            yield return (Arrow(terms.Ψ[i] - Sum(terms.Γbar[i]), terms.Ψ[i] * Root(terms.Λ0[i]).Named("√Λ0"), terms.DΛ[i]) > 0).Named($"budget {i}");
            yield return Invariance(terms, i).Named($"invariance {i}");
        }

        for (var j = 0; j < terms.T.Count; j++)
        {
            yield return (Arrow(terms.T[j], Root(terms.Π0[j]).Named("√Π0"), terms.DΠ[j]) > 0).Named($"limit budget {j}");
            yield return Limit(terms, j).Named($"limit {j}");
        }

        if (terms is { Q: { } Q, Υ0: { } Υ0 })
        {
            yield return (CostDecrease.N(terms.Plant, terms.W, terms.Kbar, Q, terms.CostY) > 0).Named("cost decrease");
            yield return (L(terms.P, terms.P0, terms.W, Q, Υ0, terms.DΥ) > 0).Named("cost level");
            yield return (Arrow(terms.Plant.Gamma!.Value, Root(Υ0).Named("√Υ0"), terms.DΥ) > 0).Named("cost bound");
        }
    }

    /// <summary>The ellipsoid of Xᵢ lies within row i of every next slice.</summary>
    protected virtual Constraint Containment(Stage2Terms terms, int i) =>
        Coupling(terms.W, terms.X[i], terms.Y[i], terms.Ψ[i], terms.Decay == 1 ? terms.Row(i) : terms.Row(i).Map(row => row / terms.Decay)) > 0;

    /// <summary>The successors of each slice lie in the ellipsoid of Xᵢ.</summary>
    protected virtual Constraint Invariance(Stage2Terms terms, int i) =>
        M(terms.Plant, terms.P, terms.P0, terms.W, terms.Kbar, terms.X[i], terms.Λ0[i], terms.DΛ[i], terms.Γbar[i], terms.Ψ[i]) > 0;

    /// <summary>Each slice keeps limit j.</summary>
    protected virtual Constraint Limit(Stage2Terms terms, int j) =>
        R(terms.Hx(j), terms.Hu(j), terms.P, terms.P0, terms.W, terms.Kbar, terms.Π0[j], terms.DΠ[j], terms.T[j]) > 0;

    private static Matrix<double> Root(Matrix<double> diagonal) => diagonal.Diagonal().PointwiseSqrt().ToColumnMatrix();
}
