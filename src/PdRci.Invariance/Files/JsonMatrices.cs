using System.Globalization;
using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Matrices in files: written as lists of rows, and read in any form whose shape is certain.</summary>
internal static class JsonMatrices
{
    /// <inheritdoc cref="Entries"/>
    public static Matrix<double> AsMatrix(this JsonItem item, string name, bool flatIsRow)
    {
        var entries = item.Entries(name, flatIsRow);
        return Matrix<double>.Build.Dense(entries.Length, entries.FirstOrDefault()?.Length ?? 0, (i, j) => entries[i][j].AsNumber(name));
    }

    /// <param name="item">A list of rows, a flat list, a number, or a text such as "[1 1; 0 1]".</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="flatIsRow">Whether the sizes known so far make a flat list a row, not a column.</param>
    public static JsonItem[][] Entries(this JsonItem item, string name, bool flatIsRow)
    {
        if (item.Kind == JsonValueKind.String)
        {
            return [.. MatrixText.Entries(item.Text, name, message => item.Fault(message)).Select(row => Array.ConvertAll(row, entry => item with { Text = entry }))];
        }

        var list = item.AsList();
        if (list.All(entry => entry.Kind != JsonValueKind.Array) && flatIsRow)
        {
            return [[.. list]];
        }

        JsonItem[][] rows = [.. list.Select(row => row.AsList().ToArray())];
        MatrixText.CheckLengths(rows, name, (row, message) => list[row].Fault(message));
        return rows;
    }

    /// <summary>One matrix for each vertex, also where MATLAB has dropped the dimensions of length 1. Null if the item is no such list.</summary>
    /// <param name="item">The list.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="count">The number of vertices.</param>
    /// <param name="columns">The columns that each matrix should have.</param>
    public static PerVertex<Matrix<double>>? AsMatrices(this JsonItem item, string name, int count, int columns)
    {
        var list = count == 1 && item.AsList().Count != 1 ? [item] : item.AsList();
        return list.Count != count ? null : PerVertex.Of(count, k => list[k].IsBlank && list[k].Kind == JsonValueKind.Array
            ? Lmi.Zeros(0, columns)
            : list[k].AsMatrix($"{name} at vertex {k + 1}", flatIsRow: columns > 1));
    }

    /// <summary>A list in which "inf" and "-inf" stand for no bound.</summary>
    public static double[] AsBounds(this JsonItem item, string name) =>
        item.Entries(name, flatIsRow: true) is var entries && (entries.Length == 1 || entries[0].Length <= 1)
            ? [.. entries.SelectMany(row => row).Select(entry => entry.Infinity ?? entry.AsNumber(name))]
            : throw item.Fault($"{name} is a {entries.Length}×{entries[0].Length} matrix. Give a list of numbers.");

    public static double[] AsVector(this JsonItem item, string name) =>
        item.AsMatrix(name, flatIsRow: true) is var matrix && Math.Min(matrix.RowCount, matrix.ColumnCount) <= 1
            ? matrix.ToColumnMajorArray()
            : throw item.Fault($"{name} is a {matrix.Size()} matrix. Give a list of numbers.");

    public static void WriteVector(this Utf8JsonWriter writer, string key, IEnumerable<double>? vector) => writer.WriteRaw(key, vector is null ? null : Row(vector));

    public static void WriteMatrix(this Utf8JsonWriter writer, string key, Matrix<double>? matrix) =>
        writer.WriteRaw(key, matrix is null ? null : Rows(matrix, writer.CurrentDepth));

    /// <summary>A matrix in which some entries are texts.</summary>
    public static void WriteEntries(this Utf8JsonWriter writer, string key, Matrix<double> matrix, Func<int, int, string?> text)
    {
        string Entry(int i, int j) => text(i, j) is { } formula ? $"\"{JsonEncodedText.Encode(formula, writer.Options.Encoder).Value.Replace("\\u002B", "+", StringComparison.Ordinal)}\"" : Exact(matrix[i, j]);
        writer.WriteRaw(key, Rows([.. matrix.Rows().Select((row, i) => $"[{string.Join(", ", row.Select((_, j) => Entry(i, j)))}]")], writer.CurrentDepth));
    }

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

    private static string Exact(double number) => double.IsInfinity(number) ? (number > 0 ? "\"inf\"" : "\"-inf\"") : number.ToString("R", CultureInfo.InvariantCulture);

    private static string Row(IEnumerable<double> row) => $"[{string.Join(", ", row.Select(Exact))}]";

    private static string Rows(Matrix<double> matrix, int depth) => Rows(Array.ConvertAll(matrix.Rows(), Row), depth);

    private static string Rows(string[] rows, int depth) => rows.Length == 1 || rows.Sum(row => row.Length) <= 60 ? $"[{string.Join(", ", rows)}]" : Lines(rows, depth);

    private static string Lines(IEnumerable<string> entries, int depth)
    {
        var indent = new string(' ', 2 * depth);
        return $"[\n{indent}  {string.Join($",\n{indent}  ", entries)}\n{indent}]";
    }
}
