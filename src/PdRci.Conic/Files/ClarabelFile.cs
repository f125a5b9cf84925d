using System.Text;
using System.Text.Json;

namespace PdRci.Conic;

/// <summary>Clarabel's JSON problem file. It follows the source of Clarabel 0.11, and has not been run against it.</summary>
public static class ClarabelFile
{
    /// <summary>Writes the file at <paramref name="path"/>, whole or not at all.</summary>
    public static void Write(ConicProblem problem, string path) => WholeFile.Write(path, writer => Write(problem, writer));

    /// <summary>Writes a problem as one JSON object.</summary>
    public static void Write(ConicProblem problem, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(writer);
        var variables = problem.Q.Length;
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            WriteMatrix(json, "P", new CompressedColumns(variables, variables, new int[variables + 1], [], []));
            WriteArray(json, "q", problem.Q, json.WriteNumberValue);
            WriteMatrix(json, "A", problem.A);
            WriteArray(json, "b", problem.B, json.WriteNumberValue);
            WriteArray(json, "cones", problem.Cones, cone => WriteCone(json, cone));
            json.WriteEndObject();
        }

        writer.Write(Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
        writer.Write('\n');
    }

    private static void WriteMatrix(Utf8JsonWriter json, string name, CompressedColumns matrix)
    {
        json.WriteStartObject(name);
        json.WriteNumber("m", matrix.Rows);
        json.WriteNumber("n", matrix.Columns);
        WriteArray(json, "colptr", matrix.ColumnStarts, json.WriteNumberValue);
        WriteArray(json, "rowval", matrix.RowIndices, json.WriteNumberValue);
        WriteArray(json, "nzval", matrix.Values, json.WriteNumberValue);
        json.WriteEndObject();
    }

    private static void WriteCone(Utf8JsonWriter json, Cone cone)
    {
        var name = cone.Kind switch
        {
            ConeKind.Zero => "ZeroConeT",
            ConeKind.Nonnegative => "NonnegativeConeT",
            ConeKind.SecondOrder => "SecondOrderConeT",
            ConeKind.Exponential => "ExponentialConeT",
            _ => "PSDTriangleConeT",
        };
        json.WriteStartObject();
        if (cone.Kind == ConeKind.Exponential)
        {
            // Its variant has no fields, which Rust's serde writes as an empty list.
            json.WriteStartArray(name);
            json.WriteEndArray();
        }
        else
        {
            json.WriteNumber(name, cone.Size);
        }

        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, ReadOnlySpan<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
