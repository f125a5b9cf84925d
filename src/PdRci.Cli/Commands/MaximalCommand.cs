using System.CommandLine;
using PdRci.Invariance;
using PdRci.Shared;

namespace PdRci.Cli;

internal sealed class MaximalCommand : ToolCommand
{
    private readonly Option<BaselineKind?> kind;
    private readonly Option<string?> gain;
    private readonly Option<double?> range;
    private readonly Option<int?> steps;
    private readonly Option<int?> facets;
    private readonly Option<double?> timeLimit;

    public MaximalCommand()
        : base("maximal", "Compute the ceiling, or a classical maximal invariant set", "PROBLEM", "pdrci maximal samples/double-integrator.json --kind independent")
    {
        kind = With(Flags.Choice<BaselineKind>("--kind", "Which set [default: ceiling]"));
        gain = With(GainFlag.Create("The set of a gain instead"));
        range = With(Flags.Number("--range", "First scale the vertices about their mean [default: 1]", 0, 1e6));
        steps = With(Flags.Whole("--steps", "The most steps [default: 500]", 1, 1_000_000));
        facets = With(Flags.Whole("--max-facets", "Stop beyond this many facets [default: by the plant's size]", 2, 2 * SizeLimits.SetRows));
        timeLimit = With(Flags.TimeLimit("Stop after this time"));
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(gain) is not null && parsed.GetValue(kind) is not null)
        {
            throw new InvalidInputException("--gain and --kind each choose the set. Give one of them.");
        }

        var plant = ProblemFile.Load(path).WithParameterRange(parsed.GetValue(range) ?? 1);
        var K = GainFlag.Read(parsed.GetValue(gain), plant);
        var chosen = K is null ? parsed.GetValue(kind) ?? BaselineKind.Ceiling : BaselineKind.Lqr;
        chosen.CheckSize(plant);
        var budget = new BaselineBudget { Facets = parsed.GetValue(facets) ?? chosen.AffordableFacets(plant) };
        budget = budget with { Steps = parsed.GetValue(steps) ?? budget.Steps };
        var title = K is null ? chosen.Title() : "Maximal set of the gain";

        var result = LongTask.Run(terminal, title, (_, interrupt) =>
        {
            using var stop = Deadline.After(Flags.Seconds(parsed.GetValue(timeLimit)), interrupt);
            return Baseline.Measured(K is null ? chosen.Compute(plant, budget, stop.Token) : Baselines.OfGain(plant, K, budget, cancellationToken: stop.Token), stop.Token);
        });

        if (parsed.GetValue(Json))
        {
            PrintJson(terminal, K is null ? RunRecord.Word(chosen) : "gain", result);
        }
        else
        {
            PrintText(terminal, $"{title}, for {plant.Name}", result, symmetrised: chosen == BaselineKind.Lqr && plant is { IsLopsided: true, PrefersFree: false });
        }

        return result.Status == BaselineStatus.Converged ? ExitCode.Done : ExitCode.Negative;
    }

    private static int FacetCount(Baseline baseline) => baseline.Status == BaselineStatus.Empty ? 0 : baseline.Result.Set.B.Count;

    private static void PrintJson(Terminal terminal, string kind, Baseline baseline) => terminal.PrintJson(writer =>
    {
        var result = baseline.Result;
        writer.WriteString("kind", kind);
        writer.WriteString("status", RunRecord.Word(result.Status));
        writer.WriteFinite("volume", baseline.Volume);
        writer.WriteFinite("volumeError", baseline.Size.StandardError);
        writer.WriteNumber("facets", FacetCount(baseline));
        writer.WriteNumber("steps", result.Steps);
        writer.WriteMatrix("A", result.Set.B.Count > 0 ? result.Set.A : null);
        writer.WriteVector("b", result.Set.B.Count > 0 ? result.Set.B : null);
    });

    private static void PrintText(Terminal terminal, string title, Baseline result, bool symmetrised)
    {
        terminal.Print($"{title}: {RunRecord.Word(result.Status).Replace('-', ' ')} after {Show.Count(result.Result.Steps, "step")}");
        if (result.Status == BaselineStatus.Empty)
        {
            return;
        }

        terminal.PrintTable([["Volume", double.IsFinite(result.Volume) ? Show.Volume(result.Size) : "unbounded"], ["Facets", $"{FacetCount(result)}"]]);
        if (result.Status == BaselineStatus.NotConverged)
        {
            terminal.Print("Note: This is an upper bound, not an invariant set. To go further, raise --steps, --max-facets or --time-limit.");
        }

        if (symmetrised)
        {
            terminal.Print("Note: The set is symmetric about 0 although the limits are not.");
        }
    }
}
