namespace PdRci.Modeling;

/// <summary>Operations that only move entries, drop them or pile them up.</summary>
internal static class Rearranged
{
    private static readonly (int, int) Dropped = (-1, -1);

    public static Affine Transpose(Affine x) => x.Sizing == Sizing.Fixed
        ? Move(x, x.Columns, x.Rows, (i, j) => (j, i), Formula.Transpose(x.Formula))
        : x;

    public static Affine Entry(Affine x, int row, int column)
    {
        var index = x.Columns == 1 ? Invariant($"{row}") : Invariant($"{row},{column}");
        return Window(x, row, 1, column, 1, index);
    }

    public static Affine Row(Affine x, int row) => Window(x, row, 1, 0, x.Columns, Invariant($"{row},:"));

    public static Affine Column(Affine x, int column) => Window(x, 0, x.Rows, column, 1, Invariant($":,{column}"));

    public static Affine Slice(Affine x, Range rows, Range columns)
    {
        var (top, bottom) = (rows.Start.GetOffset(x.Rows), rows.End.GetOffset(x.Rows));
        var (left, right) = (columns.Start.GetOffset(x.Columns), columns.End.GetOffset(x.Columns));
        return Window(x, top, bottom - top, left, right - left, Invariant($"{top}..{bottom},{left}..{right}"));
    }

    public static Affine Trace(Affine x) => x.Pending is { } product
        ? new(1, 1, product.Trace(), x.Degrees, Formula.Call("tr", x.Formula))
        : Move(Square(x, "Trace"), 1, 1, (i, j) => i == j ? (0, 0) : Dropped, Formula.Call("tr", x.Formula));

    public static Affine Sum(Affine x) => Move(x, 1, 1, (_, _) => (0, 0), Formula.Call("sum", x.Formula));

    public static Affine Vec(Affine x) =>
        Move(x, x.Rows * x.Columns, 1, (i, j) => (i + (j * x.Rows), 0), Formula.Call("vec", x.Formula));

    public static Affine Diag(Affine x)
    {
        var formula = Formula.Call("diag", x.Formula);
        var length = x.Rows * x.Columns;
        return x.Rows == 1 || x.Columns == 1
            ? Move(x, length, length, (i, j) => (i + j, i + j), formula)
            : Move(Square(x, "Diag"), x.Rows, 1, (i, j) => i == j ? (i, 0) : Dropped, formula);
    }

    public static Affine Square(Affine x, string function) => x.Rows == x.Columns
        ? x
        : throw new ModelException($"{function} needs a square matrix, but {x.Brief} is {x.Size}. Check the order of its factors and their transposes.");

    public static Affine Sized(Affine x) => x.Sizing == Sizing.Identity
        ? throw new ModelException($"{x.Brief} has no size here. Write Eye(n) instead of I.")
        : x;

    private static Affine Window(Affine x, int top, int rows, int left, int columns, string index)
    {
        if (top < 0 || rows < 0 || top > x.Rows - rows || left < 0 || columns < 0 || left > x.Columns - columns)
        {
            throw new ModelException($"[{index}] lies outside {x.Brief}, which is {x.Size}. Rows and columns count from 0.");
        }

        var formula = Formula.Index(x.Formula, index);

        // Taking every entry of a large variable in turn must not scan it each time.
        if (rows * columns == 1 && x.Formula.Variable is { } variable && variable.CoordinateAt(top, left) is { } coordinate)
        {
            return new(1, 1, Parts.Of([new(variable, coordinate, 0, 0, 1)]), x.Degrees, formula);
        }

        return Move(x, rows, columns, (i, j) => (uint)(i - top) < rows && (uint)(j - left) < columns ? (i - top, j - left) : Dropped, formula);
    }

    private static Affine Move(Affine x, int rows, int columns, Func<int, int, (int Row, int Column)> destination, Formula formula)
    {
        var source = Sized(x).Parts;
        var parts = new Part[source.Length];
        for (var p = 0; p < parts.Length; p++)
        {
            var terms = new Term[source[p].Terms.Length];
            var count = 0;
            foreach (var term in source[p].Terms)
            {
                var (row, column) = destination(term.Row, term.Column);
                if (row >= 0)
                {
                    terms[count++] = term.At(row, column, term.Value);
                }
            }

            Array.Resize(ref terms, count);
            parts[p] = source[p] with { Terms = terms };
        }

        return new(rows, columns, parts, x.Degrees, formula);
    }
}
