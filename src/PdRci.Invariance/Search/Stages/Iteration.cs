namespace PdRci.Invariance;

/// <summary>Successive linearisation of a stage in one frame, which offers every iterate to the verifier.</summary>
internal sealed class Iteration(SearchRun run, Frame frame)
{
    private readonly SolveOptions solving = run.Solving();

    /// <summary>The feasibility phase: a point from which stage 1 can go on, or null if the rows allow none.</summary>
    public Iterate? Seek(Stage1Program stage, Iterate start)
    {
        var last = double.PositiveInfinity;
        foreach (var (index, step) in Solutions(start, stage.Seeking, stage.Next).Take(Effort.FeasibilitySteps).Index())
        {
            if (step.Outcome is Feasible { Objective: < 0 })
            {
                run.Offer("feasibility", index + 1, new(frame, step.Value.Design));
                return step.Value;
            }

            // Give up when, even at this pace, the steps that are left would not bring s to 0.
            run.Ledger.Record("feasibility", index + 1);
            if (step.Outcome is not Feasible { Objective: var s } || (index >= 4 && s > (last - s) * (Effort.FeasibilitySteps - index)))
            {
                break;
            }

            last = s;
        }

        return null;
    }

    /// <summary>Where the stage ends after at most so many steps.</summary>
    public Candidate Follow(string name, Iterate at, Func<Iterate, Model> model, Func<Iterate, Feasible, Iterate> next, int count)
    {
        var steps = Solutions(at, model, next).Take(count);
        foreach (var (index, step) in (run.LeastGain > 0 ? steps.WhileImproving(run.LeastGain) : steps).Index())
        {
            if (step.Outcome is Feasible && step.Value.IsUsable)
            {
                run.Offer(name, index + 1, new(frame, (at = step.Value).Design));
                continue;
            }

            run.Ledger.Record(name, index + 1);
            if (run.LeastGain == 0 && !at.IsFirst)
            {
                run.Ledger.Note($"Step {index + 1} of {name} gave no solution whose LMIs hold, so that stage ended early.");
            }

            break;
        }

        return new(frame, at.Design) { Iterate = at };
    }

    /// <summary>It goes back to the cost's earlier point when the mean of the Qᵏ fits none of them.</summary>
    private IEnumerable<Found<Iterate>> Solutions(Iterate? start, Func<Iterate, Model> model, Func<Iterate, Feasible, Iterate> next)
    {
        while (start is not null)
        {
            foreach (var step in Search.Successive(start, model, next, solving, run.CancellationToken))
            {
                start = step is { Outcome: not Feasible, Value.EarlierCostY: { } earlier } ? step.Value with { CostY = earlier, EarlierCostY = null } : null;
                if (start is null)
                {
                    yield return step;
                }
            }
        }
    }
}
