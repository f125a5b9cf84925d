using System.Runtime.InteropServices;

namespace PdRci.Geometry.Enumeration;

/// <summary>
/// Enumerates corners by cutting a large simplex with one row after another. Which side of a row a corner lies on is
/// decided exactly, so the graph is that of a true polytope however degenerate the rows are.
/// </summary>
internal sealed class CornerCutter
{
    private readonly CornerGraph graph;
    private readonly CornerLocator locator;
    private readonly List<int> suspects = [];
    private readonly List<int> cutOff = [];
    private readonly List<(int Corner, int Slot, int Origin)> created = [];
    private readonly int d;
    private readonly CancellationToken cancellationToken;

    private CornerCutter(CornerGraph graph, CancellationToken cancellationToken) =>
        (this.graph, locator, d, this.cancellationToken) = (graph, new CornerLocator(graph.Rows), graph.Rows.Dimension, cancellationToken);

    /// <summary>The graph of rows (a, b) that stand one after another.</summary>
    public static CornerGraph Enumerate(double[] rows, int dimension, CancellationToken cancellationToken)
    {
        var scaled = new ScaledRows(rows, ScaledRows.Balance(rows, dimension));

        // A finite simplex keeps to floating point. Its answer stands if the set lies well inside it.
        var graph = FromSimplex(scaled, infiniteReach: false, cancellationToken);
        return graph.Count > 0 && graph.IsBounded ? graph : FromSimplex(scaled, infiniteReach: true, cancellationToken);
    }

    /// <summary>The graph of a list of rows that begins with those of a bounded graph.</summary>
    public static CornerGraph Continue(CornerGraph start, double[] rows, CancellationToken cancellationToken) =>
        new CornerCutter(new CornerGraph(new ScaledRows(rows, start.Rows.ColumnExponents), start), cancellationToken).CutFrom(start.Rows.Count);

    private static CornerGraph FromSimplex(ScaledRows rows, bool infiniteReach, CancellationToken cancellationToken)
    {
        var cutter = new CornerCutter(new CornerGraph(rows, infiniteReach), cancellationToken);
        Span<int> others = stackalloc int[rows.Dimension];
        for (var corner = 0; corner < rows.Outer; corner++)
        {
            for (var slot = 0; slot < others.Length; slot++)
            {
                others[slot] = slot < corner ? slot : slot + 1;
            }

            others.CopyTo(cutter.graph.Neighbours(cutter.graph.Add(others, cutter.locator)));
        }

        return cutter.CutFrom(rows.Outer);
    }

    private CornerGraph CutFrom(int first)
    {
        var rows = graph.Rows;
        var distinct = new HashSet<int>(rows.Count, new SameRow(rows));
        var order = new List<int>(rows.Count - first);
        for (var row = rows.Outer; row < rows.Count; row++)
        {
            var alwaysHolds = rows[row][d] >= 0 && !rows[row][..d].ContainsAnyExcept(0.0);
            if (distinct.Add(row) && row >= first && !alwaysHolds)
            {
                order.Add(row);
            }
        }

        // A scattered order keeps the polytopes on the way small.
        var state = 0x9E3779B97F4A7C15;
        for (var left = order.Count; left > 0 && graph.Count > 0; left--)
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            var pick = (int)((state >> 33) % (ulong)left);
            Cut(order[pick]);
            order[pick] = order[left - 1];
        }

        return graph;
    }

    private void Cut(int row)
    {
        cancellationToken.ThrowIfCancellationRequested();
        suspects.Clear();
        cutOff.Clear();
        created.Clear();
        graph.FindSuspects(graph.Rows[row], suspects);
        foreach (var corner in suspects)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Violates(corner, row))
            {
                cutOff.Add(corner);
            }
        }

        var firstNew = graph.Count;
        foreach (var corner in cutOff)
        {
            cancellationToken.ThrowIfCancellationRequested();
            CutEdgesOf(corner, row);
        }

        foreach (var (corner, newSlot, origin) in created)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (var slot = 0; slot < d; slot++)
            {
                if (slot != newSlot)
                {
                    graph.Neighbours(corner)[slot] = WalkAroundFace(origin, slot, newSlot, firstNew);
                }
            }
        }

        for (var i = cutOff.Count - 1; i >= 0; i--)
        {
            graph.Remove(cutOff[i]);
        }
    }

    private bool Violates(int corner, int row)
    {
        var inequality = graph.Rows[row];
        if (graph.PlainlyViolates(corner, inequality))
        {
            return true;
        }

        var basis = graph.Basis(corner);
        var atInfinity = graph.InfiniteReach && basis.IndexOfAnyInRange(0, graph.Rows.Outer - 1) >= 0;
        return (!atInfinity && locator.TryLocate(basis) ? locator.Violates(inequality) : null)
            ?? graph.Exact(corner).Violates(row, graph.Rows.Integers(row));
    }

    /// <summary>Puts a new corner on each edge from a corner that is cut off to one that stays.</summary>
    private void CutEdgesOf(int origin, int row)
    {
        Span<int> basis = stackalloc int[d];
        for (var slot = 0; slot < d; slot++)
        {
            var kept = graph.Neighbours(origin)[slot];
            if (cutOff.BinarySearch(kept) >= 0)
            {
                continue;
            }

            graph.Basis(origin).CopyTo(basis);
            basis[slot] = row;
            var corner = graph.Add(basis, locator);
            graph.Neighbours(corner)[slot] = kept;
            graph.Neighbours(kept).Replace(origin, corner);
            graph.Neighbours(origin)[slot] = corner;
            created.Add((corner, slot, origin));
        }
    }

    /// <summary>Follows the cut-off part of the polygon that two slots of a corner span, to the new corner at its end.</summary>
    private int WalkAroundFace(int corner, int leave, int stay, int firstNew)
    {
        while (true)
        {
            var next = graph.Neighbours(corner)[leave];
            if (next >= firstNew)
            {
                return next;
            }

            leave = graph.Basis(next).IndexOf(graph.Basis(corner)[stay]);
            stay = graph.Neighbours(next).IndexOf(corner);
            corner = next;
        }
    }

    private sealed class SameRow(ScaledRows rows) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => rows[x].SequenceEqual(rows[y]);

        public int GetHashCode(int row)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(rows[row]));
            return hash.ToHashCode();
        }
    }
}
