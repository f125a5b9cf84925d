using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>The parts of a result file that tell how it came about. No claim rests on them, so unknown keys are skipped.</summary>
internal static class RunRecord
{
    /// <summary>The number of threads is left out, since the result does not depend on it.</summary>
    public static void Write(Utf8JsonWriter writer, SynthesisOptions options)
    {
        writer.WriteStartObject("options");
        writer.WriteString("method", Word(options.Method));
        if (options.Steps is not null)
        {
            writer.WriteBoolean("ownSteps", true);
        }

        if (options.Shape is { } shape)
        {
            writer.WriteString("shape", Word(shape));
        }

        if (options.Controller != ControllerKind.Gain)
        {
            writer.WriteString("controller", Word(options.Controller));
        }

        writer.WriteMatrices("gain", options.Gain);
        writer.WriteFinite("facets", options.Facets);
        writer.WriteNumber("polyaOrder", options.PolyaOrder);
        writer.WriteNumber("stage1Steps", options.Stage1Steps);
        writer.WriteNumber("stage2Steps", options.Stage2Steps);
        writer.WriteMatrix("startingRows", options.StartingRows);
        writer.WriteString("samples", Word(options.Samples));
        writer.WriteString("aim", options.Aim is { } aim ? Word(aim) : null);
        writer.WriteNumber("grid", options.Grid);
        writer.WriteBoolean("parameterIndependent", options.ParameterIndependent);
        writer.WriteBoolean("fixedGain", options.FixedGain);
        writer.WriteBoolean("grow", options.Grow);
        writer.WriteNumber("seed", options.Seed);
        writer.WriteFinite("starts", options.Starts);
        writer.WriteFinite("timeLimit", options.TimeLimit?.TotalSeconds);
        writer.WriteString("solver", options.Solver?.GetType().Name);
        writer.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter writer, IReadOnlyList<SynthesisStep> history)
    {
        writer.WriteStartArray("history");
        foreach (var step in history)
        {
            writer.WriteStartObject();
            writer.WriteString("stage", step.Stage);
            writer.WriteNumber("step", step.Step);
            writer.WriteFinite("volume", step.Volume);
            writer.WriteBoolean("verified", step.Verified);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    public static void Write(Utf8JsonWriter writer, Verification verification)
    {
        writer.WriteStartObject("verification");
        writer.WriteBoolean("verified", verification.IsVerified);
        writer.WriteFinite("invarianceRatio", verification.InvarianceRatio);
        writer.WriteFinite("contraction", verification.Contraction);
        writer.WriteFinite("limitRatio", verification.LimitRatio);
        writer.WriteFinite("costRatio", verification.CostRatio);
        writer.WriteFinite("costDecreaseRatio", verification.CostDecreaseRatio);
        writer.WriteNumber("sampledSlices", verification.SampledSlices);
        writer.WriteString("failure", verification.Failure);
        if (verification.Counterexample is { } example)
        {
            writer.WriteStartObject("counterexample");
            writer.WriteVector("x", example.State);
            writer.WriteVector("xi", example.Xi);
            writer.WriteVector("w", example.Disturbance);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    public static SynthesisOptions ReadOptions(JsonItem item, Plant plant)
    {
        var (section, defaults) = (new JsonSection(item, "\"options\"", keys: null), new SynthesisOptions());
        int? Whole(string key) => section[key]?.AsWhole(key);
        bool Flag(string key) => section[key]?.AsFlag(key) ?? false;

        return new()
        {
            Method = section["method"]?.AsChoice<SynthesisMethod>("method") ?? defaults.Method,
            Shape = section["shape"]?.AsChoice<SetShape>("shape"),
            Controller = section["controller"]?.AsChoice<ControllerKind>("controller") ?? defaults.Controller,
            Gain = section["gain"] is { } gain ? gain.AsMatrices("gain", plant.VertexCount, plant.StateCount) ?? gain.AsMatrices("gain", 1, plant.StateCount) : null,
            Facets = Whole("facets"),
            PolyaOrder = Whole("polyaOrder") ?? defaults.PolyaOrder,
            Stage1Steps = Whole("stage1Steps") ?? defaults.Stage1Steps,
            Stage2Steps = Whole("stage2Steps") ?? defaults.Stage2Steps,
            StartingRows = section["startingRows"]?.AsMatrix("startingRows", flatIsRow: false),
            Samples = section["samples"]?.AsChoice<SamplePlacement>("samples") ?? defaults.Samples,
            Aim = section["aim"]?.AsChoice<VolumeAim>("aim"),
            Grid = Whole("grid") ?? defaults.Grid,
            ParameterIndependent = Flag("parameterIndependent"),
            FixedGain = Flag("fixedGain"),
            Grow = Flag("grow"),
            Seed = Whole("seed") ?? defaults.Seed,
            Starts = Whole("starts"),
            TimeLimit = section["timeLimit"]?.AsNumber("timeLimit") is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, 0, 1e11)) : null,
        };
    }

    public static List<SynthesisStep> ReadHistory(JsonItem? list) =>
    [
        .. from item in list?.AsList() ?? []
           let step = new JsonSection(item, "a step of \"history\"", keys: null)
           select new SynthesisStep(
               step.Required("stage").AsText("stage"), step.Required("step").AsWhole("step"), step["volume"]?.AsNumber("volume"), step.Required("verified").AsFlag("verified")),
    ];

    /// <summary>The name of a choice in files and on the command line: NotConverged is not-converged.</summary>
    public static string Word<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}
