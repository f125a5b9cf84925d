namespace PdRci.Modeling;

/// <summary>Addition, and the sizes that bare numbers and I take in it.</summary>
internal static class Sums
{
    private const int ShortSum = 64;

    /// <summary>left + sign · right.</summary>
    public static Affine Add(Affine left, Affine right, int sign)
    {
        var formula = Formula.Sum(left.Formula, right.Formula, sign);
        if (Mismatch(left, right) is { } fault)
        {
            throw new ModelException($"In {formula.Brief}: {fault}");
        }

        var (a, b) = (Fit(left, right), Fit(sign < 0 ? Products.Scale(right, -1, formula) : right, left));
        var sizing = a.Sizing == b.Sizing ? a.Sizing : Sizing.Fixed;
        var degrees = a.Degrees.Max(b.Degrees);
        if (a.TermCount + b.TermCount <= ShortSum)
        {
            return new(a.Rows, a.Columns, Parts.Collect([.. a.Parts, .. b.Parts], merge: false), degrees, formula, sizing);
        }

        var (longer, shorter) = a.TermCount >= b.TermCount ? (a, b) : (b, a);
        return new(a.Rows, a.Columns, shorter.Parts, degrees, formula, sizing, earlier: longer);
    }

    /// <summary>Why the two cannot be added or compared, and the likely fix; null if they can.</summary>
    public static string? Mismatch(Affine left, Affine right)
    {
        if (left.IsZero || right.IsZero)
        {
            return null;
        }

        if (left.Sizing == Sizing.Identity || right.Sizing == Sizing.Identity)
        {
            var other = left.Sizing == Sizing.Identity ? right : left;
            return other.Rows == other.Columns ? null : $"{other.Brief} is {other.Size}, but I is square. Use a matrix of that size instead of I.";
        }

        if (left.Rows == right.Rows && left.Columns == right.Columns)
        {
            return null;
        }

        var fix = left.IsScalar ? Spread(left)
            : right.IsScalar ? Spread(right)
            : left.Rows == right.Columns && left.Columns == right.Rows ? "A transpose (.T) is probably missing."
            : "Give both the same size.";
        return $"{left.Brief} is {left.Size} but {right.Brief} is {right.Size}. {fix}";
    }

    /// <summary>A multiple of I as a matrix of the given side.</summary>
    public static Affine Expand(Affine multiple, int side) => new(
        side,
        side,
        Array.ConvertAll(multiple.Parts, part => part with { Terms = OnDiagonal(part.Terms, side) }),
        multiple.Degrees,
        multiple.Formula);

    private static Term[] OnDiagonal(Term[] scalar, int side)
    {
        var terms = new Term[scalar.Length * side];
        for (var i = 0; i < terms.Length; i++)
        {
            var term = scalar[i / side];
            terms[i] = term.At(i % side, i % side, term.Value);
        }

        return terms;
    }

    private static string Spread(Affine scalar) =>
        $"For a multiple of the identity write ({scalar.Brief}) * I; for every entry, use Entrywise(...) or Ones(rows, columns).";

    private static Affine Fit(Affine value, Affine other) =>
        value.IsZero ? new(other.Rows, other.Columns, [], value.Degrees, value.Formula, other.Sizing)
        : value.Sizing == Sizing.Identity && other.Sizing != Sizing.Identity && !other.IsZero ? Expand(value, other.Rows)
        : value;
}
