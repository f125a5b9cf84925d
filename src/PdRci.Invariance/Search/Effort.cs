namespace PdRci.Invariance;

/// <summary>How much work each part of a search may do. Nothing here counts time, so a result does not depend on the machine.</summary>
internal static class Effort
{
    public const int FeasibilitySteps = 40;

    /// <summary>The automatic method leaves a stage once a step gains no more than this share. Slices that differ gain more slowly.</summary>
    public const double LeastGain = 2e-3, LeastGainOfSlices = 1e-4;

    public const int MostStarts = 48;

    /// <summary>Refinement ends after so many starts without a gain.</summary>
    public const int IdleStarts = 20;

    /// <summary>The most states of which the default method refines a set.</summary>
    public const int RefinedStates = 6;

    /// <summary>Vertex control stops after so many steps or so much arithmetic, at this share of the ceiling, or when a step promises less than this share.</summary>
    public const int CornerSteps = 1000;
    public const long CornerWork = 30_000_000_000, WorkOfSimplex = 30_000;
    public const double NearCeiling = 0.999, LeastCornerGain = 5e-5;

    /// <summary>A push of less than this share of the set is lost in the margins.</summary>
    public const double LeastPush = 1e-5;

    /// <summary>Up to so many facets, each push is tried alone before growth ends.</summary>
    public const int FewFacets = 200;

    private const int MostRaises = 3;

    /// <summary>Beyond these sizes, refinement gains more in the same time than the stage.</summary>
    private const int LargestStage1 = 4000, LargestStage2 = 400;

    /// <summary>The facets to which vertex control grows a set unless it is told.</summary>
    public static int CornerFacets(Plant plant) => plant.StateCount <= 3 ? 1000 : 2000;

    /// <summary>The facets of a gain's set that leave it room to grow.</summary>
    public static int StartingFacets(Plant plant) => plant.StateCount switch { <= 3 => 400, 4 => 200, 5 => 60, _ => 40 };

    /// <summary>The most corners of a gain's set from which it can start.</summary>
    public static int StartingCorners(Plant plant) => plant.StateCount <= 4 ? 20_000 : 4000;

    /// <summary>For one number of rows, in the units of <see cref="Refiner.Work"/>.</summary>
    public static long Refinement(Plant plant) => plant.StateCount <= 2 ? 60_000_000 : 250_000_000;

    /// <summary>The multiplications of linear programs for the sets of several gains. With parameters the rows close soon or not at all.</summary>
    public static long AllGains(Plant plant) => plant.VertexCount == 1 ? 40_000_000_000 : 4_000_000_000;

    /// <summary>For a gain's whole maximal set.</summary>
    public static BaselineBudget Growth(SearchRun run) => new()
    {
        Steps = 5000,
        Facets = run.Plant.StateCount <= 4 ? 12_000 : run.KeptGain is not null || TakesAnyFacets(run.Plant, run.Options) ? 20_000 : run.Plant.StateCount == 5 ? 1000 : 400,
        Work = run.Options.Grow ? long.MaxValue : (run.KeptGain is null ? 1 : 10) * AllGains(run.Plant) / 2,
    };

    /// <summary>Whether the plant is too large for the stages and refinement, which list corners, and no option asks for them.</summary>
    public static bool AvoidsCorners(Plant plant, SynthesisOptions options) => plant.StateCount > RefinedStates && !OptionChecks.NeedCorners(options);

    /// <summary>Whether the default method ends with a gain's whole maximal set. Only the first release's problems of up to 4 states keep to few facets.</summary>
    public static bool TakesAnyFacets(Plant plant, SynthesisOptions options) =>
        options is { Method: SynthesisMethod.Auto, Steps: null, Facets: null, StartingRows: null, Aim: not VolumeAim.Slices }
        && (plant.StateCount > 4 || !plant.IsInFirstForm || options is { Shape: SetShape.Free } or { Gain: not null } or { Controller: ControllerKind.Vertex });

    /// <summary>Beyond 4 states, refinement cannot catch up with a gain whose set needs several times its facets.</summary>
    public static bool AllowsRefinement(SearchRun run, Candidates candidates) =>
        run.Plant.StateCount <= 4 || !TakesAnyFacets(run.Plant, run.Options) || !(run.Ledger.Best?.Set.Facets > 3 * run.Facets);

    /// <summary>A lightly damped plant may have no large set of few facets, which shows in a set that is smaller than the ellipsoid.</summary>
    public static bool DoubtsFewFacets(SearchRun run, Candidates candidates) =>
        run.Options.Facets is null && !TakesAnyFacets(run.Plant, run.Options) && run.Ledger.Best?.Score < candidates.FirstOrDefault(candidate => candidate.IsStart)?.EllipsoidVolume;

    /// <summary>Few states leave room to refine about as many facets as the best gain's set has.</summary>
    public static int RefinedFacets(SearchRun run) =>
        run is { Options.Facets: null, Plant.StateCount: <= 3, Ledger.Best: { } best } ? Math.Clamp(best.Set.Facets, run.Facets, 2 * run.Facets) : run.Facets;

    /// <summary>For its first rows, to choose a start from.</summary>
    public static BaselineBudget FirstRows(Plant plant) => new() { Steps = 200, Facets = plant.StateCount <= 4 ? 200 : 50 };

    /// <summary>Null where the ceiling is not cheap, unless it is the last way to show that there is no set.</summary>
    public static BaselineBudget? Ceiling(Plant plant, bool thorough)
    {
        var facets = plant.StateCount switch { <= 2 => 400, 3 => 150, 4 => 100, _ => 0 };
        return facets == 0 && !thorough ? null : new() { Steps = thorough ? 2000 : 300, Facets = Math.Max(40, thorough ? 2 * facets : facets) };
    }

    /// <summary>The user's rows, and a cost that the start does not cover, need stage 1 at any size.</summary>
    public static bool AllowsStage1(SearchRun run, Candidates candidates) =>
        candidates is [var lead, ..] && (run.Options.StartingRows is not null || !lead.CoversCost || Size(run, lead.Frame, run.Rows) <= LargestStage1);

    public static bool AllowsStage2(SearchRun run, Candidates candidates) => candidates is [var lead, ..] && Size(run, lead.Frame, lead.Design.P[0].RowCount) <= LargestStage2;

    /// <summary>A set smaller than the ellipsoid shows that the rows are too few for this plant, though that alone is worth less work than no set.</summary>
    public static bool AllowsMoreRows(SearchRun run, Candidates candidates, int raises)
    {
        var (work, budget) = (candidates.Sum(candidate => candidate.Work), Refinement(run.Plant));
        var isOpen = run.Options is { Facets: null, StartingRows: null } && run.Plant.StateCount > 1 && raises < MostRaises;
        return isOpen && (run.Ledger.Best is { } best ? best.Score < candidates.FirstOrDefault(candidate => candidate.IsStart)?.EllipsoidVolume && work < budget : work < (run.Ledger.HasSet ? 1 : 2) * budget);
    }

    /// <summary>The LMIs of a step, each weighed by its size against those of 2 states.</summary>
    private static double Size(SearchRun run, Frame frame, int rows) => OptionChecks.Lmis(frame.Plant, rows, run.Options.PolyaOrder) * Math.Pow(run.Plant.StateCount / 2.0, 2);
}
