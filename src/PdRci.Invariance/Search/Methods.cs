using static PdRci.Invariance.Steps;

namespace PdRci.Invariance;

/// <summary>The two methods, as docs/method.md describes them.</summary>
internal static class Methods
{
    public static SearchStep Of(SynthesisOptions options) =>
        (options.Steps ?? (options.Method == SynthesisMethod.Paper ? Paper(Stages) : Auto)).Then(GrowTheBest.If((run, _) => run.Options.Grow));

    /// <summary>With a cost bound the paper's first step ties Q to the arbitrary scale of W, so it is only tried on rows that the user chose.</summary>
    public static SearchStep Paper(SearchStep stages) =>
        Start.Rows().Then(stages).If((run, _) => HasPlainStart(run))
            .Otherwise(Start.Ellipsoid().Then(stages.OnEachStart()).Then(Note(run =>
                $"{(HasPlainStart(run) ? "The paper's first step gave no set, so" : "With a cost bound")} the stages started from an invariant ellipsoid.")));

    private static SearchStep Auto =>
        Start.Ellipsoid()
            .Then(Offer("start"))
            .Then(Start.Again().Then(EqualSlices).Then(Refine()).Then(DifferentSlices.If((run, _) => AimsAtSlices(run))).AddingRows())
            .Then(Start.Again().Then(GrowQuietly()).Aside().If((run, _) => run.Options.Grow))
            .Otherwise(GrowQuietly().OnEachStart())
            .Otherwise(Marginal());

    private static SearchStep Stages => Stage1().Then(Stage2());

    /// <summary>Slices that differ would give their intersection more facets than were asked for.</summary>
    private static SearchStep EqualSlices =>
        Stage1().If(Effort.AllowsStage1).Then(Stage2().If(Effort.AllowsStage2))
            .With(run => run with { Options = run.Options with { ParameterIndependent = true }, LeastGain = Effort.LeastGain });

    private static SearchStep DifferentSlices =>
        Stages.Aside().Then(Start.Again().Then(Stages).Aside()).With(run => run with { LeastGain = Effort.LeastGainOfSlices });

    private static SearchStep GrowTheBest => Start.Best().Then(Grow());

    private static bool HasPlainStart(SearchRun run) => run.Plant.Gamma is null || run.Options.StartingRows is not null;

    private static bool AimsAtSlices(SearchRun run) => run.Options is { Aim: VolumeAim.Slices, ParameterIndependent: false };
}
