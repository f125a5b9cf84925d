namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>A gain that is proved to contract no faster than this would keep the loop from settling, and one for that decay is sought instead.</summary>
    private const double Sluggish = 0.999, Settling = 0.99;

    private const double WorthProving = 1.15;

    /// <summary>Finds the set of a gain, and grows it by vertex control. The last set is proved, and on the way those that gain much, for a time limit to find.</summary>
    /// <param name="method">The method for the gain.</param>
    internal static SearchStep GrowCorners(SearchStep method) => new((run, candidates) =>
    {
        var forGain = SearchRun.Of(run.Plant, OptionChecks.ForGain(run.Plant, run.Options), progress: null, run.CancellationToken) with { Ledger = run.Ledger, Ceiling = run.Ceiling };
        method.Take(forGain, candidates);
        if (StartOfCorners(forGain, method, Math.Min(run.Options.Facets ?? int.MaxValue, Effort.StartingFacets(run.Plant))) is not { } start)
        {
            return candidates;
        }

        var growth = new CornerGrowth(run, start);
        if (growth.First() is not { } first)
        {
            run.Ledger.Note("The gain's set has too many corners for vertex control to start from, so this is the set of a gain.");
            return candidates;
        }

        var (last, offered, steps) = (first, (CornerHull?)null, 0);
        void Offer() => run.Ledger.Offer("vertex control", steps, growth.Controlled(offered = last), start.Source, isAsked: true);
        foreach (var hull in growth.Within(first, run.Options.Facets ?? Effort.CornerFacets(run.Plant)))
        {
            (last, steps) = (hull, steps + 1);
            if (hull.Volume > WorthProving * (offered ?? first).Volume)
            {
                Offer();
            }
            else
            {
                run.Ledger.Record("vertex control", steps);
            }
        }

        if (last != offered)
        {
            Offer();
        }

        if (run.Ledger.Best?.Set is not PolytopeSet { VertexControl: not null })
        {
            run.Ledger.Note("Vertex control gave no larger set that could be proved, so this is the set of a gain.");
        }

        return candidates;
    });

    /// <summary>The largest set of few enough facets, or else of the fewest. If its gain is sluggish, one that settles takes its place.</summary>
    private static Ledger.Entry? StartOfCorners(SearchRun run, SearchStep method, int facets)
    {
        Ledger.Entry? Chosen(Ledger ledger) => ledger.Polytopes.FirstOrDefault(entry => entry.Set.Facets <= facets);
        if (Chosen(run.Ledger) is not { } start)
        {
            return run.Ledger.Polytopes.MinBy(entry => entry.Set.Facets);
        }

        if (run is not { KeptGain: null, UnlimitedState: null } || Verifier.WithContraction(start.Verification, run.Plant, start.Set).Contraction <= Sluggish)
        {
            return start;
        }

        var faster = SearchRun.Of(run.Plant, run.Options with { Decay = Math.Min(Settling, run.Decay), Starts = run.Options.Starts ?? 4 }, progress: null, run.CancellationToken);
        method.Take(faster, []);
        return Chosen(faster.Ledger) ?? start;
    }
}
