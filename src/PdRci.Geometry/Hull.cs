using PdRci.Geometry.Enumeration;
using PdRci.Geometry.Measurement;

namespace PdRci.Geometry;

/// <summary>The convex hull by polarity: about an inner point, its facets are the vertices of {y : pᵢ·y ≤ 1}.</summary>
internal static class Hull
{
    /// <summary>The rows (a, b) of the hull of points that stand one after another.</summary>
    public static double[] Rows(double[] points, int d, CancellationToken cancellationToken)
    {
        var frame = new RoundFrame(points, d);
        var rows = new List<double>();
        foreach (var normal in PolarVertices(frame, d, cancellationToken).Concat(FlatDirections(frame.Rank, d)))
        {
            var a = frame.NormalFromFrame(normal);
            Flat.Scale(a, 1 / a.Max(Math.Abs));
            var b = double.NegativeInfinity;
            for (var start = 0; start < points.Length; start += d)
            {
                b = Math.Max(b, Spans.Dot(a, points.AsSpan(start, d)));
            }

            rows.AddRange(a);
            rows.Add(b);
        }

        if (frame.Rank < d)
        {
            Widen(rows, points, d);
        }

        return [.. rows];
    }

    private static IEnumerable<double[]> PolarVertices(RoundFrame frame, int d, CancellationToken cancellationToken)
    {
        if (frame.Rank == 0)
        {
            return [];
        }

        double[] polar = [.. frame.Points.Chunk(d).SelectMany(point => point.Take(frame.Rank).Append(1))];
        return new Boundary(CornerCutter.Enumerate(polar, frame.Rank, cancellationToken), polar).Vertices.Select(vertex => vertex.ToArray());
    }

    private static IEnumerable<double[]> FlatDirections(int rank, int d) =>
        from axis in Enumerable.Range(rank, d - rank)
        from sign in (double[])[1, -1]
        select Enumerable.Range(0, d).Select(i => i == axis ? sign : 0).ToArray();

    /// <summary>Rounded rows could miss each other around a hull with no thickness, and leave it empty.</summary>
    private static void Widen(List<double> rows, double[] points, int d)
    {
        for (var start = 0; start < rows.Count; start += d + 1)
        {
            for (var j = 0; j < d; j++)
            {
                rows[start + d] += CornerLocator.Epsilon * Math.Abs(rows[start + j] * points[j]);
            }
        }
    }
}
