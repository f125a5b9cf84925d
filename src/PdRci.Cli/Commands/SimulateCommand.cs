using System.CommandLine;
using System.Text.Json;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    /// <summary>The runs start on the boundary, where the rounding of a vertex alone can pass 1.</summary>
    private const double RoundOff = 1e-12;

    private readonly Option<Scenario[]?> scenarios;
    private readonly Option<int?> steps;
    private readonly Option<int?> runs;
    private readonly Option<int?> seed;
    private readonly Option<string?> csv;

    public SimulateCommand()
        : base("simulate", "Run the closed loop from the set's vertices", "RESULT", "pdrci simulate di.result.json --scenario worst-case --csv runs.csv")
    {
        scenarios = With(Flags.Choices<Scenario>("--scenario", "How ξ and w are chosen [default: all that apply]"));
        steps = With(Flags.Whole("--steps", "The length of each run [default: 50]", 1, 1_000_000));
        runs = With(Flags.Whole("--runs", "The most vertices to start from [default: 256]", 1, 1_000_000));
        seed = With(Flags.Whole("--seed", "The seed of the random scenario [default: 0]", 0, int.MaxValue));
        csv = Output("--csv", "Write every step of every run");
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var result = ResultFile.Load(path);
        var (plant, defaults) = (result.Plant, new SimulationOptions());
        var chosen = parsed.GetValue(scenarios) is { Length: > 0 } given
            ? given
            : [.. Enum.GetValues<Scenario>().Where(scenario => scenario != Scenario.WorstCost || plant.Gamma is not null)];
        if (plant.Gamma is null && chosen.Contains(Scenario.WorstCost))
        {
            throw new InvalidInputException($"{path}: The plant has no cost, so there is no worst-cost scenario. Choose random or worst-case.");
        }

        var options = defaults with { Steps = parsed.GetValue(steps) ?? defaults.Steps, Runs = parsed.GetValue(runs) ?? defaults.Runs, Seed = parsed.GetValue(seed) ?? 0 };
        var batches = Array.ConvertAll(chosen, scenario => new Batch(plant, scenario, Simulation.Of(plant, result.SafeSet, options with { Scenario = scenario }))
        {
            HasCostBound = result.VertexControl is null,
        });
        Batch Reckless(bool isFiltered) => new(plant, Scenario.Random, RecklessRuns.Of(result, options, isFiltered)) { Name = isFiltered ? "reckless-filtered" : "reckless" };
        Batch[] reckless = parsed.GetValue(scenarios) is not { Length: > 0 } && RecklessRuns.Suit(result) ? [Reckless(isFiltered: false), Reckless(isFiltered: true)] : [];
        if (parsed.GetValue(Json))
        {
            PrintJson(terminal, result, batches, reckless);
        }
        else
        {
            PrintText(terminal, result, batches, reckless, options.Steps);
        }

        Write(terminal, parsed.GetValue(csv), () => Csv.Of(Steps(plant, batches)));
        return result.Verification.IsVerified && batches.All(batch => batch.Safe) ? ExitCode.Done : ExitCode.Negative;
    }

    private static void PrintJson(Terminal terminal, SynthesisResult result, Batch[] batches, Batch[] reckless) => terminal.PrintJson(writer =>
    {
        writer.WriteBoolean("verified", result.Verification.IsVerified);
        writer.WriteBoolean("safe", batches.All(batch => batch.Safe));
        Write(writer, "scenarios", batches);
        Write(writer, "reckless", reckless);
    });

    private static void Write(Utf8JsonWriter writer, string key, Batch[] batches)
    {
        writer.WriteStartArray(key);
        foreach (var batch in batches)
        {
            writer.WriteStartObject();
            writer.WriteString("scenario", batch.Name);
            writer.WriteNumber("runs", batch.Runs.Count);
            writer.WriteFinite("setRatio", batch.SetRatio);
            writer.WriteFinite("limitRatio", batch.LimitRatio);
            writer.WriteFinite("cost", batch.Cost);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void PrintText(Terminal terminal, SynthesisResult result, Batch[] batches, Batch[] reckless, int steps)
    {
        var verdict = batches.All(batch => batch.Safe) ? "Every run stayed in the set and within the limits" : "A run left the set, or broke a limit or the cost bound";
        terminal.Print($"{verdict}: {result.Plant.Name}, {Show.Count(steps, "step")}");
        terminal.PrintTable(
        [
            ["Scenario", "Runs", "Set ratio", "Limit ratio", result.Plant.Gamma is { } gamma ? $"Cost (γ = {Show.Number(gamma)})" : ""],
            .. batches.Select(batch => Cells(batch, batch.Cost is not { } cost ? ""
                : Show.Number(cost) + (!batch.HasCostBound ? " (outside the gain's set, so γ does not apply)" : batch.Disturbed ? " (disturbed, so γ does not apply)" : ""))),
        ]);

        if (reckless.Length > 0)
        {
            terminal.Print("A controller that ignores the state and holds the inputs at their limits, without and with the safety filter:");
            terminal.PrintTable(reckless.Select(batch => Cells(batch, batch.Safe ? "safe" : "unsafe")));
        }

        if (result.VertexControl?.GainSet is { } gainSet)
        {
            var ceiling = new Scene(result).Ceiling is { } found ? $", {(found.Status == BaselineStatus.Converged ? "the ceiling" : "a bound on the ceiling")} {Show.Number(found.Set.Volume)}" : "";
            terminal.Print($"Volumes: the gain's set {Show.Volume(gainSet.Measure())}, the grown set {Show.Volume(result.SafeSet.Measure())}{ceiling}");
        }
        if (result.Verification.Failure is { } failure)
        {
            terminal.Print($"The set is not verified. {failure}");
        }
    }

    private static string[] Cells(Batch batch, string remark) => [batch.Name, $"{batch.Runs.Count}", Show.Ratio(batch.SetRatio), Show.Ratio(batch.LimitRatio), remark];

    private static IEnumerable<IEnumerable<string>> Steps(Plant plant, Batch[] batches)
    {
        var (n, m, N, nw) = (plant.StateCount, plant.InputCount, plant.Box?.Parameters.Count ?? plant.VertexCount, plant.G.ColumnCount);
        yield return
        [
            "scenario", "run", "step", .. plant.StateNames.Concat(plant.InputNames).Select(Csv.Text),
            .. Enumerable.Range(0, N).Select(k => Csv.Text(plant.Box?.Parameters[k].Name ?? $"xi{k + 1}")), .. Enumerable.Range(1, nw).Select(i => $"w{i}"),
        ];
        foreach (var (batch, number, run) in batches.SelectMany(batch => batch.Runs.Select((run, i) => (batch, i + 1, run))))
        {
            for (var t = 0; t < run.States.Count; t++)
            {
                double[] values = t < run.Inputs.Count ? [.. run.States[t], .. run.Inputs[t], .. run.ParameterValues[t], .. run.Disturbances[t]] : [.. run.States[t]];
                yield return [batch.Name, $"{number}", $"{t}", .. Enumerable.Range(0, n + m + N + nw).Select(j => j < values.Length ? Csv.Number(values[j]) : "")];
            }
        }
    }

    private sealed record Batch(Plant Plant, Scenario Scenario, IReadOnlyList<Trajectory> Runs)
    {
        public string Name { get; init; } = RunRecord.Word(Scenario);

        public bool HasCostBound { get; init; }

        public double SetRatio => Runs.Max(run => run.SetRatio);

        public double LimitRatio => Runs.Max(run => run.LimitRatio);

        public double? Cost => Plant.Gamma is null ? null : Runs.Max(run => run.Cost);

        public bool Disturbed => Scenario != Scenario.WorstCost && Plant.G.ColumnCount > 0;

        public bool Safe => SetRatio <= 1 + RoundOff && LimitRatio <= 1 + RoundOff && (Disturbed || !HasCostBound || !(Cost > Plant.Gamma));
    }
}
