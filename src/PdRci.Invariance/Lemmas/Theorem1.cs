using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>
/// The paper's Theorem 1, in which P is data and W is a variable. To vary it, override a condition and pass an instance to
/// <see cref="Steps.Stage1"/>, which applies the Pólya order. Whatever the conditions say, the verifier has the last word.
/// </summary>
public partial class Theorem1
{
    /// <summary>WᵀX⁻¹W ≻ φ pᵀp, linearised at Y: the ellipsoid that holds the successors lies within the row p.</summary>
    public static Affine Coupling(Affine W, Affine X, Matrix<double> Y, Scalar φ, Matrix<double> row) =>
        Block([[Linearized(W, X, Y), Star],
               [φ * row,             φ]]);

    /// <summary>The successors of the set lie in the ellipsoid of X. Kbar is K̄ = KW.</summary>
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

    /// <summary>All the conditions of one step. Override it to add one.</summary>
    public virtual IEnumerable<Constraint> Conditions(Stage1Terms terms)
    {
        for (var i = 0; i < terms.P.RowCount; i++)
        {
            yield return Containment(terms, i).Named($"coupling {i}");
            yield return (terms.Φ[i] + terms.Excess - Sum(terms.Λ[i]) - Sum(terms.Γ[i]) > 0).Named($"budget {i}");
            yield return Invariance(terms, i).Named($"invariance {i}");
            yield return terms.Λ[i] >= 0;
            yield return terms.Γ[i] >= 0;
        }

        for (var j = 0; j < terms.Π.Count; j++)
        {
            yield return Limit(terms, j).Named($"limit {j}");
            yield return terms.Π[j] >= 0;
        }

        if (terms.Q is { } Q)
        {
            yield return (CostDecrease.N(terms.Plant, terms.W, terms.Kbar, Q, terms.CostY) > 0).Named("cost decrease");
            yield return (L(terms.P, terms.W, Q, terms.Υ) >= 0).Named("cost level");
            yield return (Sum(terms.Υ) <= terms.Plant.Gamma!.Value * (1 + terms.Excess)).Named("cost bound");
            yield return terms.Υ >= 0;
        }
    }

    /// <summary>The ellipsoid of Xᵢ lies within row i.</summary>
    protected virtual Constraint Containment(Stage1Terms terms, int i) => Coupling(terms.W, terms.X[i], terms.Y[i], terms.Φ[i], terms.Row(i) / terms.Decay) > 0;

    /// <summary>The successors lie in the ellipsoid of Xᵢ.</summary>
    protected virtual Constraint Invariance(Stage1Terms terms, int i) => M(terms.Plant, terms.P, terms.W, terms.Kbar, terms.X[i], terms.Λ[i], terms.Γ[i]) > 0;

    /// <summary>The set keeps limit j.</summary>
    protected virtual Constraint Limit(Stage1Terms terms, int j) => R(terms.Hx(j), terms.Hu(j), terms.P, terms.W, terms.Kbar, terms.Π[j]) >= 0;
}
