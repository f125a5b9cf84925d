namespace PdRci.Invariance;

/// <summary>The steps that methods are made of. Import them with <c>using static PdRci.Invariance.Steps;</c>.</summary>
public static partial class Steps
{
    /// <summary>Offers the first candidate as it is.</summary>
    internal static SearchStep Offer(string stage) => new((run, candidates) =>
    {
        _ = candidates is [var lead, ..] && run.Offer(stage, 1, lead);
        return candidates;
    });

    internal static SearchStep Note(Func<SearchRun, string> sentence) => new((run, candidates) =>
    {
        run.Ledger.Note(sentence(run));
        return candidates;
    });
}
