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

    public Candidate? Gain(double ρ) =>
        Riccati.Gain(Frame.Plant.A.Mean(), Frame.Plant.B.Mean(), Q, ρ * R) is { } gain ? Candidate.OfGain(Frame, Frame.Plant.A.Map(_ => gain)) : null;
}
