using System.Runtime.InteropServices;

namespace PdRci.Modeling;

/// <summary>Puts a block matrix together.</summary>
internal static class Blocks
{
    public static Affine Assemble(ReadOnlySpan<Cell[]> cells)
    {
        var columns = cells.IsEmpty ? 0 : cells[0].Length;
        var formula = FormulaOf(cells);
        var layout = new BlockLayout(cells.Length, columns);
        if ((Measure(cells, columns, layout) ?? layout.Resolve()) is { } fault)
        {
            throw new ModelException($"In {formula.Brief}: {fault}");
        }

        var (tops, lefts) = layout.Offsets();
        var (plain, mirrored) = (new List<Part>(), new List<Part>());
        var degrees = Degrees.None;
        for (var r = 0; r < cells.Length; r++)
        {
            for (var c = 0; c < columns; c++)
            {
                if (cells[r][c].Value is not { } block)
                {
                    continue;
                }

                block = block.Sizing == Sizing.Identity ? Sums.Expand(block, layout.Height(r)) : block;
                degrees = degrees.Max(block.Degrees);

                // The shorthand of mirroring does not conjugate.
                var facesStar = cells.Length == columns && cells[c][r].Value is null;
                var isMirrored = facesStar && !ComplexParts.IsComplex(block);
                AddShifted(isMirrored ? mirrored : plain, block, tops[r], lefts[c], isMirrored);
                if (facesStar && !isMirrored)
                {
                    AddShifted(plain, block.H, tops[c], lefts[r], isMirrored: false);
                }
            }
        }

        return new(tops[^1], lefts[^1], [.. Parts.Collect(CollectionsMarshal.AsSpan(plain), merge: false), .. mirrored], degrees, formula);
    }

    public static void Shift(ReadOnlySpan<Term> source, Span<Term> destination, int top, int left)
    {
        for (var i = 0; i < source.Length; i++)
        {
            ref readonly var term = ref source[i];
            destination[i] = term.At(top + term.Row, left + term.Column, term.Value);
        }
    }

    private static void AddShifted(List<Part> parts, Affine block, int top, int left, bool isMirrored)
    {
        foreach (var part in block.Parts)
        {
            var terms = new Term[part.Terms.Length];
            Shift(part.Terms, terms, top, left);
            parts.Add(new(part.Monomial, terms, isMirrored));
        }
    }

    private static Formula FormulaOf(ReadOnlySpan<Cell[]> cells)
    {
        var rows = new Formula[cells.Length][];
        for (var r = 0; r < rows.Length; r++)
        {
            rows[r] = Array.ConvertAll(cells[r], cell => cell.Value?.Formula ?? Formula.Star);
        }

        return Formula.Block(rows);
    }

    private static string? Measure(ReadOnlySpan<Cell[]> cells, int columns, BlockLayout layout)
    {
        for (var r = 0; r < cells.Length; r++)
        {
            if (cells[r].Length != columns)
            {
                return Invariant($"block row {r} has {cells[r].Length} blocks but row 0 has {columns}. Fill the gaps with 0 or Star.");
            }
        }

        // Bare numbers go last, so that they take the blame for a size that does not fit.
        foreach (var numbers in (ReadOnlySpan<bool>)[false, true])
        {
            for (var r = 0; r < cells.Length; r++)
            {
                for (var c = 0; c < columns; c++)
                {
                    if ((cells[r][c].Value?.Sizing == Sizing.Number) == numbers && Place(cells, r, c, layout) is { } fault)
                    {
                        return fault;
                    }
                }
            }
        }

        return null;
    }

    private static string? Place(ReadOnlySpan<Cell[]> cells, int r, int c, BlockLayout layout)
    {
        switch (cells[r][c].Value)
        {
            case null when cells.Length != cells[0].Length:
                return Invariant($"Star needs a square layout, but there are {cells.Length}×{cells[0].Length} blocks. Write block [{r},{c}] out.");
            case null when cells[c][r].Value is null:
                return r == c
                    ? Invariant($"block [{r},{c}] is Star, but the diagonal has nothing to mirror. Write the block out.")
                    : Invariant($"blocks [{r},{c}] and [{c},{r}] are both Star. Write one of them out.");
            case null:
                layout.RequireSymmetry();
                return null;
            case { Sizing: Sizing.Identity }:
                layout.RequireSquare(r, c);
                return null;
            case { IsZero: true }:
                return null;
            case var block:
                return Misfit(block, r, c, layout, mirrored: cells.Length == cells[0].Length && cells[c][r].Value is null);
        }
    }

    private static string? Misfit(Affine block, int r, int c, BlockLayout layout, bool mirrored)
    {
        var height = layout.Height(r) >= 0 || !mirrored ? layout.Height(r) : layout.Width(r);
        var width = layout.Width(c) >= 0 || !mirrored ? layout.Width(c) : layout.Height(c);
        if ((height < 0 || height == block.Rows) && (width < 0 || width == block.Columns))
        {
            layout.Place(r, c, block.Rows, block.Columns);
            if (!mirrored || layout.Place(c, r, block.Columns, block.Rows))
            {
                return null;
            }

            (height, width) = (layout.Width(r), layout.Height(c));
        }

        var fix = block.IsScalar ? $"Write ({block.Brief}) * I."
            : (height < 0 || height == block.Columns) && (width < 0 || width == block.Rows) ? "A transpose (.T) is probably missing."
            : "Check the sizes of its factors.";
        return Invariant($"block [{r},{c}], {block.Brief}, is {block.Size}, but its neighbours need {(height < 0 ? "?" : height)}×{(width < 0 ? "?" : width)}. {fix}");
    }
}
