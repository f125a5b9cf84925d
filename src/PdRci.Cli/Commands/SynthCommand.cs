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
        var (plant, options) = (ProblemFile.Load(path), flags.Read(parsed));
        var outcome = LongTask.Run(terminal, "Starting", (show, token) => Synthesis.Run(plant, options, Progress(show), token));
        if (outcome is not SynthesisResult result)
        {
            PrintFailure(terminal, outcome, parsed.GetValue(Json));
            return ExitCode.Negative;
        }

        // Printed first, so that a write that fails does not take the result with it.
        if (parsed.GetValue(Json))
        {
            terminal.Out.Write(ResultFile.ToJson(result));
        }
        else
        {
            ResultSummary.Print(terminal, result, result.Ceiling);
            PrintMatrices(terminal, result.Set, saved: parsed.GetValue(output) is not null);
        }

        Write(terminal, parsed.GetValue(output), () => ResultFile.ToJson(result));
        Write(terminal, parsed.GetValue(report), () => ResultPage.Html(new(result)));
        return ExitCode.Done;
    }

    private static Callback<SynthesisStep> Progress(Action<string> show)
    {
        var (best, gate) = (0.0, new Lock());
        return new(step =>
        {
            lock (gate)
            {
                best = step is { Verified: true, Volume: { } volume } ? Math.Max(best, volume) : best;
                show($"{step.Stage}, step {step.Step}: {(best > 0 ? $"best verified volume {Show.Number(best)}" : "no verified set yet")}");
            }
        });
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

    private static void PrintMatrices(Terminal terminal, ScheduledSet set, bool saved)
    {
        var P = set.IsParameterIndependent ? [("P", set.P[0])] : set.P.Select((p, k) => ($"P{k + 1}", p)).ToArray();
        var matrices = set.K.Select((gain, k) => (Name: $"K{k + 1}", Matrix: gain)).Concat(P.Sum(p => p.Item2.RowCount) <= MostPrintedRows ? [.. P, ("W", set.W)] : []);
        terminal.Print($"The gain is u = K(ξ)x and the slice is |P(ξ) inv(W) x| ≤ 1.{(saved ? "" : " The values below are rounded: use -o to save the verified ones.")}");
        terminal.PrintTable(matrices.Select(named => new[] { named.Name, Show.Matrix(named.Matrix) }));
    }
}
