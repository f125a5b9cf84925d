using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Results as JSON files. Numbers read back exactly, and equal results give equal bytes.</summary>
public static class ResultFile
{
    private const int FormatVersion = 1;

    private static readonly string[] Keys =
        ["formatVersion", "problem", "P", "K", "W", "Q", "decay", "volume", "facets", "ceiling", "notes", "options", "history", "verification", "$schema"];

    /// <summary>Reads a file and verifies its set again. What the file says of volume and verification is not believed.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is at fault, or has a newer format.</exception>
    public static SynthesisResult Load(string path) => Load(path, decay: null);

    /// <summary>Reads the text of a file and verifies its set again.</summary>
    /// <param name="json">The text.</param>
    /// <param name="source">What messages call it.</param>
    /// <exception cref="InvalidInputException">The text is at fault, or has a newer format.</exception>
    public static SynthesisResult Parse(string json, string source = "result") => Parse(json, source, wantedDecay: null);

    /// <summary>The same, where the set must also meet a decay of the caller's.</summary>
    internal static SynthesisResult Load(string path, double? decay) => InputFile.Read(path, (json, source) => Parse(json, source, decay));

    private static SynthesisResult Parse(string json, string source, double? wantedDecay)
    {
        var item = JsonParser.Parse(json, source);
        CheckVersion(item);
        var root = new JsonSection(item, "the result", Keys);
        var plant = ProblemReader.Read(root.Required("problem"), Path.GetFileNameWithoutExtension(source));
        var set = ReadSet(root, plant);
        var options = root["options"] is { } stored ? RunRecord.ReadOptions(stored) : new();
        var history = RunRecord.ReadHistory(root["history"]);
        List<string> notes = [.. root["notes"]?.AsList().Select(note => note.AsText("A note")) ?? []];
        if (root["volume"]?.AsNumber("volume") is { } stated && !(Math.Abs(stated - set.Intersection.Volume) <= 1e-6 * stated))
        {
            notes.Add(FormattableString.Invariant($"The file states a volume of {stated:G6}, but its matrices give {set.Intersection.Volume:G6}."));
        }

        var decay = root["decay"]?.AsNumber("decay");
        if (!Verifier.IsDecay(decay ?? 1))
        {
            throw root.Required("decay").Fault("The decay must be above 0 and at most 1. Correct it, or remove it.");
        }

        decay = wantedDecay < (decay ?? 1) ? wantedDecay : decay;
        return new(plant, set, Verifier.Verify(plant, set, decay ?? 1), options with { Decay = decay }, history, root["ceiling"]?.AsNumber("ceiling"), notes);
    }

    /// <summary>The text of a file in the current format.</summary>
    public static string ToJson(SynthesisResult result) => ProblemFile.Text(writer =>
    {
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", FormatVersion);
        writer.WritePropertyName("problem");
        ProblemFile.Write(writer, result.Plant);
        writer.WriteMatrices("P", result.Set.P);
        writer.WriteMatrices("K", result.Set.K);
        writer.WriteMatrix("W", result.Set.W);
        writer.WriteMatrices("Q", result.Set.Q);
        if (result.Options.Decay is { } decay)
        {
            writer.WriteNumber("decay", decay);
        }

        writer.WriteFinite("volume", result.Volume);
        writer.WriteNumber("facets", result.Facets);
        writer.WriteFinite("ceiling", result.Ceiling);
        writer.WriteTexts("notes", result.Notes);
        RunRecord.Write(writer, result.Options);
        RunRecord.Write(writer, result.History);
        RunRecord.Write(writer, result.Verification);
        writer.WriteEndObject();
    });

    /// <summary>Writes a file whole, or leaves the old one as it was.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(SynthesisResult result, string path) => OutputFile.Write(path, ToJson(result));

    internal static bool IsResult(JsonItem root) => Find(root, "formatVersion") is not null;

    private static JsonItem? Find(JsonItem root, string key) => root.Items.FirstOrDefault(member => key.Equals(member.Key?.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>This comes first, since a newer format may have keys that are unknown here.</summary>
    private static void CheckVersion(JsonItem root)
    {
        var item = Find(root, "formatVersion") ?? throw root.Fault(Find(root, "constraints") is null
            ? $"There is no \"formatVersion\", so this is not a result file. If you wrote it yourself, add \"formatVersion\": {FormatVersion}."
            : "This is a problem file, where a result file is needed. Compute one with: pdrci synth PROBLEM -o RESULT");
        var version = item.AsWhole("formatVersion");
        if (version != FormatVersion)
        {
            throw item.Fault(version > FormatVersion
                ? $"formatVersion is {version}, but this release reads format {FormatVersion}. Install a newer release of pdrci."
                : $"formatVersion is {item.Description}, but formats begin at 1. Correct it.");
        }
    }

    private static ScheduledSet ReadSet(JsonSection root, Plant plant)
    {
        var (P, K, Q) = (PerVertexMatrix("P", root.Required("P")), PerVertexMatrix("K", root.Required("K")), root["Q"] is { } q ? PerVertexMatrix("Q", q) : null);
        var W = root.Required("W").AsMatrix("W", flatIsRow: true);
        if (P[0].RowCount > SizeLimits.SetRows)
        {
            throw root.Required("P").Fault($"P has {P[0].RowCount} rows, but the limit is {SizeLimits.SetRows}. Use a set with fewer facets.");
        }

        if ((W.RowCount, W.ColumnCount) != (plant.StateCount, plant.StateCount))
        {
            throw root.Required("W").Fault($"W is {W.Size()}, but the plant has {plant.StateCount} states. Give it one row and one column for each.");
        }

        try
        {
            var set = new ScheduledSet(P, W, K, Q);
            Verifier.CheckFit(plant, set);
            return set;
        }
        catch (InvalidInputException error)
        {
            throw root.Required(error.Key!).Fault(error.Message, error);
        }

        PerVertex<Matrix<double>> PerVertexMatrix(string key, JsonItem list) => list.Kind == JsonValueKind.Array && list.Items.Count == plant.VertexCount
            ? PerVertex.Of(plant.VertexCount, k => list.Items[k].AsMatrix($"{key} at vertex {k + 1}", flatIsRow: plant.StateCount > 1))
            : throw list.Fault($"{key} must be a list of {plant.VertexCount} matrices. Give one for each vertex of the plant, even if they are equal.");
    }
}
