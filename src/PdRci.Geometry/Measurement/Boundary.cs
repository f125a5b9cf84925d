using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry.Enumeration;

namespace PdRci.Geometry.Measurement;

/// <summary>
/// The volume, facets and vertices of a bounded set that is not empty. The volume counts every sliver; the lists leave
/// out what is below the frame's tolerance.
/// </summary>
internal sealed class Boundary
{
    private readonly CornerGraph graph;
    private readonly int d;
    private readonly double[] points;
    private readonly List<int>?[] cornersOfRow;
    private readonly double[] normals;
    private readonly Once<Measures> measures;
    private readonly Lazy<(Vector<double>[] Points, int[] OfCorner)> vertices;

    public Boundary(CornerGraph graph, double[] rows)
    {
        (this.graph, d, points) = (graph, graph.Rows.Dimension, graph.Points());
        Frame = new RoundFrame(points, d);
        cornersOfRow = new List<int>[graph.Rows.Count];
        normals = new double[graph.Rows.Count * d];
        var stretches = new double[graph.Rows.Count];
        for (var corner = 0; corner < graph.Count; corner++)
        {
            foreach (var row in graph.Basis(corner))
            {
                if (cornersOfRow[row] is null)
                {
                    stretches[row] = SetNormal(row, rows.AsSpan((row - graph.Rows.Outer) * (d + 1), d));
                }

                (cornersOfRow[row] ??= []).Add(corner);
            }
        }

        measures = new(cancellationToken => Frame.Rank < d ? new(0, []) : Measure(stretches, cancellationToken));
        vertices = new(FindVertices);
    }

    public RoundFrame Frame { get; }

    public double Volume => measures.Value.Volume;

    public Facet[] Facets => measures.Value.Facets;

    public Vector<double>[] Vertices => vertices.Value.Points;

    public void Measure(CancellationToken cancellationToken) => measures.Get(cancellationToken);

    private Span<double> Normal(int row) => normals.AsSpan(row * d, d);

    /// <summary>Stores a row's unit normal in the frame, and returns the true area of a unit of area on it.</summary>
    private double SetNormal(int row, ReadOnlySpan<double> a)
    {
        Span<double> scaled = stackalloc double[d];
        var largest = 0.0;
        foreach (var entry in a)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        for (var j = 0; j < d; j++)
        {
            scaled[j] = a[j] / largest;
        }

        Frame.NormalToFrame(scaled, Normal(row));
        var length = Flat.Norm(Normal(row));
        Flat.Scale(Normal(row), 1 / length);
        return Frame.UnitVolume * Flat.Norm(scaled) / length;
    }

    private Measures Measure(double[] stretches, CancellationToken cancellationToken)
    {
        var faces = new FaceMeasures(graph, Frame.Points, cancellationToken);
        var planes = Clusters.Of(normals, d, Frame.Tolerance, row => cornersOfRow[row] is not null);
        var parts = new (double Area, double[] Moment, List<int> Corners)?[planes.Length];
        Span<double> centroid = stackalloc double[d];
        var volume = 0.0;
        for (var row = 0; row < planes.Length; row++)
        {
            if (cornersOfRow[row] is { } corners)
            {
                var area = faces.Facet(row, corners, centroid);
                volume += area * Spans.Dot(Normal(row), centroid) / d;
                var (sum, moment, all) = parts[planes[row]] ?? (0, new double[d], corners);
                Flat.AddScaled(moment, area, centroid);
                parts[planes[row]] = (sum + area, moment, all == corners ? all : [.. all, .. corners]);
            }
        }

        var facets = new List<Facet>();
        for (var row = 0; row < planes.Length; row++)
        {
            if (parts[row] is var (area, moment, corners) && IsWide(corners, area))
            {
                Flat.Scale(moment, 1 / area);
                var middle = Vector<double>.Build.Dense(Frame.PointFromFrame(moment));
                facets.Add(new Facet(row - graph.Rows.Outer, area * stretches[row], middle, () => VerticesAt(corners)));
            }
        }

        return new(volume * Frame.UnitVolume, [.. facets]);
    }

    /// <summary>Whether a facet is wider than the tolerance in each of its directions.</summary>
    private bool IsWide(List<int> corners, double area)
    {
        if (area == 0 || area > Frame.Tolerance * Math.Pow(2 * Math.Sqrt(d), d - 1))
        {
            return area > 0;
        }

        var offsets = new double[corners.Count * d];
        for (var i = 0; i < offsets.Length; i++)
        {
            offsets[i] = Frame.Points[(corners[i / d] * d) + (i % d)] - Frame.Points[(corners[0] * d) + (i % d)];
        }

        return Flat.Span(offsets, d, Frame.Tolerance, new double[(d - 1) * d]) == d - 1;
    }

    private int[] VerticesAt(List<int> corners) =>
        [.. corners.Select(corner => vertices.Value.OfCorner[corner]).Where(vertex => vertex >= 0).Distinct().Order()];

    /// <summary>Corners that coincide are one vertex, and none if their rows only meet along an edge or a face.</summary>
    private (Vector<double>[] Points, int[] OfCorner) FindVertices()
    {
        var places = Clusters.Of(Frame.Points, d, Frame.Tolerance, _ => true);
        var found = new List<Vector<double>>();
        var ofCorner = new int[graph.Count];
        var basis = new double[d * d];
        var groups = Enumerable.Range(0, graph.Count).GroupBy(corner => places[corner]);
        foreach (var group in d == 2 ? groups.OrderBy(group => Angle(group.Key)) : groups)
        {
            var directions = group.SelectMany(corner => graph.Basis(corner).ToArray()).Distinct().SelectMany(row => Normal(row).ToArray()).ToArray();
            var isVertex = Flat.Span(directions, d, Frame.Tolerance / 4, basis) == d || Frame.Rank < d;
            foreach (var corner in group)
            {
                ofCorner[corner] = isVertex ? found.Count : -1;
            }

            if (isVertex)
            {
                found.Add(Vector<double>.Build.Dense(points[(group.Key * d)..((group.Key + 1) * d)]));
            }
        }

        return ([.. found], ofCorner);
    }

    private double Angle(int corner) => Frame.Orientation * Math.Atan2(Frame.Points[(2 * corner) + 1], Frame.Points[2 * corner]);

    private sealed record Measures(double Volume, Facet[] Facets);
}
