using System.Runtime.CompilerServices;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>An expression, and how it is laid out in the rows of a cone.</summary>
/// <param name="Cone">The cone. A diagonal LMI gets the nonnegative one.</param>
/// <param name="Parts">The terms.</param>
/// <param name="Height">The rows of the expression.</param>
/// <param name="Width">The columns of the expression.</param>
/// <param name="IsDiagonal">Whether the rows are the diagonal of an LMI.</param>
internal sealed record ConeRows(Cone Cone, Part[] Parts, int Height, int Width, bool IsDiagonal)
{
    public const double Sqrt2 = 1.4142135623730951;

    public static ConeRows Of(ConeKind kind, Affine slack)
    {
        if (kind != ConeKind.Semidefinite)
        {
            Scan(slack.Parts);
            return new(new(kind, slack.Rows * slack.Columns), slack.Parts, slack.Rows, slack.Columns, IsDiagonal: false);
        }

        if (slack.Rows != slack.Columns)
        {
            throw new ModelException($"the matrix is {slack.Size}, but the semidefinite order needs a square one. To compare each entry, write Entrywise(...).");
        }

        var isDiagonal = Scan(slack.Compact);
        if (Symmetry.Fault(slack) is { } fault)
        {
            throw new ModelException(fault);
        }

        return new(isDiagonal ? Cone.Nonnegative(slack.Rows) : Cone.Semidefinite(slack.Rows), slack.Compact, slack.Rows, slack.Columns, isDiagonal);
    }

    /// <summary>The row that a term goes to, and its value there. The row is negative for the lower triangle, which the cone leaves out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Row, double Value) Place(in Term term, bool isMirrored)
    {
        var (i, j) = isMirrored && term.Row > term.Column ? (term.Column, term.Row) : (term.Row, term.Column);
        var value = isMirrored && i == j ? 2 * term.Value : term.Value;
        return Cone.Kind != ConeKind.Semidefinite ? (IsDiagonal ? i : i + (j * Height), value)
            : i > j ? (-1, 0)
            : (i + (j * (j + 1) / 2), i == j ? value : Sqrt2 * value);
    }

    /// <summary>1 if there are no terms.</summary>
    public double LargestCoefficient() => Parts.SelectMany(part => part.Terms).Select(term => Math.Abs(term.Value)).Where(size => size > 0).DefaultIfEmpty(1).Max();

    /// <summary>The entry of the expression that each row holds, and the factor that the row carries.</summary>
    public IEnumerable<(int Row, int Column, double Scale)> Entries()
    {
        for (var j = 0; j < Width; j++)
        {
            var (first, end) = IsDiagonal ? (j, j + 1) : (0, Cone.Kind == ConeKind.Semidefinite ? j + 1 : Height);
            for (var i = first; i < end; i++)
            {
                yield return (i, j, Cone.Kind == ConeKind.Semidefinite && i != j ? Sqrt2 : 1);
            }
        }
    }

    /// <summary>Values of the rows, back in the shape of the expression.</summary>
    public Matrix<double> Unpack(ReadOnlySpan<double> values)
    {
        var matrix = Matrix<double>.Build.Dense(Height, Width);
        var row = 0;
        foreach (var (i, j, scale) in Entries())
        {
            matrix[i, j] = values[row++] / scale;
            if (Cone.Kind == ConeKind.Semidefinite)
            {
                matrix[j, i] = matrix[i, j];
            }
        }

        return matrix;
    }

    /// <summary>Refuses numbers that are not finite, and says whether all terms lie on the diagonal.</summary>
    private static bool Scan(Part[] parts)
    {
        var isDiagonal = true;
        foreach (var part in parts)
        {
            foreach (ref readonly var term in part.Terms.AsSpan())
            {
                isDiagonal &= term.Row == term.Column;
                if (!double.IsFinite(term.Value))
                {
                    throw NotFinite(term);
                }
            }
        }

        return isDiagonal;
    }

    private static ModelException NotFinite(Term term) =>
        new(Invariant($"entry [{term.Row},{term.Column}] holds {Numbers.Format(term.Value)}. Check the data for NaN, infinity or a division by zero."));
}
