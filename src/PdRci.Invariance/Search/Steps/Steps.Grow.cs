namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>Grows the first candidate to the maximal invariant set of its gain, whatever the number of facets.</summary>
    public static SearchStep Grow() => new((run, candidates) =>
    {
        var grown = GrowQuietly().Take(run with { Facets = int.MaxValue }, candidates);
        if (grown == candidates && !candidates.IsEmpty)
        {
            run.Ledger.Note("The maximal set of the best gain was not reached within the budget of steps and facets, so that set was not grown.");
        }

        return grown;
    });

    /// <summary>The same, for a set that wins only where any number of facets will do.</summary>
    internal static SearchStep GrowQuietly() => new((run, candidates) =>
        candidates is [{ CoversCost: true } lead, ..] && Growth.Maximal(run, lead, ClosedLoop.Order(lead.Frame.Plant, run.Options)) is { } grown && run.Offer("growth", 1, grown)
            ? candidates.Insert(0, grown)
            : candidates);

    /// <summary>An undisturbed state that never decays leaves no margin. Only in the user's own coordinates can its ratio come out as exactly 1.</summary>
    internal static SearchStep Marginal() => new SearchStep((run, _) =>
    {
        var (canonical, given) = (run.Frame, Frame.AsGiven(run.Plant, run.IsFree));
        return run.Plant is { Gamma: null, G.RowCount: 0 } && Ellipsoids.Marginal(run, canonical) is { } design
            && Growth.Maximal(run, given.Adopt(new Candidate(canonical, design)), polyaOrder: 0, margin: 0) is { } grown
                ? [grown]
                : [];
    }).Then(Offer("growth"));
}
