using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>Inequalities that each touch few of the variables.</summary>
internal sealed unsafe class SparseInequalities(int offset, List<Piece> rows, Arena arena) : Inequalities(offset, rows.Count, arena)
{
    private readonly SparseRows _rows = new(rows, arena);

    public override void AddCliques(List<ArraySegment<int>> cliques) => _rows.AddCliques(cliques);

    public override void Bind(FactorPattern pattern, Arena arena) => _rows.Bind(pattern, arena);

    public override void Load(double* entriesOfA) => _rows.Load(entriesOfA);

    public override void AddSchur(double* schur, bool careful) => _rows.AddGram(Weights, schur);
}
