using System.Runtime.InteropServices;

namespace PdRci.Modeling;

/// <summary>Works out the heights and widths of a block matrix from the blocks that have a size.</summary>
internal sealed class BlockLayout
{
    private const int Open = -1;

    // Heights, then widths.
    private readonly int[] sizes;
    private readonly int rows;
    private bool isSymmetric;
    private List<(int Row, int Column)>? squares;

    public BlockLayout(int rows, int columns)
    {
        this.rows = rows;
        sizes = new int[rows + columns];
        Array.Fill(sizes, Open);
    }

    public int Height(int row) => sizes[row];

    public int Width(int column) => sizes[rows + column];

    /// <summary>False if the block contradicts an earlier one.</summary>
    public bool Place(int row, int column, int height, int width) => Set(row, height) && Set(rows + column, width);

    /// <summary>Asks that a block row be as high as a block column is wide.</summary>
    public void RequireSquare(int row, int column) => (squares ??= []).Add((row, column));

    /// <summary>Asks for square blocks all along the diagonal, as Star does.</summary>
    public void RequireSymmetry() => isSymmetric = true;

    /// <summary>Fills in the open sizes. Returns the fault and its fix, or null.</summary>
    public string? Resolve()
    {
        var columns = sizes.Length - rows;
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var (row, column) in CollectionsMarshal.AsSpan(squares))
            {
                changed |= Share(row, column);
            }

            // Without Star it is only as a last resort that a square layout is taken to have square blocks on its diagonal.
            for (var i = 0; (isSymmetric || !changed) && rows == columns && i < rows; i++)
            {
                changed |= Share(i, i);
            }
        }

        for (var i = 0; isSymmetric && i < rows; i++)
        {
            if (Height(i) != Width(i))
            {
                RequireSquare(i, i);
            }
        }

        foreach (var (row, column) in CollectionsMarshal.AsSpan(squares))
        {
            if (Height(row) != Width(column))
            {
                return Invariant($"block [{row},{column}] is {Height(row)}×{Width(column)}, but I or Star needs it square. Check the transposes in its row and column.");
            }
        }

        var open = Array.IndexOf(sizes, Open);
        return open < 0 ? null
            : Invariant($"nothing gives block {(open < rows ? "row" : "column")} {(open < rows ? open : open - rows)} a size. Write Eye(n) for I, or Zeros(rows, columns) for 0, in one of its blocks.");
    }

    /// <summary>Where each block row and block column starts, with the total size last.</summary>
    public (int[] Tops, int[] Lefts) Offsets() => (Starts(sizes.AsSpan(0, rows)), Starts(sizes.AsSpan(rows)));

    private static int[] Starts(ReadOnlySpan<int> lengths)
    {
        var starts = new int[lengths.Length + 1];
        for (var i = 0; i < lengths.Length; i++)
        {
            starts[i + 1] = starts[i] + lengths[i];
        }

        return starts;
    }

    private bool Share(int row, int column)
    {
        if ((Height(row) == Open) == (Width(column) == Open))
        {
            return false;
        }

        sizes[row] = sizes[rows + column] = Math.Max(Height(row), Width(column));
        return true;
    }

    private bool Set(int index, int size)
    {
        if (sizes[index] == Open)
        {
            sizes[index] = size;
        }

        return sizes[index] == size;
    }
}
