using System.Text.Json;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>Where a command's words go: results to standard output, all else to standard error.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    /// <summary>Whether a person is watching, so that progress may be redrawn in place.</summary>
    public bool IsInteractive { get; init; }

    public void Print(string line = "") => Out.WriteLine(Show.Text(line));

    public void Tell(string line) => Error.WriteLine(Show.Text(line));

    public void PrintJson(Action<Utf8JsonWriter> writeMembers) => Out.Write(ProblemFile.Text(writer =>
    {
        writer.WriteStartObject();
        writeMembers(writer);
        writer.WriteEndObject();
    }));

    /// <summary>Rows of cells in aligned columns.</summary>
    public void PrintTable(IEnumerable<string[]> rows)
    {
        var table = rows.ToList();
        var widths = Enumerable.Range(0, table.Max(row => row.Length)).Select(j => table.Max(row => row.ElementAtOrDefault(j)?.Length ?? 0)).ToList();
        table.ForEach(row => Print($"  {string.Join("  ", row.Select((cell, j) => cell.PadRight(widths[j])))}".TrimEnd()));
    }
}
