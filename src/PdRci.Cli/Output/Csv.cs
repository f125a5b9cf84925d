namespace PdRci.Cli;

/// <summary>Comma-separated values, with points for decimals.</summary>
internal static class Csv
{
    public static string Of(IEnumerable<IEnumerable<string>> rows) => string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    public static string Number(double? value) => value is { } number && double.IsFinite(number) ? Show.Exact(number) : "";

    /// <summary>A leading apostrophe keeps a spreadsheet from running the text as a formula.</summary>
    public static string Text(string text)
    {
        var shown = Show.Text(text);
        shown = shown.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{shown}" : shown;
        return shown.AsSpan().ContainsAny(",;\"") ? $"\"{shown.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : shown;
    }
}
