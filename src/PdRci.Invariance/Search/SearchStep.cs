global using Candidates = System.Collections.Immutable.ImmutableList<PdRci.Invariance.Candidate>;

namespace PdRci.Invariance;

/// <summary>
/// A method, or a part of one: it takes a list of candidates to another, with the most promising first, and offers the sets that it
/// meets to the verifier. Begin with one from <see cref="Start"/>, go on with <see cref="Steps"/>, and pass the whole as <see cref="SynthesisOptions.Steps"/>.
/// </summary>
public sealed class SearchStep
{
    internal SearchStep(Func<SearchRun, Candidates, Candidates> take) => Take = take;

    internal Func<SearchRun, Candidates, Candidates> Take { get; }

    /// <summary>This step, and then the next on its candidates.</summary>
    public SearchStep Then(SearchStep next) => new((run, candidates) => next.Take(run, Take(run, candidates)));

    /// <summary>This step, and then the other only if no set has been verified.</summary>
    public SearchStep Otherwise(SearchStep other) => Then(other.If((run, _) => run.Ledger.Largest is null));

    internal SearchStep If(Func<SearchRun, Candidates, bool> isWanted) => new((run, candidates) => isWanted(run, candidates) ? Take(run, candidates) : candidates);

    /// <summary>The same step under other settings.</summary>
    internal SearchStep With(Func<SearchRun, SearchRun> change) => new((run, candidates) => Take(change(run), candidates));

    /// <summary>The same step for the sake of its sets alone: the candidates stay as they were.</summary>
    internal SearchStep Aside() => new((run, candidates) =>
    {
        Take(run, candidates);
        return candidates;
    });

    /// <summary>The same step on one start after another, until a set is verified.</summary>
    internal SearchStep OnEachStart() => new((run, candidates) =>
        candidates.Where(start => start.IsStart).Aggregate(candidates, (last, start) => run.Ledger.Largest is null ? Take(run, [start]) : last));

    /// <summary>The same step again with half as many more rows, for as long as that is worth it.</summary>
    internal SearchStep AddingRows() => new((run, candidates) =>
    {
        candidates = Take(run, candidates);
        for (var raises = 0; Effort.AllowsMoreRows(run, candidates, raises); raises++)
        {
            candidates = Take(run = run with { Facets = 2 * (run.Rows + (run.Rows / 2)) }, candidates);
        }

        return candidates;
    });
}
