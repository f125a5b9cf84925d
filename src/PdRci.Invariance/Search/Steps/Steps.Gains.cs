namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>Directions that tell apart volumes that differ by a few percent.</summary>
    private const int RoughDirections = 30_000;

    /// <summary>Adds LQR gains from weak to strong behind the candidates.</summary>
    internal static SearchStep AddLqrGains() => new((run, candidates) => candidates.AddRange(LqrGains.Weighted(run.Frame, LqrGains.InputWeights)));

    /// <summary>
    /// Grows the gain of each candidate to its maximal set, two at a time, and offers each that beats those before it. The sets
    /// that closed go in front, the largest first.
    /// </summary>
    internal static SearchStep GrowEach() => new((run, candidates) =>
    {
        List<(Candidate Grown, double Volume)> closed = [];
        var work = 0L;
        foreach (var pair in candidates.FindAll(candidate => candidate.CoversCost).Chunk(2).TakeWhile(_ => work < Effort.AllGains))
        {
            var results = SideBySide.Map(pair.Length, run.Options.Threads, index => RoughlyMeasured(run, pair[index]));
            work += results.Sum(result => result.Work);
            foreach (var (grown, volume, _) in results.OrderByDescending(result => result.Volume))
            {
                if (grown is not null && volume > (run.Ledger.Largest?.Score ?? 0))
                {
                    (run with { Rows = int.MaxValue }).Offer("growth", run.Ledger.Next("growth"), grown);
                }
                else
                {
                    run.Ledger.Record("growth", run.Ledger.Next("growth"));
                }

                closed.AddRange(grown is null ? [] : [(grown, volume)]);
            }
        }

        return candidates.InsertRange(0, closed.OrderByDescending(set => set.Volume).Select(set => set.Grown));
    });

    /// <summary>Offers the ellipsoids until one is verified.</summary>
    internal static SearchStep OfferBall() => new((run, candidates) =>
    {
        _ = candidates.Where(candidate => candidate.IsStart).Any(run.OfferBall);
        return candidates;
    });

    private static (Candidate? Grown, double Volume, long Work) RoughlyMeasured(SearchRun run, Candidate candidate)
    {
        var (grown, work) = Growth.Attempt(run, candidate, ClosedLoop.Order(candidate.Frame.Plant, run.Options));
        var set = grown is null ? null : Polytope.Symmetric(grown.Design.F);
        var size = set is null ? default : set.HasExactVolume ? set.Measure(run.CancellationToken) : set.Estimate(RoughDirections, error: 0.01, seed: 0, run.CancellationToken);
        return (grown, size.Volume * candidate.Frame.UnitVolume, work);
    }
}
