using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Plants as JSON files. Reading and writing are the same in every locale.</summary>
public static class ProblemFile
{
    /// <summary>Reads a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read or is at fault. The message names the line and the field.</exception>
    public static Plant Load(string path) => InputFile.Read(path, Parse);

    /// <summary>Reads the text of a file.</summary>
    /// <param name="json">The text.</param>
    /// <param name="source">What messages call it, and the name of a plant that has none.</param>
    /// <exception cref="InvalidInputException">The text is at fault. The message names the line and the field.</exception>
    public static Plant Parse(string json, string source = "problem")
    {
        var root = JsonParser.Parse(json, source);
        return ResultFile.IsResult(root)
            ? throw root.Fault("This is a result file, where a problem file is needed. Give the file that it was computed from, or copy its \"problem\" into a new one.")
            : ProblemReader.Read(root, Path.GetFileNameWithoutExtension(source));
    }

    /// <summary>The text of a file that reads back as exactly this plant.</summary>
    public static string ToJson(Plant plant) => Text(writer => ProblemWriter.Write(writer, plant.Definition));

    /// <summary>Writes a file whole, or leaves the old one as it was.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Save(Plant plant, string path) => OutputFile.Write(path, ToJson(plant));

    /// <summary>The layout of all JSON that we write. Letters of any script stay readable; markup and control codes are escaped.</summary>
    internal static string Text(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All) }))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length) + "\n";
    }

    internal static void WriteTexts(this Utf8JsonWriter writer, string key, IEnumerable<string>? texts)
    {
        if (texts is not null)
        {
            writer.WriteStartArray(key);
            texts.ToList().ForEach(writer.WriteStringValue);
            writer.WriteEndArray();
        }
    }
}
