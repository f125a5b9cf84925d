using System.CommandLine;
using System.Diagnostics;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;
using PdRci.Shared;

namespace PdRci.Cli;

internal sealed class SweepCommand : ToolCommand
{
    private const int MostPoints = 1000;

    private readonly SynthesisFlags flags = new();
    private readonly Option<double?> from;
    private readonly Option<double?> to;
    private readonly Option<int?> points;
    private readonly Option<Matrix<double>?> scales;
    private readonly Option<BaselineKind[]?> baselines;
    private readonly Option<string?> csv;
    private readonly Option<string?> svg;
    private readonly Option<string?> report;

    public SweepCommand()
        : base("sweep", "Compute the volume against the range of the parameter", "PROBLEM", "pdrci sweep samples/double-integrator.json --to 3 --baseline ceiling,independent --csv sweep.csv")
    {
        from = With(Flags.Number("--from", "The first scale of the vertices about their mean [default: 0]", 0, 1e6));
        to = With(Flags.Number("--to", "The last scale; 1 is the plant as stated [default: 2]", 0, 1e6));
        points = With(Flags.Whole("--points", "The number of evenly spaced scales [default: 9]", 2, MostPoints));
        scales = With(Flags.Matrix("--scales", "The scales themselves, such as 0.5,1,1.5", "LIST"));
        baselines = With(Flags.Choices<BaselineKind>("--baseline", "Sets to compute beside ours"));
        csv = Output("--csv", "Write the table");
        svg = Output("--svg", "Write the plot");
        report = Output("--report", "Write an HTML page");
        flags.All.ToList().ForEach(Add);
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var plant = ProblemFile.Load(path);
        var (options, grid, kinds) = (flags.Read(parsed, plant), Scales(parsed), parsed.GetValue(baselines) ?? []);
        Array.ForEach(kinds, kind => kind.CheckSize(plant));
        var plants = Array.ConvertAll(grid, plant.WithParameterRange);
        var table = LongTask.Run(terminal, "Starting", (show, token) =>
        {
            // These are quick, and one that is refused is better found before the long part.
            var clock = Stopwatch.StartNew();
            using var stop = Deadline.After(options.TimeLimit / 2, token);
            var classical = plants.Select(scaled => Array.ConvertAll(kinds, kind =>
                Baseline.Measured(kind.Compute(scaled, new() { Facets = kind.AffordableFacets(plant) / 2 }, stop.Token), stop.Token))).ToList();
            var done = 0;
            var progress = new Callback<SweepPoint>(_ => show($"{Interlocked.Increment(ref done)} of {grid.Length} scales done"));
            var found = Synthesis.Sweep(plant, grid, options with { TimeLimit = ShareOfEach(options, clock.Elapsed, grid.Length) }, progress, token);
            return new SweepTable(plant, kinds, [.. found.Zip(classical, (point, sets) => new SweepTable.Row(point.Scale, point.Outcome, sets))]);
        });

        if (parsed.GetValue(Json))
        {
            terminal.PrintJson(table.Write);
        }
        else
        {
            terminal.Print($"Volume against the range of the parameter, for {plant.Name}");
            terminal.PrintTable(table.Cells());
            table.Notes().ToList().ForEach(note => terminal.Print($"Note: {note}"));
        }

        Write(terminal, parsed.GetValue(csv), table.ToCsv);
        Write(terminal, parsed.GetValue(svg), () => SweepPage.Svg(table));
        Write(terminal, parsed.GetValue(report), () => SweepPage.Html(table));
        return table.Rows.Any(row => row.Result is not null) ? ExitCode.Done : ExitCode.Negative;
    }

    /// <summary>The time limit is for the whole sweep, whose scales run as many at once as there are threads.</summary>
    private static TimeSpan? ShareOfEach(SynthesisOptions options, TimeSpan spent, int scales) => options.TimeLimit is { Ticks: > 0 } limit
        ? TimeSpan.FromTicks(Math.Max(1, (limit - spent).Ticks / (long)Math.Ceiling((double)scales / (options.Threads ?? Environment.ProcessorCount))))
        : options.TimeLimit;

    private double[] Scales(ParseResult parsed)
    {
        if (parsed.GetValue(scales)?.ToRowMajorArray() is { } given)
        {
            return (parsed.GetValue(from) ?? parsed.GetValue(to) ?? parsed.GetValue(points)) is null && given.Length <= MostPoints
                ? given
                : throw new InvalidInputException($"--scales takes the place of --from, --to and --points, and at most {MostPoints} numbers. Give one or the other.");
        }

        var (first, last, count) = (parsed.GetValue(from) ?? 0, parsed.GetValue(to) ?? 2, parsed.GetValue(points) ?? 9);
        return [.. Enumerable.Range(0, count).Select(i => ((first * (count - 1 - i)) + (last * i)) / (count - 1))];
    }
}
