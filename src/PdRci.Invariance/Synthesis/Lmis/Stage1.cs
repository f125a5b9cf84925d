using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Invariance.SharedVariables;
using static PdRci.Invariance.Theorem1;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Stage 1: for fixed rows P, the W of largest determinant and its gain, by Theorem 1.</summary>
internal sealed class Stage1(Plant plant, Matrix<double> P, SynthesisOptions options)
{
    /// <summary>The feasibility phase stops gaining here, which leaves room for the steps after it.</summary>
    private const double EnoughSlack = -0.02;

    private readonly SharedVariables shared = new(plant, P.RowCount, options);
    private readonly Matrix<double>[] p = Rows(P);
    private readonly Affine W = Variable.Full("W", plant.StateCount, plant.StateCount);
    private readonly Scalar[] φ = Numbered("φ", P.RowCount, Variable.Scalar);
    private readonly Affine[] Λ = Numbered("Λ", P.RowCount, name => Variable.Diagonal(name, P.RowCount));
    private readonly Affine[] Γ = Numbered("Γ", P.RowCount, name => Variable.Diagonal(name, plant.G.RowCount));
    private readonly Affine[] Π = Numbered("Π", plant.Hx.RowCount, name => Variable.Diagonal(name, P.RowCount));
    private readonly Affine Υ = Variable.Diagonal("Υ", P.RowCount);
    private readonly Scalar s = Variable.Scalar("s");

    /// <summary>det(He(WᵀW₀) − W₀ᵀW₀) is a lower bound on det(W)² that is exact at W₀.</summary>
    public Model Growing(Iterate at) =>
        Maximize(RootDet(at.IsFirst ? He(W) : Linearized(W, I, at.Design.W))).SubjectTo(Conditions(at, φ, excess: 0));

    /// <summary>Lets the multipliers exceed their budgets by s. Once s is negative, the conditions hold.</summary>
    public Model Seeking(Iterate at) => Minimize(s).SubjectTo(s >= EnoughSlack).SubjectTo(Conditions(at, [.. φ.Select(_ => (Scalar)1)], s));

    public Iterate Next(Iterate at, Feasible step) => at.After(step, at.Design.P, step[W], shared) with
    {
        Λ = [.. Λ.Select(multipliers => Iterate.Floored(step[multipliers].Diagonal()))],
        Π = [.. Π.Select(multipliers => Iterate.Floored(step[multipliers].Diagonal()))],
        Υ = shared.Q is null ? null : Iterate.Floored(step[Υ].Diagonal()),
    };

    private IEnumerable<Constraint> Conditions(Iterate at, Scalar[] φ, Scalar excess)
    {
        var (Kbar, X, Q, d) = (shared.Kbar, shared.X, shared.Q, options.PolyaOrder);
        for (var i = 0; i < p.Length; i++)
        {
            yield return (Coupling(W, X[i], at.Y[i], φ[i], p[i]) > 0).Named($"coupling {i}");
            yield return (φ[i] + excess - Sum(Λ[i]) - Sum(Γ[i]) > 0).Named($"budget {i}");
            yield return Polya(M(plant, P, W, Kbar, X[i], Λ[i], Γ[i]) > 0, d).Named($"invariance {i}");
            yield return Λ[i] >= 0;
            yield return Γ[i] >= 0;
        }

        foreach (var (j, (Hx, Hu)) in shared.Limits.Index())
        {
            yield return (R(Hx, Hu, P, W, Kbar, Π[j]) >= 0).Named($"limit {j}");
            yield return Π[j] >= 0;
        }

        if (Q is not null)
        {
            yield return Polya(CostDecrease.N(plant, W, Kbar, Q, at.CostY) > 0, d).Named("cost decrease");
            yield return (L(P, W, Q, Υ) >= 0).Named("cost level");
            yield return (Sum(Υ) <= plant.Gamma!.Value * (1 + excess)).Named("cost bound");
            yield return Υ >= 0;
        }
    }
}
