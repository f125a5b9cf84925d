using static PdRci.Invariance.Steps;

namespace PdRci.Invariance;

/// <summary>The methods, as docs/method.md describes them.</summary>
internal static class Methods
{
    public static SearchStep Of(SearchRun run) => run.Options.Controller == ControllerKind.Vertex
        ? GrowCorners(WithGain(run with { Options = OptionChecks.ForGain(run.Plant, run.Options) }))
        : WithGain(run).Then(CompareWithFree());

    private static SearchStep WithGain(SearchRun run) => run.Options switch
    {
        _ when run is { UnlimitedState: not null, KeptGain: null, Plant.Gamma: null } => FirstDampedGain(run.Options.Shape == SetShape.Ellipsoid ? Ellipsoid : OfGain),
        { Shape: SetShape.Ellipsoid } => Ellipsoid,
        _ when (run.KeptGain is not null || run.UnlimitedState is not null) && !OptionChecks.NeedCorners(run.Options) => OfGain,
        _ when Effort.AvoidsCorners(run.Plant, run.Options) => Large,
        { Steps: { } steps } => steps.Then(GrowTheBest),
        { Method: SynthesisMethod.Paper } => Paper(Stages).Then(GrowTheBest),
        _ => (run.IsFree ? Free : Auto).Then(GrowTheBest),
    };

    /// <summary>With a cost bound the paper's first step ties Q to the arbitrary scale of W, so it is only tried on rows that the user chose.</summary>
    public static SearchStep Paper(SearchStep stages) =>
        Start.Rows().Then(stages).If((run, _) => HasPlainStart(run))
            .Otherwise(Start.Ellipsoid().Then(stages.OnEachStart()).Then(Note(run =>
                $"{(HasPlainStart(run) ? "The paper's first step gave no set, so" : "With a cost bound")} the stages started from an invariant ellipsoid.")));

    private static SearchStep Auto =>
        Start.Balls()
            .Then(OfferBall().If((run, _) => AllowsBall(run) && run.Plant.StateCount > 4))
            .Then(Start.FirstRows())
            .Then(Offer("start"))
            .Then(ManyGains.Aside().If((run, _) => Effort.TakesAnyFacets(run.Plant, run.Options)))
            .Then(Start.Again().Then(EqualSlices).Then(Refine()).Then(DifferentSlices.If((run, _) => AimsAtSlices(run))).AddingRows().If(Effort.AllowsRefinement))
            .Then(ManyGains.Aside().If(Effort.DoubtsFewFacets))
            .Then(Start.Again().Then(GrowQuietly()).Aside().If((run, _) => run.Options.Grow))
            .Otherwise(GrowQuietly().OnEachStart())
            .Otherwise(Marginal())
            .Otherwise(OfferBall().If((run, _) => AllowsBall(run)));

    /// <summary>The stages know only symmetric sets, so refinement starts from the sets of many gains.</summary>
    private static SearchStep Free =>
        Start.Balls()
            .Then(OfferBall().If((run, _) => AllowsBall(run) && run.Plant.StateCount > 4))
            .Then(Start.FirstRows())
            .Then(ManyGains)
            .Then(Refine().AddingRows().With(run => run with { Facets = Effort.RefinedFacets(run) }).If(Effort.AllowsRefinement))
            .Otherwise(Marginal())
            .Otherwise(OfferBall().If((run, _) => AllowsBall(run)));

    private static SearchStep ManyGains => GrowEach().Then(GrowLqrGains().If((run, _) => run.Plant.Gamma is null));

    /// <summary>A polytope inside the level set of a cost needs corners, so with a cost bound the ellipsoid stands.</summary>
    private static SearchStep Large =>
        Start.Lqr().Then(GrowEach())
            .Then(Start.Balls()).Then(OfferBall().If((run, _) => AllowsBall(run)))
            .Then(GrowEach().Then(GrowLqrGains()).If((run, _) => run.Plant.Gamma is null || !AllowsBall(run)));

    /// <summary>A cost bound needs the ellipsoid's cost function first.</summary>
    private static SearchStep OfGain =>
        Start.KeptGain().Then(GrowEach()).If((run, _) => run.KeptGain is not null)
            .Otherwise(Start.Balls().Then(OfferBall().If((run, _) => AllowsBall(run))).Then(GrowEach().If((run, _) => run.Plant is { Gamma: not null, StateCount: <= Effort.RefinedStates })))
            .Then(Marginal().If((run, _) => !run.Ledger.HasSet));

    private static SearchStep Ellipsoid => Start.Balls().Then(OfferBall());

    private static SearchStep Stages => Stage1().Then(Stage2());

    /// <summary>Slices that differ would give their intersection more facets than were asked for.</summary>
    private static SearchStep EqualSlices =>
        Stage1().If(Effort.AllowsStage1).Then(Stage2().If(Effort.AllowsStage2))
            .With(run => run with { Options = run.Options with { ParameterIndependent = true }, LeastGain = Effort.LeastGain });

    private static SearchStep DifferentSlices =>
        Stages.Aside().Then(Start.Again().Then(Stages).Aside()).With(run => run with { LeastGain = Effort.LeastGainOfSlices });

    private static SearchStep GrowTheBest =>
        GrowEach().If((run, _) => Effort.TakesAnyFacets(run.Plant, run.Options)).Then(Start.Best().Then(Grow()).If((run, _) => run.Options.Grow));

    private static bool AllowsBall(SearchRun run) => run.Options is { Shape: null, Facets: null, StartingRows: null };

    private static bool HasPlainStart(SearchRun run) => run.Plant.Gamma is null || run.Options.StartingRows is not null;

    private static bool AimsAtSlices(SearchRun run) => run.Options is { Aim: VolumeAim.Slices, ParameterIndependent: false };
}
