namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>Raises the true volume, from all candidates and from variations of them. It keeps only invariance, the decay, the limits and the cost bound.</summary>
    public static SearchStep Refine() => new((run, candidates) =>
    {
        // The limits under the best gain known are a start from outside, and the only one when no ellipsoid is invariant.
        var (frame, gain) = candidates.Find(candidate => candidate.IsStart) ?? LqrStart(run.Frame);
        var limits = new Candidate(frame, gain.WithRows(frame.Plant.Hx + (frame.Plant.Hu * gain.K.Mean())));
        var seeds = candidates.Add(limits).FindAll(seed => seed.CoversCost);
        return !seeds.IsEmpty && new MultiStart(run, seeds).Run() is { } best
            ? candidates.FindAll(candidate => candidate.IsStart).Insert(0, best with { Work = best.Work + candidates.Sum(candidate => candidate.Work) })
            : candidates;
    });

    /// <summary>A mode on the unit circle that no input reaches leaves no LQR gain, but may leave an invariant set.</summary>
    private static Candidate LqrStart(Frame frame) =>
        LqrGains.ByLimits(frame).Gain(1) ?? Candidate.OfGain(frame, frame.Plant.A.Map(_ => Lmi.Zeros(frame.Plant.InputCount, frame.Plant.StateCount)));
}
