using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>An expression laid out in the rows of a cone: <see cref="Term.Row"/> counts those rows.</summary>
/// <param name="Cone">The cone. A diagonal LMI gets the nonnegative one.</param>
/// <param name="Parts">The terms, merged.</param>
/// <param name="Height">The rows of the expression.</param>
/// <param name="Width">The columns of the expression.</param>
/// <param name="IsDiagonal">Whether the rows are the diagonal of an LMI.</param>
internal sealed record ConeRows(Cone Cone, Part[] Parts, int Height, int Width, bool IsDiagonal)
{
    public static readonly double Sqrt2 = Math.Sqrt(2);

    public static ConeRows Of(ConeKind kind, Affine slack)
    {
        if (kind != ConeKind.Semidefinite)
        {
            var merged = Modeling.Parts.Collect(slack.Parts, merge: true);
            return new ConeRows(new(kind, slack.Rows * slack.Columns), merged, slack.Rows, slack.Columns, false).Placed();
        }

        if (slack.Rows != slack.Columns)
        {
            throw new ModelException($"the matrix is {slack.Size}, but the semidefinite order needs a square one. To compare each entry, write Entrywise(...).");
        }

        var upper = Symmetry.UpperTriangle(slack);
        var isDiagonal = Array.TrueForAll(upper, part => Array.TrueForAll(part.Terms, term => term.Row == term.Column));
        return new ConeRows(isDiagonal ? Cone.Nonnegative(slack.Rows) : Cone.Semidefinite(slack.Rows), upper, slack.Rows, slack.Columns, isDiagonal).Placed();
    }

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

    /// <summary>Renumbers freshly merged terms in place.</summary>
    private ConeRows Placed()
    {
        var isTriangle = Cone.Kind == ConeKind.Semidefinite;
        foreach (var part in Parts)
        {
            foreach (ref var term in part.Terms.AsSpan())
            {
                var (i, j) = (term.Row, term.Column);
                if (!double.IsFinite(term.Value))
                {
                    throw new ModelException(Invariant($"entry [{i},{j}] holds {Numbers.Format(term.Value)}. Check the data for NaN, infinity or a division by zero."));
                }

                var row = IsDiagonal ? i : isTriangle ? i + (j * (j + 1) / 2) : i + (j * Height);
                term = term.At(row, 0, isTriangle && i != j ? Sqrt2 * term.Value : term.Value);
            }
        }

        return this;
    }
}
