using System.Globalization;
using System.Text.RegularExpressions;

namespace PdRci.Invariance;

/// <summary>Matrices typed as in MATLAB: "[1 1; 0 1]", or "[0 1]'" for a transpose.</summary>
internal static partial class MatrixText
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static bool TryNumber(string text, out double number) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    /// <inheritdoc cref="Entries"/>
    public static Matrix<double> Parse(string text, string name, Func<string, InvalidInputException> fault)
    {
        var entries = Entries(text, name, fault);
        return Matrix<double>.Build.Dense(entries.Length, entries[0].Length, (i, j) => TryNumber(entries[i][j], out var number)
            ? number
            : throw fault($"{name} holds {JsonItem.Quote(entries[i][j])}, which is not a finite number. Write it like \"[1 0.5; 0 -1e-3]\", with no formulas."));
    }

    /// <param name="text">The matrix.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="fault">Adds the place to a message.</param>
    public static string[][] Entries(string text, string name, Func<string, InvalidInputException> fault)
    {
        var body = text.Trim();
        var transposed = body.EndsWith("]'", StringComparison.Ordinal);
        body = body is ['[', .., ']'] ? body[1..^1] : transposed && body[0] == '[' ? body[1..^2] : body;
        var rows = Array.ConvertAll(body.Split([';', '\n'], Tidy), Split);
        if (rows.Length == 0)
        {
            throw fault($"{name} is empty. Write it like \"[1 1; 0 1]\".");
        }

        CheckLengths(rows, name, (_, message) => fault(message));
        return transposed ? [.. rows[0].Select((_, j) => Array.ConvertAll(rows, row => row[j]))] : rows;

        string[] Split(string row)
        {
            var groups = InsideEntry().Replace(row, match => match.Value.Trim()).Split(',', StringSplitOptions.TrimEntries);
            if (groups.Length > 1 && groups.Any(group => group.Any(char.IsWhiteSpace)))
            {
                throw fault($"The row {JsonItem.Quote(row)} of {name} separates entries by both commas and spaces. Use one of them, and a point for decimals.");
            }

            return groups.Length > 1 ? groups : groups[0].Split((char[]?)null, Tidy);
        }
    }

    public static void CheckLengths<T>(T[][] rows, string name, Func<int, string, InvalidInputException> fault)
    {
        if (Array.FindIndex(rows, row => row.Length != rows[0].Length) is >= 0 and var odd)
        {
            throw fault(odd, $"Row {odd + 1} of {name} has length {rows[odd].Length}, but row 1 has length {rows[0].Length}. Make the rows equally long.");
        }
    }

    /// <summary>Spaces that part no entries. As in MATLAB, "1 - a" is one entry and "1 -a" is two.</summary>
    [GeneratedRegex(@"(?<!\s)\s*[*/^]\s*|(?<!\s)\s*[-+−]\s+|\(\s+|(?<!\s)\s+\)")]
    private static partial Regex InsideEntry();
}
