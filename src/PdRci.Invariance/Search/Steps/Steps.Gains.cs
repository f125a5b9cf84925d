namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>Grows the gain of each candidate to its maximal set. The largest is offered, and goes in front.</summary>
    internal static SearchStep GrowEach() => new((run, candidates) =>
    {
        var trials = new GainTrials(run);
        trials.Volumes(candidates.FindAll(candidate => candidate.CoversCost));
        return trials.Offered(candidates);
    });

    /// <summary>
    /// The same for LQR gains. A weak gain keeps the inputs within their limits and a strong one the states, so the weight of
    /// the inputs is searched: on a grid of its logarithm, and then by halving steps.
    /// </summary>
    internal static SearchStep GrowLqrGains() => new((run, candidates) =>
    {
        var trials = new GainTrials(run);
        foreach (var family in LqrGains.Families(run.Frame))
        {
            (double Volume, double Power) Best(params double[] powers) =>
                trials.Volumes([.. powers.Select(power => family.Gain(Math.Pow(10, power)))]).Zip(powers).Max();

            var best = Best(0, 1, -1, 2, -2, 3);
            for (var step = 0.5; step > 0.1 && best.Volume > 0; step /= 2)
            {
                best = new[] { best, Best(best.Power - step, best.Power + step) }.Max();
            }
        }

        return trials.Offered(candidates);
    });

    /// <summary>Offers the ellipsoids until one is verified.</summary>
    internal static SearchStep OfferBall() => new((run, candidates) =>
    {
        _ = candidates.Where(candidate => candidate.IsStart).Any(run.OfferBall);
        return candidates;
    });
}
