namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>
    /// The paper's stage 1 on the first candidate: it fixes the rows P, and finds W and the gain. Unless that candidate comes from
    /// <see cref="Start.Rows"/> or a stage, its rows are thinned out and a feasibility phase comes first.
    /// </summary>
    /// <param name="theorem">The conditions; the paper's if null.</param>
    /// <param name="steps">The most steps; those of the options if null.</param>
    public static SearchStep Stage1(Theorem1? theorem = null, int? steps = null) => new((run, candidates) =>
    {
        if (candidates is not [var lead, ..])
        {
            return candidates;
        }

        var P = lead.Iterate?.Design.P[0] ?? (lead.IsStart ? run.Options.StartingRows : null) ?? RowSelection.Reduce(lead.Frame.Plant, lead.Design.F, run.Rows, run.CancellationToken);
        var (stage, iteration) = (new Stage1Program(theorem ?? new(), lead.Frame, P, run.Options), new Iteration(run, lead.Frame));
        return (lead.Iterate ?? iteration.Seek(stage, Iterate.Round(lead.Frame.Plant, P))) is { } start
            ? Led(iteration.Follow("stage 1", start, stage.Growing, stage.Next, steps ?? run.Options.Stage1Steps), candidates)
            : candidates;
    });

    /// <summary>The paper's stage 2, where a stage before it has ended: it fixes W, and finds the rows Pᵏ and the gain.</summary>
    /// <param name="theorem">The conditions; the paper's if null.</param>
    /// <param name="steps">The most steps; those of the options if null.</param>
    public static SearchStep Stage2(Theorem2? theorem = null, int? steps = null) => new((run, candidates) =>
    {
        if (candidates is not [{ Iterate: { IsFirst: false } start } lead, ..])
        {
            return candidates;
        }

        var stage = new Stage2Program(theorem ?? new(), lead, run);
        return Led(new Iteration(run, lead.Frame).Follow("stage 2", start, stage.Growing, stage.Next, steps ?? run.Options.Stage2Steps), candidates);
    });

    /// <summary>A stage's result goes in front, in place of any that it went on from.</summary>
    private static Candidates Led(Candidate lead, Candidates candidates) => candidates.RemoveAll(candidate => candidate.Iterate is not null).Insert(0, lead);
}
