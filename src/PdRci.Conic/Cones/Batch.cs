using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>Up to eight cones of one kind, one in each lane of a vector, padded to the size of the first.</summary>
internal abstract unsafe class Batch(int offset, List<Piece> pieces, Decomposition decomposition, Arena arena) : ConeBlock(offset)
{
    /// <summary>The size of the cone in each lane, or 0.</summary>
    private readonly Lanes _sizes = SizesOf(pieces);
    private int* _slots;

    protected SchurPlan Plan { get; } = new(pieces, Width, decomposition, arena);

    protected nint Size { get; } = pieces[0].Size;

    public override void AddCliques(List<ArraySegment<int>> cliques)
    {
        foreach (var clique in Plan.Cliques)
        {
            cliques.Add(clique);
        }
    }

    public override void Bind(FactorPattern pattern, Arena arena)
    {
        var count = checked(Triangle(Plan.Variables) * Plan.Cliques.Length);
        _slots = arena.Integers(count);
        new Span<int>(_slots, count).Fill(pattern.Length);
        for (var lane = 0; lane < Plan.Cliques.Length; lane++)
        {
            pattern.WriteSlots(Plan.Cliques[lane], _slots + lane, Plan.Cliques.Length);
        }
    }

    public override void Load(double* entriesOfA) => Plan.Load(entriesOfA);

    /// <summary>All bits set in the lanes whose cone has this index.</summary>
    [MethodImpl(Inline)]
    protected Lanes Has(nint index) => Vector512.GreaterThan(_sizes, Splat(index));

    /// <summary>Adds ⟨Aᵢ, cells⟩ to the entries (i, j) for each i ≤ j.</summary>
    [MethodImpl(Kernel)]
    protected void AddSchurColumn(int j, Lanes* cells, double* schur)
    {
        nint lanes = Plan.Cliques.Length, term = 0;
        int* slot = _slots + Triangle(j) * lanes, ends = Plan.TermStarts + 1, termCells = Plan.TermCells;
        var values = (Lanes*)Plan.Values;
        var spill = Lanes.Zero;
        var sums = (double*)&spill;
        for (nint i = 0; i <= j; i++, slot += lanes)
        {
            var sum = Lanes.Zero;
            for (nint end = ends[i]; term < end; term++)
            {
                sum = Fma(values[term], cells[termCells[term]], sum);
            }

            spill = sum;
            for (nint lane = 0; lane < lanes; lane++)
            {
                schur[slot[lane]] += sums[lane];
            }
        }
    }

    [MethodImpl(Kernel)]
    private static Lanes SizesOf(List<Piece> pieces)
    {
        var sizes = Lanes.Zero;
        for (var lane = 0; lane < pieces.Count; lane++)
        {
            ((double*)&sizes)[lane] = pieces[lane].Size;
        }

        return sizes;
    }
}
