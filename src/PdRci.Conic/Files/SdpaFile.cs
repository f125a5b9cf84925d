using System.Buffers.Binary;
using System.IO.Compression;
using PdRci.Conic.Files;
using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>The SDPA sparse format (.dat-s): minimise c'x subject to Σ xᵢFᵢ − F₀ ≽ 0.</summary>
/// <remarks>That is the primal of <see cref="ConicProblem"/>, so x, the objective and the statuses mean the same in both.</remarks>
public static class SdpaFile
{
    /// <summary>Reads the file at <paramref name="path"/>, which may be gzipped.</summary>
    /// <exception cref="SdpaFormatException">The file is malformed, cut short or absurdly large.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ConicProblem Read(string path)
    {
        using var stream = File.OpenRead(path);
        return ReadStream(stream);
    }

    /// <summary>The same for a stream, which is left open.</summary>
    /// <inheritdoc cref="Read(string)"/>
    public static ConicProblem ReadStream(Stream stream)
    {
        // A pipe cannot be wound back after a look at its first bytes.
        using var whole = new MemoryStream();
        stream.CopyTo(whole);
        whole.Position = 0;
        var bytes = whole.GetBuffer().AsSpan(0, (int)whole.Length);
        if (bytes is not [0x1F, 0x8B, ..])
        {
            return Read(new StreamReader(whole));
        }

        const string Damaged = "the gzip data are damaged or cut short. Copy the file again.";
        try
        {
            // A file that is cut short unpacks without complaint, but not to the length that stands at its end.
            using var text = new MemoryStream();
            new GZipStream(whole, CompressionMode.Decompress).CopyTo(text);
            text.Position = 0;
            return bytes.Length > 8 && BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]) == text.Length ? Read(new StreamReader(text)) : throw new SdpaFormatException(1, Damaged);
        }
        catch (InvalidDataException)
        {
            throw new SdpaFormatException(1, Damaged);
        }
    }

    /// <summary>Reads a problem up to the end of the text.</summary>
    /// <exception cref="SdpaFormatException">The text is malformed, cut short or absurdly large.</exception>
    public static ConicProblem Read(TextReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return new SdpaReader(reader).Read();
    }

    /// <summary>Writes the file at <paramref name="path"/>, whole or not at all.</summary>
    public static void Write(ConicProblem problem, string path) => WholeFile.Write(path, writer => Write(problem, writer));

    /// <summary>Writes a problem. An equality becomes two inequalities, and a second-order cone an arrow matrix.</summary>
    /// <exception cref="NotSupportedException">The problem has an exponential cone.</exception>
    public static void Write(ConicProblem problem, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(writer);
        problem.RefuseExponential("The SDPA format", "Write it with ClarabelFile.");
        var layout = new SdpaLayout(problem.Cones);
        writer.Write(Invariant($"{problem.Q.Length}\n{layout.BlockSizes.Count}\n"));
        writer.Write(string.Join(' ', layout.BlockSizes.Select(size => Invariant($"{size}"))) + "\n");
        writer.Write(string.Join(' ', problem.Q.ToArray().Select(cost => Invariant($"{cost}"))) + "\n");
        var entries = 0;
        for (var row = 0; row < problem.B.Length; row++)
        {
            WriteEntries(0, row, problem.B[row]);
        }

        var a = problem.A;
        for (var column = 0; column < a.Columns; column++)
        {
            for (var entry = a.ColumnStarts[column]; entry < a.ColumnStarts[column + 1]; entry++)
            {
                WriteEntries(column + 1, a.RowIndices[entry], a.Values[entry]);
            }
        }

        // A file without entries would look cut short.
        if (entries == 0)
        {
            writer.Write("0 1 1 1 0\n");
        }

        void WriteEntries(int matrix, int row, double value)
        {
            foreach (var (block, i, j, divisor) in value == 0 ? [] : layout.TargetsOf(row))
            {
                writer.Write(Invariant($"{matrix} {block} {i} {j} {-value / divisor}\n"));
                entries++;
            }
        }
    }
}
