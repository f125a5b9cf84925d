using System.Globalization;
using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Matrices in files: written as lists of rows, and read in any form whose shape is certain.</summary>
internal static class JsonMatrices
{
    /// <param name="item">A list of rows, a flat list, a number, or a text such as "[1 1; 0 1]".</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="flatIsRow">Whether the sizes known so far make a flat list a row, not a column.</param>
    public static Matrix<double> AsMatrix(this JsonItem item, string name, bool flatIsRow)
    {
        if (item.Kind == JsonValueKind.String)
        {
            return MatrixText.Parse(item.Text, name, message => item.Fault(message));
        }

        var entries = item.AsList();
        if (entries.Any(entry => entry.Kind == JsonValueKind.Array))
        {
            var rows = entries.Select(row => row.AsList().Select(entry => entry.AsNumber(name)).ToArray()).ToList();
            return MatrixText.FromRows(rows, name, (row, message) => entries[row].Fault(message));
        }

        double[] flat = [.. entries.Select(entry => entry.AsNumber(name))];
        return Matrix<double>.Build.Dense(flatIsRow ? 1 : flat.Length, flatIsRow ? flat.Length : 1, flat);
    }

    public static double[] AsVector(this JsonItem item, string name) =>
        item.AsMatrix(name, flatIsRow: true) is var matrix && Math.Min(matrix.RowCount, matrix.ColumnCount) <= 1
            ? matrix.ToColumnMajorArray()
            : throw item.Fault($"{name} is a {matrix.Size()} matrix. Give a list of numbers.");

    public static void WriteVector(this Utf8JsonWriter writer, string key, IEnumerable<double>? vector) => writer.WriteRaw(key, vector is null ? null : Row(vector));

    public static void WriteMatrix(this Utf8JsonWriter writer, string key, Matrix<double>? matrix) =>
        writer.WriteRaw(key, matrix is null ? null : Rows(matrix, writer.CurrentDepth));

    public static void WriteMatrices(this Utf8JsonWriter writer, string key, IEnumerable<Matrix<double>>? matrices) =>
        writer.WriteRaw(key, matrices is null ? null : Lines(matrices.Select(matrix => Rows(matrix, writer.CurrentDepth + 1)), writer.CurrentDepth));

    /// <summary>JSON has no infinity, so a number that is not finite is written as null.</summary>
    public static void WriteFinite(this Utf8JsonWriter writer, string key, double? number) =>
        writer.WriteRaw(key, number is { } value && double.IsFinite(value) ? Exact(value) : "null");

    public static void WriteIfGiven(this Utf8JsonWriter writer, string key, double? number) => writer.WriteRaw(key, number is { } value ? Exact(value) : null);

    public static void WriteVectors(this Utf8JsonWriter writer, string key, IEnumerable<IEnumerable<double>>? vectors) =>
        writer.WriteRaw(key, vectors is null ? null : Lines(vectors.Select(Row), writer.CurrentDepth));

    private static void WriteRaw(this Utf8JsonWriter writer, string key, string? json)
    {
        if (json is not null)
        {
            writer.WritePropertyName(key);
            writer.WriteRawValue(json);
        }
    }

    private static string Exact(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    private static string Row(IEnumerable<double> row) => $"[{string.Join(", ", row.Select(Exact))}]";

    private static string Rows(Matrix<double> matrix, int depth)
    {
        var rows = Array.ConvertAll(matrix.ToRowArrays(), Row);
        return rows.Length == 1 || rows.Sum(row => row.Length) <= 60 ? $"[{string.Join(", ", rows)}]" : Lines(rows, depth);
    }

    private static string Lines(IEnumerable<string> entries, int depth)
    {
        var indent = new string(' ', 2 * depth);
        return $"[\n{indent}  {string.Join($",\n{indent}  ", entries)}\n{indent}]";
    }
}
