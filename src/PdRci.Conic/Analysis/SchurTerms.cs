namespace PdRci.Conic.Analysis;

/// <summary>The lists of a <see cref="SchurPlan"/> while they grow, one variable after another.</summary>
internal sealed class SchurTerms(int positions)
{
    /// <summary>By packed position: the cell plus one.</summary>
    private readonly int[] _cellAt = new int[positions];

    public List<int> Starts { get; } = [0];

    public List<int> CellsNeeded { get; } = [];

    public List<int> Pivots { get; } = [];

    public List<int> Others { get; } = [];

    public List<int> Cells { get; } = [];

    public List<int> CellRows { get; } = [];

    public List<int> CellColumns { get; } = [];

    public int Count => Cells.Count;

    public void Add(int pivot, int other, int position)
    {
        if (_cellAt[position] == 0)
        {
            CellRows.Add(Math.Min(pivot, other));
            CellColumns.Add(Math.Max(pivot, other));
            _cellAt[position] = CellRows.Count;
        }

        Pivots.Add(pivot);
        Others.Add(other);
        Cells.Add(_cellAt[position] - 1);
    }

    public void EndVariable()
    {
        Starts.Add(Count);
        CellsNeeded.Add(CellRows.Count);
    }
}
