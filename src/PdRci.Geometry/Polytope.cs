using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry.Enumeration;
using PdRci.Geometry.Measurement;

namespace PdRci.Geometry;

/// <summary>
/// The convex set Ax ≤ b, which may be empty or unbounded. It is immutable and safe to share between threads, and
/// computes each property on first use. Emptiness, boundedness and the corners are decided in exact arithmetic.
/// In more than four dimensions the corners can be too many to list. Supports, containment, redundant rows, shadows in the plane and
/// <see cref="Measure"/> then go by linear programs.
/// </summary>
public sealed partial class Polytope
{
    // The rows (a, b), one after another.
    private readonly double[] rows;
    private readonly int chain;
    private readonly Once<Enumerated> enumeration;
    private readonly Lazy<Boundary> boundary;

    private Polytope(double[] rows, int dimension, int chain = 0, Func<CancellationToken, CornerGraph>? enumerate = null)
    {
        if (dimension == 0)
        {
            throw new ArgumentException("A polytope needs at least one coordinate, but its rows have no columns.");
        }

        (this.rows, Dimension, this.chain) = (rows, dimension, chain);
        enumeration = new(cancellationToken =>
        {
            var graph = enumerate?.Invoke(cancellationToken) ?? CornerCutter.Enumerate(rows, dimension, cancellationToken);
            return new(graph, graph.IsBounded);
        });
        boundary = new(() => new Boundary(BoundedGraph, rows));
    }

    /// <summary>The number of coordinates.</summary>
    public int Dimension { get; }

    /// <summary>The left side of Ax ≤ b, with the rows as they were given.</summary>
    public Matrix<double> A => field ??= Matrix<double>.Build.Dense(RowCount, Dimension, (i, j) => rows[(i * (Dimension + 1)) + j]);

    /// <summary>The right side of Ax ≤ b.</summary>
    public Vector<double> B => field ??= Vector<double>.Build.Dense(RowCount, i => rows[(i * (Dimension + 1)) + Dimension]);

    /// <summary>Whether no point satisfies all rows.</summary>
    public bool IsEmpty => Graph.Count == 0;

    /// <summary>Whether the set lies in some box. An empty set does.</summary>
    public bool IsBounded => enumeration.Value.IsBounded;

    /// <summary>
    /// The vertices; in the plane they run anticlockwise. Those closer than about 1e-9 of the set's width count as one.
    /// </summary>
    /// <exception cref="InvalidOperationException">The set is unbounded.</exception>
    public IReadOnlyList<Vector<double>> Vertices => IsEmpty ? [] : boundary.Value.Vertices;

    /// <summary>
    /// The facets, in the order of their rows. Those narrower than about 1e-9 of the set's width are left out, and
    /// those that coincide as closely count as one. A flat set has none.
    /// </summary>
    /// <exception cref="InvalidOperationException">The set is unbounded.</exception>
    public IReadOnlyList<Facet> Facets => IsEmpty ? [] : boundary.Value.Facets;

    /// <summary>Every vertex with the rows that fix it, with no tolerance: their hull is the set.</summary>
    /// <exception cref="InvalidOperationException">The set is unbounded.</exception>
    public IReadOnlyList<Corner> Corners => field ??= ListCorners();

    /// <summary>The volume: zero for an empty or flat set, infinite for any unbounded one.</summary>
    public double Volume => IsEmpty ? 0 : IsBounded ? boundary.Value.Volume : double.PositiveInfinity;

    private int RowCount => rows.Length / (Dimension + 1);

    private CornerGraph Graph => enumeration.Value.Graph;

    private CornerGraph BoundedGraph => IsBounded
        ? Graph
        : throw new InvalidOperationException("The set is unbounded, so vertices and facets do not describe it. Check IsBounded first, or intersect it with a box.");

    /// <summary>This set, with its corners listed now. That can take minutes in many dimensions, and a property cannot be cancelled.</summary>
    public Polytope WithCorners(CancellationToken cancellationToken)
    {
        enumeration.Get(cancellationToken);
        return this;
    }

    /// <summary>This set, with its corners, facets and volume computed now.</summary>
    public Polytope WithFacets(CancellationToken cancellationToken)
    {
        if (WithCorners(cancellationToken) is { IsEmpty: false, IsBounded: true })
        {
            boundary.Value.Measure(cancellationToken);
        }

        return this;
    }

    /// <summary>Whether a point satisfies every row.</summary>
    /// <param name="point">The point.</param>
    /// <param name="tolerance">How far a·x may exceed b, as a share of Σ|aⱼxⱼ|. The default allows for round-off.</param>
    public bool Contains(Vector<double> point, double tolerance = 1e-14)
    {
        CheckDimension(point.Count, nameof(point));
        return Contains(point.AsArray() ?? point.ToArray(), tolerance);
    }

    /// <summary>The largest direction·x on the set: +∞ where it has no bound, −∞ if the set is empty.</summary>
    public double Support(Vector<double> direction) => Support(direction.AsArray() ?? direction.ToArray());

    /// <inheritdoc cref="Support(Vector{double})"/>
    public double Support(ReadOnlySpan<double> direction)
    {
        CheckDimension(direction.Length, nameof(direction));
        foreach (var entry in direction)
        {
            if (!double.IsFinite(entry))
            {
                return double.NaN;
            }
        }

        return Support(direction, enough: double.NegativeInfinity);
    }

    private bool Contains(double[] point, double tolerance)
    {
        for (var start = 0; start < rows.Length; start += Dimension + 1)
        {
            var (sum, size) = (0.0, 0.0);
            for (var j = 0; j < Dimension; j++)
            {
                var term = rows[start + j] * point[j];
                (sum, size) = (sum + term, size + Math.Abs(term));
            }

            if (!(sum - (tolerance * size) <= rows[start + Dimension]))
            {
                return false;
            }
        }

        return true;
    }

    private Corner[] ListCorners()
    {
        var points = BoundedGraph.Points();
        var corners = new Corner[Graph.Count];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = new(Vector<double>.Build.Dense(points[(i * Dimension)..((i + 1) * Dimension)]), RowsOf(i));
        }

        return corners;
    }

    /// <summary>The rows of a corner. Those of the simplex around an unbounded set are negative.</summary>
    private int[] RowsOf(int corner)
    {
        var basis = Graph.Basis(corner).ToArray();
        foreach (ref var row in basis.AsSpan())
        {
            row -= Graph.Rows.Outer;
        }

        Array.Sort(basis);
        return basis;
    }

    private void CheckDimension(int given, string name)
    {
        if (given != Dimension)
        {
            throw new ArgumentException($"The set has {Dimension} coordinates, but '{name}' has {given}.", name);
        }
    }

    private sealed record Enumerated(CornerGraph Graph, bool IsBounded);
}
