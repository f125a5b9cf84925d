using PdRci.Conic.Cones;

namespace PdRci.Conic.Analysis;

/// <summary>Groups the pieces into blocks that the kernels like, and gives each row its place in the solver's vectors.</summary>
/// <remarks>Equalities come first. Places that no row takes are padding, and hold zero in every vector.</remarks>
internal sealed class Layout
{
    /// <summary>Up to this side, a batch is quicker than dense kernels even with one lane in use.</summary>
    private const int AlwaysBatchedSide = 10;
    private const int LargestBatchedSide = 24;

    public Layout(Decomposition decomposition, Arena arena, Team team)
    {
        PlaceOf = new int[decomposition.A.Rows];
        Array.Fill(PlaceOf, -1);
        Equalities = OfKind(decomposition, ConeKind.Zero);
        PlaceScalars(Equalities);

        var inequalities = OfKind(decomposition, ConeKind.Nonnegative);
        if (inequalities.Count > 0)
        {
            AddInequalities(inequalities, decomposition, arena, team);
        }

        var secondOrder = LargestFirst(OfKind(decomposition, ConeKind.SecondOrder));
        for (var next = 0; next < secondOrder.Count; next += Width)
        {
            var lanes = secondOrder.GetRange(next, Math.Min(Width, secondOrder.Count - next));
            Blocks.Add(new SecondOrderBatch(Place(lanes, Width), lanes, decomposition, arena));
        }

        AddMatrices(LargestFirst(OfKind(decomposition, ConeKind.Semidefinite)), decomposition, arena, team);
        if (OfKind(decomposition, ConeKind.Exponential) is { Count: > 0 } exponential)
        {
            Blocks.Add(Exponential = new ExponentialCones(Place(exponential, exponential.Count), exponential, decomposition));
        }
    }

    /// <summary>The place of each of the problem's rows, or −1 if it was dropped.</summary>
    public int[] PlaceOf { get; }

    public int Length { get; private set; }

    public List<Piece> Equalities { get; }

    public List<ConeBlock> Blocks { get; } = [];

    /// <summary>The inequalities that are stored as a dense matrix, if any.</summary>
    public DenseInequalities? Dense { get; private set; }

    public ExponentialCones? Exponential { get; }

    private static List<Piece> OfKind(Decomposition decomposition, ConeKind kind) => decomposition.Pieces.FindAll(piece => piece.Kind == kind);

    /// <summary>Blocks made from one template come side by side, so that the lanes of a batch share a pattern.</summary>
    private static List<Piece> LargestFirst(List<Piece> pieces)
    {
        pieces.Sort((a, b) =>
            a.Size != b.Size ? b.Size - a.Size
            : a.Variables.Count != b.Variables.Count ? b.Variables.Count - a.Variables.Count
            : a.Entries.Count != b.Entries.Count ? b.Entries.Count - a.Entries.Count
            : a.Rows[0] - b.Rows[0]);
        return pieces;
    }

    private void AddInequalities(List<Piece> rows, Decomposition decomposition, Arena arena, Team team)
    {
        var dense = rows.FindAll(DenseInequalities.IsLong);
        if (DenseInequalities.ColumnsIfWorthwhile(dense, decomposition.A.Columns) is { } columns)
        {
            Blocks.Add(Dense = new DenseInequalities(PlaceScalars(dense), dense, columns, decomposition, arena, team));
            rows.RemoveAll(DenseInequalities.IsLong);
        }

        Blocks.Add(new SparseInequalities(PlaceScalars(rows), rows, arena));
    }

    private void AddMatrices(List<Piece> matrices, Decomposition decomposition, Arena arena, Team team)
    {
        for (var next = 0; next < matrices.Count;)
        {
            var side = matrices[next].Size;
            var halfFull = next + Width / 2 <= matrices.Count && matrices[next + Width / 2 - 1].Size >= 0.7 * side;
            var batched = side <= AlwaysBatchedSide || (side <= LargestBatchedSide && halfFull);
            var pieces = matrices.GetRange(next, batched ? Math.Min(Width, matrices.Count - next) : 1);
            Blocks.Add(batched
                ? new SemidefiniteBatch(Place(pieces, Width), pieces, decomposition, arena)
                : new LargeSemidefinite(Place(pieces, 1), pieces[0], decomposition, arena, team));
            next += pieces.Count;
        }
    }

    private int PlaceScalars(List<Piece> rows) => Place(rows, rows.Count);

    /// <summary>Interleaves the pieces, of which the first is the longest, and returns where they begin.</summary>
    private int Place(List<Piece> pieces, int lanes)
    {
        var offset = Length;
        for (var lane = 0; lane < pieces.Count; lane++)
        {
            var rows = pieces[lane].Rows;
            for (var i = 0; i < rows.Length; i++)
            {
                PlaceOf[rows[i]] = offset + i * lanes + lane;
            }
        }

        Length = pieces.Count == 0 ? offset : checked(offset + Padded(pieces[0].Rows.Length * lanes));
        return offset;
    }
}
