namespace PdRci.Conic.Sparse;

/// <summary>The elimination order and storage of a sparse factor: variables in a fill-reducing order, then equalities.</summary>
internal sealed unsafe class FactorPattern
{
    /// <summary>Up to here a dense factor is as quick as a sparse one, and needs no analysis.</summary>
    private const int AlwaysDense = 32;

    private readonly Supernode[] _supernodeAt;

    public FactorPattern(int variables, int equalities, List<ArraySegment<int>> cliques, Arena arena)
    {
        var nodes = variables + equalities;
        var fronts = Fronts(variables, nodes, cliques);
        Variables = variables;
        Position = new int[nodes];
        var next = 0;
        foreach (var front in fronts)
        {
            front.Pivots.Sort();
            foreach (var pivot in front.Pivots)
            {
                Position[pivot] = next++;
            }
        }

        _supernodeAt = new Supernode[nodes];
        Supernodes = new Supernode[fronts.Count];
        for (var i = 0; i < fronts.Count; i++)
        {
            var border = Array.ConvertAll(fronts[i].Border, node => Position[node]);
            Array.Sort(border);
            var supernode = Supernodes[i] = new Supernode(Position[fronts[i].Pivots[0]], fronts[i].Pivots.Count, border, Length);
            Array.Fill(_supernodeAt, supernode, supernode.First, supernode.Columns);
            Arena.CheckFits(Length + (long)supernode.Stride * supernode.Columns);
            Length += supernode.Stride * supernode.Columns;
        }

        foreach (var supernode in Supernodes)
        {
            PlanUpdate(supernode, arena);
        }
    }

    public int Variables { get; }

    /// <summary>The place of each unknown in the elimination order.</summary>
    public int[] Position { get; }

    public Supernode[] Supernodes { get; }

    /// <summary>The number of stored values.</summary>
    public int Length { get; }

    /// <summary>Where the entry of two unknowns that share a clique is stored.</summary>
    [MethodImpl(Inline)]
    public int Slot(int first, int second)
    {
        int row = Math.Max(Position[first], Position[second]), column = Math.Min(Position[first], Position[second]);
        return _supernodeAt[column].Slot(row, column);
    }

    /// <summary>Writes the slots of the pairs (0,0), (0,1), (1,1), (0,2), … of a clique.</summary>
    [MethodImpl(Kernel)]
    public void WriteSlots(ReadOnlySpan<int> clique, int* slots)
    {
        for (var j = 0; j < clique.Length; j++)
        {
            for (var i = 0; i <= j; i++)
            {
                *slots++ = Slot(clique[i], clique[j]);
            }
        }
    }

    private static List<Front> Fronts(int variables, int nodes, List<ArraySegment<int>> cliques)
    {
        var largest = 0;
        foreach (var clique in cliques)
        {
            largest = Math.Max(largest, clique.Count);
        }

        int[] equalities = [.. Enumerable.Range(variables, nodes - variables)];
        var fronts = variables == 0 ? []
            : variables <= AlwaysDense || largest >= 0.8 * variables ? [new Front([.. Enumerable.Range(0, variables)], equalities)]
            : Amalgamation.Merge(MinimumDegree.Order(variables, nodes, cliques), nodes);
        if (equalities.Length > 0)
        {
            fronts.Add(new Front([.. equalities], []));
        }

        return fronts;
    }

    private void PlanUpdate(Supernode supernode, Arena arena)
    {
        var border = supernode.Border;
        var slots = supernode.UpdateSlots = arena.Integers(border.Length * (border.Length + 1L) / 2);
        for (var j = 0; j < border.Length; j++)
        {
            var target = _supernodeAt[border[j]];
            for (var i = j; i < border.Length; i++)
            {
                *slots++ = target.Slot(border[i], border[j]);
            }
        }
    }
}
