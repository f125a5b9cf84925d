namespace PdRci.Conic.Sparse;

/// <summary>Consecutive columns of the factor with one pattern, stored as a dense panel.</summary>
internal sealed unsafe class Supernode(int first, int columns, int[] border, int offset)
{
    public int First { get; } = first;

    public int Columns { get; } = columns;

    /// <summary>The sorted rows below the diagonal block.</summary>
    public int[] Border { get; } = border;

    /// <summary>Where the panel begins among the factor's values.</summary>
    public int Offset { get; } = offset;

    public int Stride { get; } = Simd.Stride(columns + border.Length);

    public int Rows => Columns + Border.Length;

    /// <summary>Where the lower triangle of the update to the border goes, by columns.</summary>
    public int* UpdateSlots { get; set; }

    public int Slot(int row, int column) =>
        Offset + (column - First) * Stride + (row < First + Columns ? row - First : Columns + Border.AsSpan().BinarySearch(row));
}
