using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Stage 1: for fixed rows P, the W of largest determinant and its gain, by Theorem 1.</summary>
internal sealed class Stage1Program(Theorem1 theorem, Frame frame, Matrix<double> P, SynthesisOptions options)
{
    /// <summary>The feasibility phase stops gaining here, which leaves room for the steps after it.</summary>
    private const double EnoughSlack = -0.02;

    private readonly Stage1Terms terms = new(frame.Plant, P, options) { StateUnits = frame.T, InputUnits = frame.S };
    private readonly Scalar s = Variable.Scalar("s");

    /// <summary>det(He(WᵀW₀) − W₀ᵀW₀) is a lower bound on det(W)² that is exact at W₀.</summary>
    public Model Growing(Iterate at) => Maximize(RootDet(at.IsFirst ? He(terms.W) : Linearized(terms.W, I, at.Design.W))).SubjectTo(Conditions(terms, at));

    /// <summary>Lets the multipliers exceed their budgets by s. Once s is negative, the conditions hold.</summary>
    public Model Seeking(Iterate at) => Minimize(s).SubjectTo(s >= EnoughSlack, Conditions(terms with { Φ = [.. terms.Φ.Select(_ => (Scalar)1)], Excess = s }, at));

    public Iterate Next(Iterate at, Feasible step) => at.After(step, at.Design.P, step[terms.W], terms) with
    {
        Λ = [.. terms.Λ.Select(multipliers => Iterate.Floored(step[multipliers].Diagonal()))],
        Π = [.. terms.Π.Select(multipliers => Iterate.Floored(step[multipliers].Diagonal()))],
        Υ = terms.Q is null ? null : Iterate.Floored(step[terms.Υ].Diagonal()),
    };

    private IReadOnlyList<Constraint> Conditions(Stage1Terms own, Iterate at) => Polya(theorem.Conditions(own with { Y = at.Y, CostY = at.CostY }), options.PolyaOrder);
}
