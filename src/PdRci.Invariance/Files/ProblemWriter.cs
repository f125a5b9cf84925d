using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Writes a plant's definition so that it reads back exactly.</summary>
internal static class ProblemWriter
{
    public static void Write(Utf8JsonWriter writer, PlantDefinition given)
    {
        writer.WriteStartObject();
        writer.WriteString("name", given.Name);
        writer.WriteString("description", given.Description);
        writer.WriteTexts("stateNames", given.StateNames);
        writer.WriteTexts("inputNames", given.InputNames);
        WriteChoice(writer, "time", given.Time);
        writer.WriteIfGiven("sampleTime", given.SampleTime);
        WriteChoice(writer, "discretization", given.Discretization);
        if (given.Parameters is { } parameters)
        {
            WriteParameters(writer, parameters);
            WriteFormulas(writer, given, new(parameters));
        }
        else
        {
            WriteVertices(writer, given);
        }

        WriteBounds(writer, given);
        writer.WriteEndObject();
    }

    private static void WriteChoice<T>(Utf8JsonWriter writer, string key, T? choice)
        where T : struct, Enum
    {
        if (choice is { } chosen)
        {
            writer.WriteString(key, RunRecord.Word(chosen));
        }
    }

    private static void WriteParameters(Utf8JsonWriter writer, IReadOnlyList<PlantParameter> parameters)
    {
        writer.WriteStartArray("parameters");
        foreach (var (name, min, max, measured) in parameters)
        {
            writer.WriteStartObject();
            writer.WriteString("name", name);
            writer.WriteIfGiven("min", min);
            writer.WriteIfGiven("max", max);
            writer.WriteBoolean("measured", measured);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    /// <summary>An entry keeps the text that it was read from for as long as that gives its values.</summary>
    private static void WriteFormulas(Utf8JsonWriter writer, PlantDefinition given, ParameterBox box)
    {
        bool Gives(string text, double[] values)
        {
            try
            {
                return EntryFormula.AtCorners(text, box, cause => new(cause)).SequenceEqual(values);
            }
            catch (InvalidInputException)
            {
                return false;
            }
        }

        foreach (var (key, list) in given.Varying.Where(own => own.List is not null))
        {
            writer.WriteEntries(key, list![0], (i, j) =>
            {
                double[] values = [.. Enumerable.Range(0, box.CornerCount).Select(k => list[Math.Min(k, list.Count - 1)][i, j])];
                return given.Formulas?.GetValueOrDefault((key, i, j)) is { } text && Gives(text, values) ? text
                    : values.Distinct().Count() > 1 ? EntryFormula.Through(values, box.Parameters)
                    : null;
            });
        }
    }

    private static void WriteVertices(Utf8JsonWriter writer, PlantDefinition given)
    {
        writer.WriteStartArray("vertices");
        for (var k = 0; k < given.VertexCount; k++)
        {
            writer.WriteStartObject();
            foreach (var (key, list) in given.Varying.Where(own => own.Key != "offset"))
            {
                writer.WriteMatrix(key, list?[Math.Min(k, list.Count - 1)]);
            }

            writer.WriteVector("offset", given.Offset?[Math.Min(k, given.Offset.Count - 1)].Column(0));
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteBounds(Utf8JsonWriter writer, PlantDefinition given)
    {
        void WriteLists(params (string Key, IReadOnlyList<double>? Values)[] lists) =>
            Array.ForEach(lists, list => writer.WriteVector(list.Key, list.Values?.Count > 0 ? list.Values : null));

        if (given.OperatingPoint is var (x, u))
        {
            writer.WriteStartObject("operatingPoint");
            WriteLists(("x", x), ("u", u));
            writer.WriteEndObject();
        }

        writer.WriteStartObject("constraints");
        WriteLists(("xMin", given.XMin), ("xMax", given.XMax), ("uMin", given.UMin), ("uMax", given.UMax), ("duMax", given.DuMax));
        writer.WriteMatrix("Hx", given.Hx);
        writer.WriteMatrix("Hu", given.Hu);
        writer.WriteVector("h", given.H);
        writer.WriteEndObject();
        if (given.E is not null)
        {
            writer.WriteStartObject("disturbance");
            WriteLists(("wMin", given.WMin), ("wMax", given.WMax));
            writer.WriteMatrix("G", given.G);
            writer.WriteEndObject();
        }

        if (given.Gamma is not null || (given.Qx ?? given.Qu) is not null)
        {
            writer.WriteStartObject("performance");
            writer.WriteIfGiven("gamma", given.Gamma);
            writer.WriteMatrix("Qx", given.Qx);
            writer.WriteMatrix("Qu", given.Qu);
            writer.WriteEndObject();
        }
    }
}
