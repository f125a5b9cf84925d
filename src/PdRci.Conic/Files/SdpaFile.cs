using PdRci.Conic.Files;
using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>The SDPA sparse format (.dat-s): minimise c'x subject to Σ xᵢFᵢ − F₀ ≽ 0.</summary>
/// <remarks>That is the primal of <see cref="ConicProblem"/>, so x, the objective and the statuses mean the same in both.</remarks>
public static class SdpaFile
{
    /// <summary>Reads the file at <paramref name="path"/>.</summary>
    /// <exception cref="SdpaFormatException">The file is malformed, cut short or absurdly large.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ConicProblem Read(string path)
    {
        using var reader = new StreamReader(path);
        return Read(reader);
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
