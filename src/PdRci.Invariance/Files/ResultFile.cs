namespace PdRci.Invariance;

/// <summary>Results as JSON files. Numbers read back exactly, and equal results give equal bytes.</summary>
public static class ResultFile
{
    private const int FormatVersion = 2;

    private static readonly string[] Keys =
    [
        "formatVersion", "problem", "model", "set", "controller", "gainSet", "P", "K", "W", "Q", "proof", "decay",
        "volume", "volumeError", "mismatch", "facets", "ceiling", "notes", "options", "history", "verification", "$schema",
    ];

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
        var set = new SetReader(root, plant).Read();
        if (root["model"] is { } model && !IsModelOf(plant, ProblemReader.Read(model, plant.Name)))
        {
            throw model.Fault("The model is not the one that the problem gives, so one of them has been changed. Remove \"model\" to prove the set for the problem as it stands.");
        }

        var options = root["options"] is { } stored ? RunRecord.ReadOptions(stored, plant) : new();
        var history = RunRecord.ReadHistory(root["history"]);
        List<string> notes = [.. root["notes"]?.AsList().Select(note => note.AsText("A note")) ?? []];
        var (size, statedError) = (set.Measure(), root["volumeError"]?.AsNumber("volumeError") ?? 0);
        if (root["volume"]?.AsNumber("volume") is { } stated && !(Math.Abs(stated - size.Volume) <= (1e-6 * stated) + (5 * (size.StandardError + statedError))))
        {
            notes.Add(FormattableString.Invariant($"The file states a volume of {stated:G6}, but its matrices give {size.Volume:G6}."));
        }

        var decay = root["decay"]?.AsNumber("decay");
        if (!Verifier.IsDecay(decay ?? 1))
        {
            throw root.Required("decay").Fault("The decay must be above 0 and at most 1. Correct it, or remove it.");
        }

        decay = wantedDecay < (decay ?? 1) ? wantedDecay : decay;
        return new(plant, set, Verifier.Prove(plant, set, decay ?? 1), options with { Decay = decay }, history, root["ceiling"]?.AsNumber("ceiling"), notes);
    }

    /// <summary>The text of a file: in format 1 if the first release could have written it, and otherwise in format 2.</summary>
    public static string ToJson(SynthesisResult result) => ProblemFile.Text(writer =>
    {
        var isFormat1 = result.Plant.FitsFormat1 && result.Options.FitFormat1 && result.SafeSet is PolytopeSet { Slices: not null, IsStatedApart: false };
        writer.WriteStartObject();
        writer.WriteNumber("formatVersion", isFormat1 ? 1 : FormatVersion);
        writer.WritePropertyName("problem");
        ProblemWriter.Write(writer, result.Plant.Definition);
        if (!isFormat1)
        {
            writer.WritePropertyName("model");
            ProblemWriter.Write(writer, result.Plant.Model);
            SetWriter.WriteSet(writer, result.SafeSet);
        }

        SetWriter.WriteSlices(writer, result.SafeSet);
        writer.WriteIfGiven("decay", result.Options.Decay);
        writer.WriteFinite("volume", result.Volume);
        writer.WriteIfGiven("volumeError", result.VolumeError > 0 ? result.VolumeError : null);
        writer.WriteIfGiven("mismatch", result.Mismatch is < double.PositiveInfinity ? result.Mismatch : null);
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

    /// <summary>Equal but for the digits that a trip through another program may lose. The proof is for the problem either way.</summary>
    private static bool IsModelOf(Plant plant, Plant model)
    {
        static IEnumerable<Matrix<double>> Parts(Plant own) => [.. own.A, .. own.B, .. own.E, .. own.Offset.Select(offset => offset.ToColumnMatrix()), own.Limits.A, own.Limits.B.ToColumnMatrix()];
        var scale = plant.Centre.X.Concat(plant.Centre.U).Select(Math.Abs).DefaultIfEmpty().Max();
        return plant.VertexCount == model.VertexCount && Parts(plant).Zip(Parts(model)).All(pair => pair.First.Size() == pair.Second.Size()
            && pair.First.Enumerate().Zip(pair.Second.Enumerate()).All(entry => Math.Abs(entry.First - entry.Second) <= 1e-9 * (Math.Abs(entry.First) + 1e-3 + scale)));
    }

    private static JsonItem? Find(JsonItem root, string key) => root.Items.FirstOrDefault(member => key.Equals(member.Key?.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>This comes first, since a newer format may have keys that are unknown here.</summary>
    private static void CheckVersion(JsonItem root)
    {
        var item = Find(root, "formatVersion") ?? throw root.Fault(Find(root, "constraints") is null
            ? $"There is no \"formatVersion\", so this is not a result file. If you wrote it yourself, add \"formatVersion\": {FormatVersion}."
            : "This is a problem file, where a result file is needed. Compute one with: pdrci synth PROBLEM -o RESULT");
        var version = item.AsWhole("formatVersion");
        if (version is < 1 or > FormatVersion)
        {
            throw item.Fault(version > FormatVersion
                ? $"formatVersion is {version}, but this release reads formats up to {FormatVersion}. Install a newer release of pdrci."
                : $"formatVersion is {item.Description}, but formats begin at 1. Correct it.");
        }
    }
}
