namespace PdRci.Invariance;

/// <summary>The LQR gains of the mean plant for the weights Q and ρR, in a frame. They cost next to nothing at any size.</summary>
internal sealed record LqrGains(Frame Frame, Matrix<double> Q, Matrix<double> R)
{
    /// <summary>States and inputs are weighed by their limits.</summary>
    public static LqrGains ByLimits(Frame frame) => new(frame, Lmi.Eye(frame.Plant.StateCount), Lmi.Eye(frame.Plant.InputCount));

    /// <summary>Those, and where it differs, the family that weighs all states alike in the user's units, and all inputs.</summary>
    public static IEnumerable<LqrGains> Families(Frame frame)
    {
        static Matrix<double> Weight(Matrix<double> units) => units.T * units / (units.T * units).Diagonal().Average();
        var (Q, R) = (Weight(frame.T), Weight(frame.S));
        return Q.Diagonal().Concat(R.Diagonal()).All(weight => Math.Abs(weight - 1) < 0.1) ? [ByLimits(frame)] : [ByLimits(frame), new(frame, Q, R)];
    }

    /// <summary>The problem's own weights, or else identities in the user's units.</summary>
    public static LqrGains AsStated(Frame frame, Plant plant) =>
        new(frame, frame.T.T * (plant.Model.Qx ?? Lmi.Eye(frame.T.RowCount)) * frame.T, frame.S.T * (plant.Model.Qu ?? Lmi.Eye(frame.S.RowCount)) * frame.S);

    /// <summary>The gain with the least bound on the same cost for every run of ξ, which the mean plant's need not even stabilise.</summary>
    public Candidate? Robust(SearchRun run)
    {
        var (p, n, m) = (Frame.Plant, Q.RowCount, R.RowCount);
        if (Factorisations.Root(Q) is not { } x || Factorisations.Root(R) is not { } u)
        {
            return null;
        }

        var weighed = p.With(C: p.A.Map(_ => x.T.Stack(Lmi.Zeros(m, n))), D: p.A.Map(_ => Lmi.Zeros(n, m).Stack(u.T)));
        var (X, Y) = (Variable.Symmetric("X", n), Variables.Gains(p, "Y", run.Options.FixedGain, name => Variable.Full(name, m, n)));
        var model = Lmi.Maximize(Lmi.RootDet(X)).SubjectTo(Lmi.Polya(InvariantEllipsoid.Cost(weighed, X, Y) >= 0, run.Options.PolyaOrder));
        return model.Solve(new() { Solver = run.Options.Solver }, run.CancellationToken) is Feasible found && found[X].TryInvert() is { } inverse
            ? Candidate.OfGain(Frame, found[Y].Map(gain => gain * inverse))
            : null;
    }

    public Candidate? Gain(double ρ) =>
        Riccati.Gain(Frame.Plant.A.Mean(), Frame.Plant.B.Mean(), Q, ρ * R) is { } gain ? Candidate.OfGain(Frame, Frame.Plant.A.Map(_ => gain)) : null;
}
