using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>The default method: a start from an invariant ellipsoid, the paper's stages while they gain, then refinement on the true volume.</summary>
internal sealed class AutoMethod(SynthesisRun run)
{
    private const double LeastGain = 2e-3;
    private const int MostRaises = 3;

    /// <summary>Beyond these sizes, refinement gains more in the same time than the stage.</summary>
    private const int LargestStage1 = 4000, LargestStage2 = 400;

    private readonly Frame canonical = Frame.Canonical(run.Plant);
    private readonly int n = run.Plant.StateCount;
    private long work;

    /// <summary>The best of the attempt before, with fewer rows.</summary>
    private Refined? earlier;

    private bool AimsAtSlices => run.Options is { Aim: VolumeAim.Slices, ParameterIndependent: false };

    /// <summary>For one number of rows, in the units of <see cref="Refiner.Work"/>.</summary>
    private long Budget => n <= 2 ? 60_000_000 : 250_000_000;

    public void Run()
    {
        var rows = OptionChecks.Rows(run.Plant, run.Options);
        var ellipsoids = Ellipsoids.Find(run, canonical);
        List<Seed> grown = [.. ellipsoids.Select(ellipsoid => new Seed(ellipsoid.Frame, Grown(ellipsoid)))];
        var raises = run.Options is { Facets: null, StartingRows: null } && n > 1 ? MostRaises : 0;
        for (var raise = 0; raise <= raises && (raise == 0 || WantsMoreRows(ellipsoids)); raise++, rows += rows / 2)
        {
            run.Sets.MaxFacets = 2 * rows;
            Attempt(rows, grown);
        }

        foreach (var ellipsoid in ellipsoids.Where(ellipsoid => ellipsoid.Design.Q is not null || run.Plant.Gamma is null))
        {
            if (run.Sets is { Best: null, Reserve: null } || (run.Options.Grow && ellipsoid == ellipsoids[0]))
            {
                OfferMaximal(ellipsoid);
            }
        }

        if (run is { Sets: { Best: null, Reserve: null }, Plant: { Gamma: null, G.RowCount: 0 } })
        {
            OfferMarginal();
        }
    }

    /// <summary>A set smaller than the ellipsoid shows that the rows are too few for this plant, though that alone is worth less work.</summary>
    private bool WantsMoreRows(IReadOnlyList<Ellipsoid> ellipsoids) => run.Sets.Best is { } best
        ? ellipsoids.Count > 0 && best.Score < ellipsoids[0].Volume && work < Budget
        : work < 2 * Budget;

    /// <summary>The LMIs of a step, each weighed by its size against those of 2 states.</summary>
    private double Size(int rows) => OptionChecks.Lmis(canonical.Plant, rows, run.Options.PolyaOrder) * n * n / 4;

    private Design Grown(Ellipsoid ellipsoid) =>
        Design.Common(Growth.Rows(ellipsoid.Frame.Plant, ellipsoid.Design, run.CancellationToken), ellipsoid.Design.K, ellipsoid.Design.Q);

    private void OfferMaximal(Ellipsoid ellipsoid)
    {
        if (Growth.Maximal(ellipsoid.Frame.Plant, ellipsoid.Design, run.Options.PolyaOrder, run.CancellationToken) is { } grown)
        {
            run.Sets.Offer("growth", 1, ellipsoid.Frame, grown);
        }
    }

    /// <summary>A state that never decays leaves no margin. Only in the user's own coordinates can its ratio come out as exactly 1.</summary>
    private void OfferMarginal()
    {
        var given = Frame.AsGiven(run.Plant);
        if (Ellipsoids.Marginal(run, canonical) is { } design
            && Growth.Maximal(given.Plant, given.Adopt(canonical.Restore(design)), polyaOrder: 0, run.CancellationToken, contraction: 1) is { } grown)
        {
            run.Sets.Offer("growth", 1, given, grown);
        }
    }

    private void Attempt(int rows, List<Seed> grown)
    {
        List<Seed> seeds = earlier is null ? [.. grown] : [new(earlier.Frame, earlier.Design), .. grown];
        if (grown is not [var (frame, design), ..])
        {
            Refine(rows, seeds, Fallback());
            return;
        }

        // A grown set that is complete is already an answer, whatever happens later.
        if (earlier is null)
        {
            run.Sets.Offer("start", 1, frame, design);
        }

        var P = run.Options.StartingRows ?? RowSelection.Reduce(design.F, rows, run.CancellationToken);
        var needsStages = run.Options.StartingRows is not null || (run.Plant.Gamma is not null && design.Q is null);
        if ((needsStages || Size(rows) <= LargestStage1) && RunStages(frame, P, parameterIndependent: true) is { } staged)
        {
            seeds.Insert(0, new(frame, staged.Design));
        }

        Refine(rows, seeds, grown[0]);
        if (AimsAtSlices)
        {
            RunStages(frame, P, parameterIndependent: false);
            if (run.Sets.Best is { } best)
            {
                RunStages(frame, frame.Adopt(best.Set).F, parameterIndependent: false);
            }
        }
    }

    private void Refine(int rows, List<Seed> seeds, Seed gain)
    {
        // The limits under the best gain known are a start from outside, and the only one when no ellipsoid is invariant.
        var limits = gain.Frame.Plant.Hx + (gain.Frame.Plant.Hu * gain.Design.K.Mean());
        seeds.Add(new(gain.Frame, Design.Common(limits, gain.Design.K, gain.Design.Q)));
        seeds.RemoveAll(seed => seed.Design.Q is null && run.Plant.Gamma is not null);
        if (seeds.Count > 0)
        {
            var search = new MultiStart(run, rows, seeds, Budget);
            search.Run();
            (earlier, work) = (search.Best, work + search.Work);
        }
    }

    /// <summary>Slices that differ would give their intersection more facets than were asked for, so they are kept equal unless they are the aim.</summary>
    private Iterate? RunStages(Frame frame, Matrix<double> P, bool parameterIndependent)
    {
        var isLarge = parameterIndependent && Size(P.RowCount) > LargestStage2;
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
