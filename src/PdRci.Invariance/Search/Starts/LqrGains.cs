namespace PdRci.Invariance;

/// <summary>LQR gains of the mean plant, which cost next to nothing at any size.</summary>
internal static class LqrGains
{
    /// <summary>A weak gain keeps the inputs within their limits, and a strong one the states. The largest set lies between.</summary>
    public static readonly double[] InputWeights = [0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 1000];

    /// <summary>The gain for Q = I and R = weight·I in a frame, for each weight that has one.</summary>
    public static IEnumerable<Candidate> Weighted(Frame frame, IEnumerable<double> weights) =>
        from weight in weights
        let plant = frame.Plant
        let gain = Riccati.Gain(plant.A.Mean(), plant.B.Mean(), Lmi.Eye(plant.StateCount), weight * Lmi.Eye(plant.InputCount))
        where gain is not null
        select Candidate.OfGain(frame, plant.A.Map(_ => gain));
}
