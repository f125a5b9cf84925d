namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>A gain that is proved to contract no faster than this would keep the loop from settling, and one for that decay is sought instead.</summary>
    private const double Sluggish = 0.999, Settling = 0.99;

    /// <summary>Finds the set of a gain, and grows it by vertex control. A set is proved at each doubling of the steps, so that a time limit finds one, and at the end.</summary>
    /// <param name="method">The method for the gain.</param>
    internal static SearchStep GrowCorners(SearchStep method) => new((run, candidates) =>
    {
        var forGain = SearchRun.Of(run.Plant, OptionChecks.ForGain(run.Plant, run.Options), progress: null, run.CancellationToken) with { Ledger = run.Ledger, Ceiling = run.Ceiling };
        method.Take(forGain, candidates);
        if ((SettlingStart(forGain, method) ?? run.Ledger.Best ?? run.Ledger.Largest) is not { Set: PolytopeSet } start)
        {
            return candidates;
        }

        var growth = new CornerGrowth(run, start);
        if (growth.First() is not { } first)
        {
            run.Ledger.Note("The gain's set has too many corners for vertex control to start from. Ask for fewer facets.");
            return candidates;
        }

        var (most, steps) = (run.Options.Facets ?? Effort.CornerFacets(run.Plant), 0);
        var (last, offered) = (first, (CornerHull?)null);
        void Offer()
        {
            if (last != offered)
            {
                run.Ledger.Offer("vertex control", steps, growth.Controlled(offered = last), start.Source, isAsked: run.Options.Facets is null || last.Facets.Count <= most);
            }
        }

        // Few facets may fit again after a step that had more.
        var freely = most <= Effort.FewFacets ? growth.From(first, Effort.FewFacets + most).Where(hull => hull.Facets.Count <= most) : [];
        foreach (var hull in new Func<IEnumerable<CornerHull>>[] { () => freely, () => growth.From(last, most) }.SelectMany(phase => phase()))
        {
            (last, steps) = (hull, steps + 1);
            if (int.IsPow2(steps))
            {
                Offer();
            }
            else
            {
                run.Ledger.Record("vertex control", steps);
            }
        }

        Offer();
        return candidates;
    });

    private static Ledger.Entry? SettlingStart(SearchRun run, SearchStep method)
    {
        if (run is not { KeptGain: null, UnlimitedState: null, Ledger.Best: { } best } || Verifier.WithContraction(best.Verification, run.Plant, best.Set).Contraction <= Sluggish)
        {
            return null;
        }

        var faster = SearchRun.Of(run.Plant, run.Options with { Decay = Math.Min(Settling, run.Decay), Starts = run.Options.Starts ?? 4 }, progress: null, run.CancellationToken);
        method.Take(faster, []);
        return faster.Ledger.Best;
    }
}
