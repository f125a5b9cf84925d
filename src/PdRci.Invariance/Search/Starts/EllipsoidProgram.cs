using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>The largest invariant ellipsoid xᵀQ⁻¹x ≤ 1 with its gain Kᵏ = YᵏQ⁻¹, for one contraction λ.</summary>
internal sealed class EllipsoidProgram
{
    /// <summary>What an ellipsoid leaves its proof, as a share of the decay.</summary>
    private const double Margin = 1e-6;

    private readonly SearchRun run;
    private readonly Frame frame;
    private readonly bool withCost;
    private readonly Affine Γ;
    private readonly PerVertex<Affine> Y;

    public EllipsoidProgram(SearchRun run, Frame frame, bool withCost)
    {
        (this.run, this.frame, this.withCost) = (run, frame, withCost);
        (Q, Γ) = (Variable.Symmetric("Q", Plant.StateCount), Variable.Diagonal("Γ", Plant.G.RowCount));
        Y = run.KeptGain is { } K
            ? frame.Adopt(K).Map(gain => gain * Q)
            : Variables.Gains(Plant, "Y", run.Options.FixedGain, name => Variable.Full(name, Plant.InputCount, Plant.StateCount));
    }

    public Affine Q { get; }

    private Plant Plant => frame.Plant.Mirrored();

    public Feasible? Largest(double λ, SolveOptions solving) => Maximize(RootDet(Q)).SubjectTo(Conditions(λ, bound: 1)).Solve(solving, run.CancellationToken) as Feasible;

    /// <summary>The least square of the factor by which the limits must be widened for any ellipsoid to fit.</summary>
    public double Excess(double λ, SolveOptions solving)
    {
        var bound = Variable.Scalar("bound");
        return Minimize(bound).SubjectTo(Conditions(λ, bound)).Solve(solving, run.CancellationToken) is Feasible found ? found.Objective : double.PositiveInfinity;
    }

    public PerVertex<Matrix<double>> Gain(Feasible found) => found[Y].Map(gain => gain * found[Q].Inverse());

    /// <summary>The ellipsoid as the frame in which it is the unit ball. The design holds its gain, and a box around it.</summary>
    public Candidate? Round(Feasible found)
    {
        if (Factorisations.Root(found[Q]) is not { } T)
        {
            return null;
        }

        var (identity, S) = (Eye(Plant.StateCount), Scales.Inputs(Plant, T));
        var (round, K) = (frame.Then(T, S), found[Y].Map(gain => S.Solve(gain * T.T.Inverse())));
        return new(round, Design.Common(frame.Plant.BothSides(identity), K, withCost ? K.Map(_ => identity) : null))
        {
            EllipsoidVolume = round.UnitVolume * Math.Exp(EllipsoidSet.LogOfUnitBall(Plant.StateCount)),
        };
    }

    private IEnumerable<Constraint> Conditions(double λ, Scalar bound)
    {
        // At λ = 1 nothing contracts, and there is no margin to be had.
        var decay = λ < 1 ? run.Decay * (1 - Margin) : run.Decay;
        var isAffine = !ClosedLoop.Bends(Plant, run.Options.FixedGain) || (run.KeptGain is { } K && K.All(K[0].Equals));
        yield return isAffine
            ? InvariantEllipsoid.ContractionAt(Plant, λ, decay, Q, Y, Γ) >= 0
            : Polya(InvariantEllipsoid.Contraction(Plant, λ, decay, Q, Y, Γ) >= 0, run.Options.PolyaOrder);
        yield return Γ >= 0;
        yield return Sum(Γ) <= 1 - λ;
        foreach (var (Hx, Hu) in Plant.Hx.EnumerateRows().Zip(Plant.Hu.EnumerateRows()))
        {
            yield return Hu.L1Norm() == 0 ? Hx.T * Q * Hx.T.T <= bound : InvariantEllipsoid.Limit(Hx.T, Hu.T, Q, Y, bound) >= 0;
        }

        if (withCost)
        {
            yield return Polya(InvariantEllipsoid.Cost(Plant, Q, Y) > 0, run.Options.PolyaOrder);
        }
    }
}
