using System.CommandLine;
using PdRci.Conic;
using PdRci.Invariance;
using PdRci.Modeling;

namespace PdRci.Cli;

internal sealed class LmisCommand : ToolCommand
{
    private readonly SynthesisFlags flags = new();
    private readonly Option<int?> stage;
    private readonly Option<int?> digits;
    private readonly Option<Format?> format;
    private readonly Option<string?> output;

    public LmisCommand()
        : base("lmis", "Print or export the constraints of a stage's first step", "PROBLEM", "pdrci lmis samples/double-integrator.json --stage 2 --polya 1 -o step.dat-s")
    {
        stage = With(Flags.Whole("--stage", "1 or 2 [default: 1]", 1, 2));
        digits = With(Flags.Whole("--coefficients", "Also print the coefficients, to this many digits", 1, 15));
        format = With(Flags.Choice<Format>("--format", "[default: by the output's ending, .dat-s, .json or .tex; otherwise text]"));
        output = Output("--output", "Write to a file instead of standard output", "-o");
        flags.OfFormulation.ToList().ForEach(Add);
    }

    private enum Format
    {
        Text,
        Latex,
        Sdpa,
        Clarabel,
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var (target, number) = (parsed.GetValue(output), parsed.GetValue(stage) ?? 1);
        var chosen = parsed.GetValue(format) ?? Path.GetExtension(target)?.ToUpperInvariant() switch
        {
            ".DAT-S" => Format.Sdpa,
            ".JSON" => Format.Clarabel,
            ".TEX" => Format.Latex,
            _ => Format.Text,
        };
        var plant = ProblemFile.Load(path);
        var model = Synthesis.Lmis(plant, flags.Read(parsed, plant), number);
        var text = Text(model, chosen, parsed.GetValue(digits));
        Write(terminal, target, () => text);
        if (parsed.GetValue(Json))
        {
            PrintJson(terminal, model.ToConic(), number, RunRecord.Word(chosen), target is null ? text : null);
        }
        else if (target is null)
        {
            terminal.Out.Write(text);
        }

        return ExitCode.Done;
    }

    private static string Text(Model model, Format format, int? digits)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        switch (format)
        {
            case Format.Sdpa:
                SdpaFile.Write(model.ToConic(), writer);
                break;
            case Format.Clarabel:
                ClarabelFile.Write(model.ToConic(), writer);
                break;
            default:
                writer.Write(format == Format.Latex ? model.ToLatex() : model.Snapshot(digits));
                break;
        }

        return writer.ToString().TrimEnd('\n') + "\n";
    }

    private static void PrintJson(Terminal terminal, ConicProblem problem, int stage, string format, string? text) => terminal.PrintJson(writer =>
    {
        writer.WriteNumber("stage", stage);
        writer.WriteNumber("variables", problem.Q.Length);
        writer.WriteNumber("rows", problem.B.Length);
        writer.WriteNumber("cones", problem.Cones.Length);
        writer.WriteString("format", format);
        writer.WriteString("text", text);
    });
}
