using System.Globalization;

namespace PdRci.Invariance;

/// <summary>Matrices typed as in MATLAB: "[1 1; 0 1]", or "[0 1]'" for a transpose.</summary>
internal static class MatrixText
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static bool TryNumber(string text, out double number) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    /// <param name="text">The matrix.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="fault">Adds the place to a message.</param>
    public static Matrix<double> Parse(string text, string name, Func<string, InvalidInputException> fault)
    {
        var body = text.Trim();
        var transposed = body.EndsWith("]'", StringComparison.Ordinal);
        body = body is ['[', .., ']'] ? body[1..^1] : transposed && body[0] == '[' ? body[1..^2] : body;
        var rows = body.Split([';', '\n'], Tidy).Select(ParseRow).ToList();
        if (rows.Count == 0)
        {
            throw fault($"{name} is empty. Write it like \"[1 1; 0 1]\".");
        }

        var matrix = FromRows(rows, name, (_, message) => fault(message));
        return transposed ? matrix.Transpose() : matrix;

        double[] ParseRow(string row)
        {
            var groups = row.Split(',', StringSplitOptions.TrimEntries);
            if (groups.Length > 1 && groups.Any(group => group.Any(char.IsWhiteSpace)))
            {
                throw fault($"The row {JsonItem.Quote(row)} of {name} separates entries by both commas and spaces. Use one of them, and a point for decimals.");
            }

            return Array.ConvertAll(groups.Length > 1 ? groups : row.Split((char[]?)null, Tidy), entry => TryNumber(entry, out var number)
                ? number
                : throw fault($"{name} holds {JsonItem.Quote(entry)}, which is not a finite number. Write it like \"[1 0.5; 0 -1e-3]\", with no formulas."));
        }
    }

    public static Matrix<double> FromRows(List<double[]> rows, string name, Func<int, string, InvalidInputException> fault) =>
        rows.FindIndex(row => row.Length != rows[0].Length) is >= 0 and var odd
            ? throw fault(odd, $"Row {odd + 1} of {name} has length {rows[odd].Length}, but row 1 has length {rows[0].Length}. Make the rows equally long.")
            : Matrices.FromRows(rows, rows[0].Length);
}
