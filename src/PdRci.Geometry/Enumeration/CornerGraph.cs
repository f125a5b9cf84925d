using System.Numerics;

namespace PdRci.Geometry.Enumeration;

/// <summary>
/// The corners and edges of the perturbed polytope, which is simple: each corner lies on d rows, and leaving the row
/// in one slot leads to the neighbour in that slot. Only <see cref="CornerCutter"/> changes a graph.
/// </summary>
internal sealed class CornerGraph
{
    private readonly int d;

    // One array for each coordinate, so that a row is held against several corners at once.
    private readonly double[][] coordinates;
    private double[] errors = [];
    private int[] bases = [];
    private int[] neighbours = [];
    private ExactCorner?[] exact = [];

    public CornerGraph(ScaledRows rows, bool infiniteReach)
    {
        (Rows, InfiniteReach, d) = (rows, infiniteReach, rows.Dimension);
        coordinates = new double[d][];
        Array.Fill(coordinates, []);
    }

    /// <summary>A copy, to be cut by the further rows of a longer list.</summary>
    public CornerGraph(ScaledRows rows, CornerGraph source)
        : this(rows, source.InfiniteReach)
    {
        source.coordinates.CopyTo(coordinates, 0);
        (errors, bases, neighbours, Count) = (source.errors, source.bases, source.neighbours, source.Count);
        Resize(source.errors.Length + 16);
    }

    public ScaledRows Rows { get; }

    /// <summary>Whether the simplex around the set is infinitely large.</summary>
    public bool InfiniteReach { get; }

    public int Count { get; private set; }

    public bool IsBounded => bases.AsSpan(0, Count * d).IndexOfAnyInRange(0, Rows.Outer - 1) < 0;

    public Span<int> Basis(int corner) => bases.AsSpan(corner * d, d);

    public Span<int> Neighbours(int corner) => neighbours.AsSpan(corner * d, d);

    public ExactCorner Exact(int corner) => exact[corner] ??= new ExactCorner(Rows, Basis(corner), InfiniteReach);

    /// <summary>The corners in the caller's units, one after another.</summary>
    public double[] Points()
    {
        var points = new double[Count * d];
        for (var j = 0; j < d; j++)
        {
            var unit = Math.ScaleB(1, -Rows.ColumnExponents[j]);
            for (var corner = 0; corner < Count; corner++)
            {
                points[(corner * d) + j] = coordinates[j][corner] * unit;
            }
        }

        return points;
    }

    public int Add(ReadOnlySpan<int> basis, CornerLocator locator)
    {
        if (Count == errors.Length)
        {
            Resize(Math.Max(32, 2 * Count));
        }

        var corner = Count++;
        basis.CopyTo(Basis(corner));
        exact[corner] = null;
        var atInfinity = InfiniteReach && basis.IndexOfAnyInRange(0, Rows.Outer - 1) >= 0;
        var located = !atInfinity && locator.TryLocate(basis);
        var size = 1e-280;
        for (var j = 0; j < d; j++)
        {
            coordinates[j][corner] = located ? locator.Coordinate(j) : Exact(corner).Coordinate(j);
            size = Math.Max(size, Math.Abs(coordinates[j][corner]));
        }

        // This covers the rounding of the point, and that of b − a·x wherever its sign is in doubt.
        errors[corner] = atInfinity ? double.PositiveInfinity : 2 * (d + 2) * CornerLocator.Epsilon * size;
        return corner;
    }

    /// <summary>Removes a corner that no other leads to, and puts the last one in its place.</summary>
    public void Remove(int corner)
    {
        var last = --Count;
        if (corner == last)
        {
            return;
        }

        foreach (var axis in coordinates)
        {
            axis[corner] = axis[last];
        }

        (errors[corner], exact[corner]) = (errors[last], exact[last]);
        Basis(last).CopyTo(Basis(corner));
        Neighbours(last).CopyTo(Neighbours(corner));
        foreach (var neighbour in Neighbours(corner))
        {
            Neighbours(neighbour).Replace(last, corner);
        }
    }

    /// <summary>Lists, in rising order, the corners that do not plainly satisfy a row.</summary>
    public void FindSuspects(ReadOnlySpan<double> row, List<int> suspects)
    {
        var bound = new Vector<double>(row[d]);
        for (var start = 0; start < Count; start += Vector<double>.Count)
        {
            var inside = Vector.GreaterThan(bound - Products(row, start), new Vector<double>(errors, start));
            if (inside == Vector<long>.AllBitsSet)
            {
                continue;
            }

            for (var lane = 0; lane < Vector<double>.Count && start + lane < Count; lane++)
            {
                if (inside[lane] == 0)
                {
                    suspects.Add(start + lane);
                }
            }
        }
    }

    public bool PlainlyViolates(int corner, ReadOnlySpan<double> row) => Product(row, corner) - row[d] > errors[corner];

    /// <summary>The largest direction·x on a bounded set.</summary>
    public double Support(ReadOnlySpan<double> direction)
    {
        Span<double> scaled = stackalloc double[d];
        Rows.ScaleDirection(direction, scaled);
        var best = new Vector<double>(double.NegativeInfinity);
        var corner = 0;
        for (; corner + Vector<double>.Count <= Count; corner += Vector<double>.Count)
        {
            best = Vector.Max(best, Products(scaled, corner));
        }

        var support = double.NegativeInfinity;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            support = Math.Max(support, corner + lane < Count ? Math.Max(best[lane], Product(scaled, corner + lane)) : best[lane]);
        }

        return support;
    }

    public double UnboundedSupport(ReadOnlySpan<double> direction)
    {
        Span<double> scaled = stackalloc double[d];
        Rows.ScaleDirection(direction, scaled);
        var integers = ScaledRows.ToIntegers(scaled);
        var support = double.NegativeInfinity;
        for (var corner = 0; corner < Count; corner++)
        {
            var growth = double.IsFinite(errors[corner]) ? 0 : Exact(corner).Growth(integers);
            support = Math.Max(support, growth == 0 ? Product(scaled, corner) : growth * double.PositiveInfinity);
        }

        return support;
    }

    private Vector<double> Products(ReadOnlySpan<double> row, int start)
    {
        var sum = Vector<double>.Zero;
        for (var j = 0; j < coordinates.Length; j++)
        {
            sum += new Vector<double>(coordinates[j], start) * row[j];
        }

        return sum;
    }

    private double Product(ReadOnlySpan<double> row, int corner)
    {
        var sum = 0.0;
        for (var j = 0; j < coordinates.Length; j++)
        {
            sum += coordinates[j][corner] * row[j];
        }

        return sum;
    }

    /// <summary>The capacity is a multiple of 16, so that a vector load never runs past the end.</summary>
    private void Resize(int capacity)
    {
        for (var j = 0; j < d; j++)
        {
            Array.Resize(ref coordinates[j], capacity);
        }

        Array.Resize(ref errors, capacity);
        Array.Resize(ref exact, capacity);
        Array.Resize(ref bases, capacity * d);
        Array.Resize(ref neighbours, capacity * d);
    }
}
