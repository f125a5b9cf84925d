using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry.Enumeration;

namespace PdRci.Geometry;

public sealed partial class Polytope
{
    /// <summary>The longest run of intersections that continue from one another, which bounds the recursion.</summary>
    private const int LongestChain = 64;

    /// <summary>The set Ax ≤ b. Rows may repeat or be redundant.</summary>
    public static Polytope FromInequalities(Matrix<double> A, Vector<double> b)
    {
        if (A.RowCount != b.Count)
        {
            throw new ArgumentException($"A has {A.RowCount} rows, but b has {b.Count} entries. Give one bound for each row.", nameof(b));
        }

        var d = A.ColumnCount;
        var rows = new double[A.RowCount * (d + 1)];
        for (var i = 0; i < A.RowCount; i++)
        {
            for (var j = 0; j < d; j++)
            {
                rows[(i * (d + 1)) + j] = Finite(A.At(i, j), nameof(A), i);
            }

            rows[(i * (d + 1)) + d] = Finite(b.At(i), nameof(b), i);
        }

        return new(rows, d);
    }

    /// <summary>The set |Fx| ≤ 1. Its rows are those of F, then those of −F.</summary>
    public static Polytope Symmetric(Matrix<double> F)
    {
        var d = F.ColumnCount;
        var half = F.RowCount * (d + 1);
        var rows = new double[2 * half];
        for (var i = 0; i < F.RowCount; i++)
        {
            for (var j = 0; j <= d; j++)
            {
                var entry = rows[(i * (d + 1)) + j] = j < d ? Finite(F.At(i, j), nameof(F), i) : 1;
                rows[half + (i * (d + 1)) + j] = j < d ? -entry : 1;
            }
        }

        return new(rows, d);
    }

    /// <summary>The set lower ≤ x ≤ upper. Its rows are the upper bounds, then the lower ones.</summary>
    public static Polytope Box(Vector<double> lower, Vector<double> upper)
    {
        if (lower.Count != upper.Count)
        {
            throw new ArgumentException($"There are {lower.Count} lower bounds and {upper.Count} upper ones. Give both for each coordinate.", nameof(upper));
        }

        var identity = Matrix<double>.Build.DenseIdentity(lower.Count);
        return FromInequalities(identity.Stack(-identity), Vector<double>.Build.Dense([.. upper, .. -lower]));
    }

    /// <summary>The smallest convex set that holds the points. They may repeat, or lie in a plane.</summary>
    public static Polytope ConvexHull(IEnumerable<Vector<double>> points) => ConvexHull(points, CancellationToken.None);

    /// <inheritdoc cref="ConvexHull(IEnumerable{Vector{double}})"/>
    public static Polytope ConvexHull(IEnumerable<Vector<double>> points, CancellationToken cancellationToken)
    {
        var list = points.ToList();
        if (list.Count == 0 || list[0].Count == 0 || list.Any(point => point.Count != list[0].Count))
        {
            throw new ArgumentException("A hull needs at least one point, and the same number of coordinates in each.", nameof(points));
        }

        double[] flat = [.. list.SelectMany((point, i) => point.Select(entry => Finite(entry, nameof(points), i)))];
        return new(Hull.Rows(flat, list[0].Count, cancellationToken), list[0].Count);
    }

    /// <summary>The points in both sets. The rows are this set's, then the other's.</summary>
    public Polytope Intersect(Polytope other)
    {
        CheckDimension(other.Dimension, nameof(other));
        double[] both = [.. rows, .. other.rows];
        return chain == LongestChain
            ? new(both, Dimension)
            : new(both, Dimension, chain + 1, token => WithCorners(token).IsBounded ? CornerCutter.Continue(Graph, both, token) : CornerCutter.Enumerate(both, Dimension, token));
    }

    /// <summary>The shadow of the set on the given coordinates, counted from 0, in the order given.</summary>
    public Polytope Project(params IReadOnlyList<int> coordinates) => Project(coordinates, CancellationToken.None);

    /// <inheritdoc cref="Project(IReadOnlyList{int})"/>
    public Polytope Project(IReadOnlyList<int> coordinates, CancellationToken cancellationToken)
    {
        if (coordinates.Count == 0 || coordinates.Any(j => j < 0 || j >= Dimension) || coordinates.Distinct().Count() < coordinates.Count)
        {
            throw new ArgumentException(
                $"Cannot project on ({string.Join(", ", coordinates)}). Name one or more different coordinates from 0 to {Dimension - 1}.",
                nameof(coordinates));
        }

        if (coordinates.Count == 2 && AvoidsCorners && ShadowInPlane(coordinates[0], coordinates[1], cancellationToken) is { } outline)
        {
            return outline;
        }

        var left = Enumerable.Range(0, Dimension).ToList();
        var shadow = this;
        for (var j = Dimension - 1; j >= 0; j--)
        {
            if (!coordinates.Contains(j))
            {
                left.RemoveAt(j);
                shadow = shadow.WithCorners(cancellationToken).IsEmpty ? Nothing(left.Count) : new(Projection.Eliminate(shadow.Graph, shadow.rows, j), left.Count);
            }
        }

        int[] columns = [.. coordinates.Select(j => left.IndexOf(j)), left.Count];
        return new([.. shadow.rows.Chunk(columns.Length).SelectMany(row => columns.Select(j => row[j]))], left.Count);
    }

    /// <summary>
    /// The same set with one row for each of its <see cref="Facets"/>, in their order. A set that is unbounded or flat
    /// keeps the rows that touch it, and an empty one becomes 0 ≤ −1.
    /// </summary>
    public Polytope WithoutRedundantRows() => Support(new double[Dimension]) < 0
        ? Nothing(Dimension)
        : new([.. NeededRows(CancellationToken.None).SelectMany(row => new ArraySegment<double>(rows, row * (Dimension + 1), Dimension + 1))], Dimension);

    /// <summary>Null if the shadow is empty or unbounded.</summary>
    private Polytope? ShadowInPlane(int first, int second, CancellationToken cancellationToken)
    {
        double[] Direction(double x, double y) => [.. Enumerable.Range(0, Dimension).Select(j => j == first ? x : j == second ? y : 0)];
        (double, double) Corner(double x, double y) => Prepared(cancellationToken).Farthest(Direction(x, y)) is var point ? (point[first], point[second]) : default;

        return double.IsFinite(Support(Direction(1, 0)) + Support(Direction(-1, 0)) + Support(Direction(0, 1)) + Support(Direction(0, -1)))
            ? ConvexHull(Shadows.Outline(Corner, share: 1e-10).Select(point => Vector<double>.Build.Dense([point.X, point.Y])), cancellationToken)
            : null;
    }

    private static Polytope Nothing(int dimension) => new([.. new double[dimension], -1], dimension);

    private static double Finite(double value, string name, int row) => double.IsFinite(value)
        ? value
        : throw new ArgumentException($"Row {row} of {name} holds a number that is not finite. Leave out a row that bounds nothing.", name);
}
