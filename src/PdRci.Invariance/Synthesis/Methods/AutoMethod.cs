using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>The default method: a start from an invariant ellipsoid, the paper's stages while they gain, then refinement on the true volume.</summary>
internal sealed class AutoMethod(SynthesisRun run)
{
    private const double LeastGain = 2e-3;
    private const int MostRaises = 3;

    /// <summary>Beyond this many LMIs in a step, refinement gains more in the same time than stage 2.</summary>
    private const int LargestStage2 = 400;

    private readonly Frame canonical = Frame.Canonical(run.Plant);
    private readonly int n = run.Plant.StateCount;

    private bool AimsAtSlices => run.Options is { Aim: VolumeAim.Slices, ParameterIndependent: false };

    /// <summary>In the units of <see cref="Refiner.Work"/>.</summary>
    private long Budget => n <= 2 ? 60_000_000 : 600_000_000;

    public void Run()
    {
        var rows = OptionChecks.Rows(run.Plant, run.Options);
        run.Sets.MaxFacets = 2 * rows;
        var ellipsoids = Ellipsoids.Find(run, canonical);
        List<Seed> seeds = [.. ellipsoids.Select(ellipsoid => new Seed(ellipsoid.Frame, Grown(ellipsoid)))];
        var isOpen = run.Options is { Facets: null, StartingRows: null } && n > 1;

        // A set smaller than the ellipsoid shows that the rows are too few for this plant.
        for (var raise = 0; raise <= (isOpen ? MostRaises : 0) && (raise == 0 || !(run.Sets.Best?.Score >= (ellipsoids.Count > 0 ? ellipsoids[0].Volume : 0))); raise++)
        {
            rows += raise == 0 ? 0 : rows / 2;
            run.Sets.MaxFacets = 2 * rows;
            Attempt(rows, seeds, Budget / (isOpen && n > 2 ? 3 : 1));
        }

        foreach (var ellipsoid in ellipsoids.Where(ellipsoid => ellipsoid.Design.Q is not null || run.Plant.Gamma is null))
        {
            if (run.Sets is { Best: null, Reserve: null } || (run.Options.Grow && ellipsoid == ellipsoids[0]))
            {
                OfferMaximal(ellipsoid);
            }
        }
    }

    private Design Grown(Ellipsoid ellipsoid) =>
        Design.Common(Growth.Rows(ellipsoid.Frame.Plant, ellipsoid.Design, run.CancellationToken), ellipsoid.Design.K, ellipsoid.Design.Q);

    private void OfferMaximal(Ellipsoid ellipsoid)
    {
        if (Growth.Maximal(ellipsoid.Frame.Plant, ellipsoid.Design, run.Options.PolyaOrder, run.CancellationToken) is { } grown)
        {
            run.Sets.Offer("growth", 1, ellipsoid.Frame, grown);
        }
    }

    private void Attempt(int rows, List<Seed> grown, long budget)
    {
        List<Seed> seeds = [.. grown];
        if (grown.Count > 0)
        {
            // A grown set that is complete is already an answer, whatever happens later.
            var (frame, design) = grown[0];
            run.Sets.Offer("start", 1, frame, design);
            if (RunStages(frame, run.Options.StartingRows ?? RowSelection.Reduce(design.F, rows, run.CancellationToken), parameterIndependent: true) is { } staged)
            {
                seeds.Insert(0, new(frame, staged.Design));
            }
        }

        // The limits under the best gain known are a start from outside, and the only one when no ellipsoid is invariant.
        var gain = grown.Count > 0 ? grown[0] : Fallback();
        var limits = gain.Frame.Plant.Hx + (gain.Frame.Plant.Hu * gain.Design.K.Mean());
        seeds.Add(gain with { Design = Design.Common(limits, gain.Design.K, gain.Design.Q) });
        seeds.RemoveAll(seed => seed.Design.Q is null && run.Plant.Gamma is not null);
        if (seeds.Count > 0)
        {
            new MultiStart(run, rows, seeds, budget).Run();
        }

        if (AimsAtSlices)
        {
            foreach (var (frame, design) in grown.Take(1))
            {
                RunStages(frame, RowSelection.Reduce(design.F, rows, run.CancellationToken), parameterIndependent: false);
                if (run.Sets.Best is { } best)
                {
                    RunStages(frame, frame.Adopt(best.Set).F, parameterIndependent: false);
                }
            }
        }
    }

    /// <summary>Slices that differ would give their intersection more facets than were asked for, so they are kept equal unless they are the aim.</summary>
    private Iterate? RunStages(Frame frame, Matrix<double> P, bool parameterIndependent)
    {
        var isLarge = parameterIndependent && OptionChecks.Lmis(frame.Plant, P.RowCount, run.Options.PolyaOrder) * Math.Pow(n / 2.0, 2) > LargestStage2;
        var options = run.Options with { ParameterIndependent = parameterIndependent, Stage2Steps = isLarge ? 0 : run.Options.Stage2Steps };
        var stages = new Stages(run, frame, options, parameterIndependent ? LeastGain : LeastGain / 20);
        return stages.Seek(P) is { } start ? stages.Run(start) : null;
    }

    private Seed Fallback()
    {
        var plant = canonical.Plant;
        Matrix<double> gain;
        try
        {
            gain = Baselines.LqrGain(plant);
        }
        catch (InvalidInputException)
        {
            // A mode on the unit circle that no input reaches leaves no LQR gain, but may leave an invariant set.
            gain = Lmi.Zeros(plant.InputCount, n);
        }

        return new(canonical, Design.Common(Lmi.Eye(n), plant.A.Map(_ => gain), Q: null));
    }
}
