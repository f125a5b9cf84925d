using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Option<string?> output;
    private readonly Option<string?> svg;
    private readonly Option<Matrix<double>?> states;
    private readonly Option<string?> historySvg;

    public ReportCommand()
        : base("report", "Write a result as one self-contained HTML page, or as SVG plots", "RESULT", "pdrci report di.result.json -o di.html --svg di.svg")
    {
        output = Output("--output", "The page [default: RESULT ending in .html, unless a plot is asked for]", "-o");
        svg = Output("--svg", "The plot of the set");
        states = With(Flags.Matrix("--states", "The two states of that plot [default: 1,2]", "I,J"));
        historySvg = Output("--history-svg", "The plot of the volume at each step");
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var result = ResultFile.Load(path);
        var (page, plot, history) = (parsed.GetValue(output), parsed.GetValue(svg), parsed.GetValue(historySvg));
        if ((page ?? plot ?? history) is null)
        {
            CheckOutputs(path, [page = Path.ChangeExtension(path, ".html")]);
        }

        var pair = Pair(parsed.GetValue(states), result.Plant.StateCount);
        var scene = new Scene(result);
        if (plot is not null && !scene.CanBeDrawn)
        {
            throw new InvalidInputException($"{path}: The set or one of its slices is empty or unbounded, so it cannot be drawn. Check P and W.");
        }

        Write(terminal, page, () => ResultPage.Html(scene));
        Write(terminal, plot, () => new SetPlot(scene, pair).Standalone());
        Write(terminal, history, () => HistoryPlot.Svg(result.History));
        if (parsed.GetValue(Json))
        {
            terminal.PrintJson(writer =>
            {
                writer.WriteBoolean("verified", result.Verification.IsVerified);
                writer.WriteTexts("files", new[] { page, plot, history }.OfType<string>());
            });
        }
        else if (result.Verification.Failure is { } failure)
        {
            terminal.Print($"The set is not verified. {failure}");
        }

        return result.Verification.IsVerified ? ExitCode.Done : ExitCode.Negative;
    }

    private static (int, int) Pair(Matrix<double>? given, int count) => given?.ToRowMajorArray() switch
    {
        null => (0, Math.Min(1, count - 1)),
        [var i, var j] and var both when i != j && both.All(state => double.IsInteger(state) && state >= 1 && state <= count) => ((int)i - 1, (int)j - 1),
        _ => throw new InvalidInputException($"--states does not name two of the plant's {Show.Count(count, "state")}. Give two different numbers such as 1,2, or leave it out."),
    };
}
