namespace PdRci.Invariance;

/// <summary>Grows gains to their maximal sets, two at a time and within a budget, and keeps those that close.</summary>
internal sealed class GainTrials(SearchRun run)
{
    /// <summary>Directions that tell apart volumes that differ by a few percent.</summary>
    private const int RoughDirections = 50_000;

    private readonly List<(Candidate Grown, double Volume)> closed = [];
    private long work;

    /// <summary>The rough volume of each gain's set; 0 where there is no gain, or its set did not close.</summary>
    public List<double> Volumes(IReadOnlyList<Candidate?> gains)
    {
        List<double> volumes = [];
        foreach (var pair in gains.Chunk(2))
        {
            var isAllowed = work < Effort.AllGains(run.Plant);
            foreach (var (grown, volume, spent) in SideBySide.Map(pair.Length, run.Options.Threads, i => isAllowed && pair[i] is { } gain ? Try(gain) : default))
            {
                work += spent;
                volumes.Add(volume);
                closed.AddRange(grown is null ? [] : [(grown, volume)]);
            }

            run.Ledger.Record("gains", run.Ledger.Next("gains"));
        }

        return volumes;
    }

    /// <summary>Offers the sets that beat all before them, largest first, and puts the first that is verified in front of the candidates.</summary>
    public Candidates Offered(Candidates candidates)
    {
        var (anyRows, known) = (Effort.TakesAnyFacets(run.Plant, run.Options) ? run with { Facets = int.MaxValue } : run, run.Ledger.Largest?.Score ?? 0);
        var better = closed.Where(set => set.Volume > known).OrderByDescending(set => set.Volume).Select(set => set.Grown);
        return better.FirstOrDefault(grown => anyRows.Offer("growth", run.Ledger.Next("growth"), grown)) is { } best ? candidates.Insert(0, best) : candidates;
    }

    private (Candidate? Grown, double Volume, long Work) Try(Candidate gain)
    {
        var (grown, spent) = Growth.Attempt(run, gain, ClosedLoop.Order(gain.Frame.Plant, run.Options));
        var set = grown is null ? null : grown.Frame.Plant.SetOf(grown.Design.F);
        var size = set is null ? default : set.HasExactVolume ? set.Measure(run.CancellationToken) : set.Estimate(RoughDirections, error: 0.01, seed: 0, run.CancellationToken);
        return (grown, size.Volume * gain.Frame.UnitVolume, spent);
    }
}
