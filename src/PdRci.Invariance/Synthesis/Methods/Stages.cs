using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>Runs the LMI stages in one frame, and offers every iterate to the verifier.</summary>
/// <param name="run">The synthesis.</param>
/// <param name="frame">The coordinates.</param>
/// <param name="options">The options of the run, with the aim and restrictions that the method has settled.</param>
/// <param name="leastGain">A stage stops when its objective changes by no more than this share; 0 runs all its steps.</param>
internal sealed class Stages(SynthesisRun run, Frame frame, SynthesisOptions options, double leastGain)
{
    private const int FeasibilitySteps = 40;

    private readonly SolveOptions solving = run.Solving();

    /// <summary>Stage 1, then stage 2. Null if no step succeeded and the start was no solution either.</summary>
    public Iterate? Run(Iterate start) => First(start) is { IsFirst: false } last ? Second(last) : null;

    /// <summary>The feasibility phase: a point from which stage 1 can go on, or null if the rows allow none.</summary>
    public Iterate? Seek(Matrix<double> P)
    {
        var stage = new Stage1(frame.Plant, P, options);
        var steps = Steps(Iterate.Round(frame.Plant, P), stage.Seeking, stage.Next);
        var last = double.PositiveInfinity;
        foreach (var (index, step) in steps.Take(FeasibilitySteps).Index())
        {
            if (step.Outcome is Feasible { Objective: < 0 })
            {
                run.Sets.Offer("feasibility", index + 1, frame, step.Value.Design);
                return step.Value;
            }

            // Give up when, even at this pace, the steps that are left would not bring s to 0.
            run.Sets.Record("feasibility", index + 1);
            if (step.Outcome is not Feasible { Objective: var s } || (index >= 4 && s > (last - s) * (FeasibilitySteps - index)))
            {
                break;
            }

            last = s;
        }

        return null;
    }

    public Iterate First(Iterate start)
    {
        var stage = new Stage1(frame.Plant, start.Design.P[0], options);
        return Follow("stage 1", start, stage.Growing, stage.Next, options.Stage1Steps);
    }

    public Stage2 SecondStage(Iterate start)
    {
        var box = Scales.StateBox(run.Plant);
        var samples = SampledVolume.BoxSamples(-box, box, options.Samples).EnumerateColumns().Where(point => point.First(entry => entry != 0) > 0);
        return new(frame.Plant, start.Design, frame.Adopt(Matrix<double>.Build.DenseOfColumnVectors(samples)), options);
    }

    private Iterate Second(Iterate start)
    {
        var stage = SecondStage(start);
        return Follow("stage 2", start, stage.Growing, stage.Next, options.Stage2Steps);
    }

    /// <summary>Successive linearisation that goes back to the cost's earlier point when the mean of the Qᵏ fits none of them.</summary>
    private IEnumerable<Found<Iterate>> Steps(Iterate? start, Func<Iterate, Model> model, Func<Iterate, Feasible, Iterate> next)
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

    private Iterate Follow(string name, Iterate at, Func<Iterate, Model> model, Func<Iterate, Feasible, Iterate> next, int count)
    {
        var steps = Steps(at, model, next).Take(count);
        foreach (var (index, step) in (leastGain > 0 ? steps.WhileImproving(leastGain) : steps).Index())
        {
            if (step.Outcome is Feasible && step.Value.IsUsable)
            {
                run.Sets.Offer(name, index + 1, frame, (at = step.Value).Design);
                continue;
            }

            run.Sets.Record(name, index + 1);
            if (leastGain == 0 && !at.IsFirst)
            {
                run.Notes.Enqueue($"Step {index + 1} of {name} gave no solution whose LMIs hold, so that stage ended early.");
            }

            break;
        }

        return at;
    }
}
