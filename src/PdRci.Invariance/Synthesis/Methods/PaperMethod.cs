using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>The method as published: a fixed number of steps of each stage, in the user's own coordinates.</summary>
internal sealed class PaperMethod(SynthesisRun run)
{
    private readonly SynthesisOptions options = run.Options with { Aim = run.Options.Aim ?? VolumeAim.Slices };
    private readonly Frame frame = Frame.AsGiven(run.Plant);
    private readonly Matrix<double> P = run.Options.StartingRows ?? RowSelection.Spread(run.Plant.StateCount, OptionChecks.Rows(run.Plant, run.Options), run.Options.Seed);

    public void Run()
    {
        // With a cost bound the first step ties Q to the arbitrary scale of W, so it is only tried on rows that the user chose.
        var triesPlainStart = run.Plant.Gamma is null || options.StartingRows is not null;
        if (triesPlainStart && new Stages(run, frame, options, leastGain: 0).Run(Iterate.Plain(frame.Plant, P)) is not null && run.Sets.Best is not null)
        {
            return;
        }

        if (FromEllipsoid() is var (stages, start))
        {
            run.Notes.Enqueue((triesPlainStart ? "The paper's first step gave no set, so the" : "With a cost bound the") + " stages started from an invariant ellipsoid.");
            stages.Run(start);
        }
    }

    /// <summary>The first step of a stage; null if stage 1 finds nothing for stage 2 to start from.</summary>
    public Model? FirstStep(int stage)
    {
        var start = Iterate.Plain(frame.Plant, P);
        if (stage == 1)
        {
            return new Stage1(frame.Plant, P, options).Growing(start);
        }

        var stages = new Stages(run, frame, options, leastGain: 0);
        var last = stages.First(start);
        if (last.IsFirst && FromEllipsoid() is var (round, found))
        {
            (stages, last) = (round, round.First(found));
        }

        return last.IsFirst ? null : stages.SecondStage(last).Growing(last);
    }

    private (Stages, Iterate)? FromEllipsoid()
    {
        foreach (var ellipsoid in Ellipsoids.Find(run, Frame.Canonical(run.Plant)))
        {
            var stages = new Stages(run, ellipsoid.Frame, options, leastGain: 0);
            var rows = options.StartingRows ?? RowSelection.Reduce(Growth.Rows(ellipsoid.Frame.Plant, ellipsoid.Design, run.CancellationToken), P.RowCount, run.CancellationToken);
            if (stages.Seek(rows) is { } start)
            {
                return (stages, start);
            }
        }

        return null;
    }
}
