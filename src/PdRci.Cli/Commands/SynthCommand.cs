using System.CommandLine;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class SynthCommand : ToolCommand
{
    private const int MostPrintedRows = 40;

    private readonly SynthesisFlags flags = new();
    private readonly Option<string?> output;
    private readonly Option<string?> report;

    public SynthCommand()
        : base("synth", "Compute and verify an invariant set and its gain", "PROBLEM", "pdrci synth samples/double-integrator.json --facets 8 -o di.result.json --report di.html")
    {
        output = Output("--output", "Write the result, with every digit", "-o");
        report = Output("--report", "Write an HTML page");
        flags.All.ToList().ForEach(Add);
    }

    public static string Status(SynthesisOutcome outcome) => outcome switch
    {
        SynthesisResult => "verified",
        NoSetExists => "no-set-exists",
        _ => "no-set-found",
    };

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var plant = ProblemFile.Load(path);
        var options = flags.Read(parsed, plant);
        var outcome = LongTask.Run(terminal, "Starting", (show, token) => Synthesis.Run(plant, options, Progress(show), token));
        if (outcome is not SynthesisResult result)
        {
            PrintFailure(terminal, outcome, parsed.GetValue(Json));
            return ExitCode.Negative;
        }

        try
        {
            Print(terminal, result, parsed.GetValue(Json), saved: parsed.GetValue(output) is not null);
        }
        finally
        {
            // Whichever of standard output and the file fails, the other still gets the result.
            Write(terminal, parsed.GetValue(output), () => ResultFile.ToJson(result));
        }

        Write(terminal, parsed.GetValue(report), () => ResultPage.Html(new(result)));
        return ExitCode.Done;
    }

    private static Callback<SynthesisStep> Progress(Action<string> show) => new(step =>
        show($"{step.Stage}, step {step.Step}{(step.Volume is { } volume ? $": {(step.Verified ? "verified " : "")}volume {Show.Number(volume)}" : "")}"));

    private static void Print(Terminal terminal, SynthesisResult result, bool json, bool saved)
    {
        if (json)
        {
            terminal.Out.Write(ResultFile.ToJson(result));
            return;
        }

        ResultSummary.Print(terminal, result, result.Ceiling);
        PrintMatrices(terminal, result, saved);
    }

    private static void PrintFailure(Terminal terminal, SynthesisOutcome outcome, bool json)
    {
        if (!json)
        {
            terminal.Print($"{outcome}");
            return;
        }

        terminal.PrintJson(writer =>
        {
            writer.WriteString("status", Status(outcome));
            writer.WriteString("reason", (outcome as NoSetExists)?.Reason ?? ((NoSetFound)outcome).Reason);
        });
    }

    private static void PrintMatrices(Terminal terminal, SynthesisResult result, bool saved)
    {
        var (formula, gains, shapes) = SetMatrices.Of(result);
        if (result.Plant.StateCount > SizeLimits.CornerStates)
        {
            terminal.Print($"{formula}{(saved ? "" : " Use -o to save the matrices.")}");
            return;
        }

        var isShort = shapes.Where(named => named.Name != "W").Sum(named => named.Matrix.RowCount) <= MostPrintedRows;
        terminal.Print($"{formula}{(saved ? "" : " The values below are rounded: use -o to save the verified ones.")}");
        terminal.PrintTable(gains.Concat(isShort ? shapes : []).Select(named => new[] { named.Name, Show.Matrix(named.Matrix) }));
    }
}
