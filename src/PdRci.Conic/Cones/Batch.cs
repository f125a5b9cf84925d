using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>Up to eight cones of one kind, one in each lane of a vector, padded to the size of the first.</summary>
internal abstract unsafe class Batch(int offset, List<Piece> pieces, Decomposition decomposition, Arena arena) : SymmetricBlock(offset)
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
        var pairs = 0L;
        foreach (var clique in Plan.Cliques)
        {
            pairs += clique.Length * (clique.Length + 1L) / 2;
        }

        var slots = _slots = arena.Integers(pairs);
        foreach (var clique in Plan.Cliques)
        {
            pattern.WriteSlots(clique, slots);
            slots += Triangle(clique.Length);
        }
    }

    public override void Load(double* entriesOfA) => Plan.Load(entriesOfA);

    /// <summary>All bits set in the lanes whose cone has this index.</summary>
    [MethodImpl(Inline)]
    protected Lanes Has(nint index) => Vector512.GreaterThan(_sizes, Splat(index));

    /// <summary>Queues ⟨Aᵢ, cells⟩ for the entries (i, j) with i ≤ j. Call it for each j in turn.</summary>
    [MethodImpl(Kernel)]
    protected void AddSchurColumn(int j, Lanes* cells, ref Queue queue)
    {
        int* ends = Plan.TermStarts + 1, termCell = Plan.TermCells;
        var value = (Lanes*)Plan.Values;
        for (nint i = 0; i <= j;)
        {
            var last = Math.Min(j, i + Queue.Capacity - 1 - queue.Count);
            var entry = queue.Entries + queue.Count;
            queue.Count += last + 1 - i;
            for (; i <= last; i++)
            {
                var sum = *value++ * cells[*termCell++];
                for (var end = Plan.TermCells + ends[i]; termCell < end;)
                {
                    sum = Fma(*value++, cells[*termCell++], sum);
                }

                *entry++ = sum;
            }

            if (queue.Count == Queue.Capacity || j == Plan.Variables - 1)
            {
                Scatter(ref queue);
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

    /// <summary>Goes lane by lane, because neighbouring lanes often add to the same slot and would wait for each other.</summary>
    [MethodImpl(Kernel)]
    private void Scatter(ref Queue queue)
    {
        double* lane = (double*)queue.Entries, schur = queue.Schur;
        var slots = _slots;
        foreach (var clique in Plan.Cliques)
        {
            var pairs = Triangle(clique.Length);
            int* slot = slots + queue.Done, end = slots + Math.Min(pairs, queue.Done + queue.Count);
            var entry = lane++;
            for (; slot + 1 < end; slot += 2, entry += 2 * Width)
            {
                schur[slot[0]] += entry[0];
                schur[slot[1]] += entry[Width];
            }

            if (slot < end)
            {
                schur[*slot] += *entry;
            }

            slots += pairs;
        }

        (queue.Done, queue.Count) = (queue.Done + queue.Count, 0);
    }

    /// <summary>Entries of the Schur complement on their way to its storage.</summary>
    protected struct Queue(Lanes* entries, double* schur)
    {
        public const nint Capacity = 256;

        public readonly Lanes* Entries = entries;
        public readonly double* Schur = schur;
        public nint Count, Done;
    }
}
