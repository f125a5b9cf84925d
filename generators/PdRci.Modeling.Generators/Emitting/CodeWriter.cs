using System.Text;

namespace PdRci.Modeling.Generators;

/// <summary>Indented lines with the same ends on every platform.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;

    public void Line(string line = "") => text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Writes the body inside each header's braces, outermost first.</summary>
    public void Nest(IEnumerable<string> headers, Action body)
    {
        var outer = depth;
        foreach (var header in headers)
        {
            Lines([header, "{"]);
            depth++;
        }

        body();
        while (depth > outer)
        {
            depth--;
            Line("}");
        }
    }

    public override string ToString() => text.ToString();
}
