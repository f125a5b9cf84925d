namespace PdRci.Conic.Analysis;

/// <summary>A cone that cannot be split further: one equality, one inequality, a second-order or exponential cone, or a connected matrix block.</summary>
internal sealed class Piece(ConeKind kind, int size, int[] rows)
{
    public ConeKind Kind { get; } = kind;

    public int Size { get; } = size;

    /// <summary>The problem's row for each entry of the piece.</summary>
    public int[] Rows { get; } = rows;

    /// <summary>The piece's places in the values of A, by variable.</summary>
    public ArraySegment<int> Entries { get; set; }

    /// <summary>The variables that the piece touches, in increasing order.</summary>
    public ArraySegment<int> Variables { get; set; }
}
