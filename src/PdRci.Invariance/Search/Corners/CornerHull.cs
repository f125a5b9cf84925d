namespace PdRci.Invariance;

/// <summary>The hull of points about the origin, by the corners of its polar: each of those is a simplex of its boundary.</summary>
internal sealed class CornerHull
{
    /// <summary>The share of the set within which a point lies on a row.</summary>
    private const double Touching = 1e-10;

    private readonly List<(double[] Row, double Volume)> facets = [];

    public CornerHull(IReadOnlyList<double[]> given, CancellationToken cancellationToken)
    {
        var points = Distinct(given).ConvertAll(i => given[i]);
        var n = points[0].Length;
        var polar = Polytope.FromInequalities(Matrices.FromRows(points, n), Vector<double>.Build.Dense(points.Count, 1)).WithCorners(cancellationToken);
        var simplices = polar.Corners.Select(corner => (corner.Rows, Row: corner.Point.AsArray(), Volume: ConeVolume(corner.Rows.Select(i => points[i])))).ToList();

        // The largest simplex of a facet gives its row most accurately.
        var facetsAt = points.Select(_ => new List<int>()).ToList();
        foreach (var (corners, row, volume) in simplices.OrderByDescending(simplex => simplex.Volume))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (facetsAt[corners[0]].FirstOrDefault(facet => corners.All(i => facetsAt[i].Contains(facet)), -1) is >= 0 and var known)
            {
                facets[known] = (facets[known].Row, facets[known].Volume + volume);
                continue;
            }

            for (var i = 0; i < points.Count; i++)
            {
                if (Spans.Dot(row, points[i]) >= 1 - Touching)
                {
                    facetsAt[i].Add(facets.Count);
                }
            }

            facets.Add((row, volume));
        }

        (Points, Simplices) = ([.. simplices.SelectMany(simplex => simplex.Rows).Distinct().Order().Where(i => facetsAt[i].Count >= n).Select(i => points[i])], simplices.Count);
    }

    /// <summary>The points that are corners.</summary>
    public IReadOnlyList<double[]> Points { get; }

    /// <summary>Each facet f·x ≤ 1, with the volume of its cone.</summary>
    public IReadOnlyList<(double[] Row, double Volume)> Facets => facets;

    public int Simplices { get; }

    public double Volume => facets.Sum(facet => facet.Volume);

    public Matrix<double> F => field ??= Matrices.FromRows([.. facets.Select(facet => facet.Row)], Points[0].Length);

    /// <summary>Points in their order, without those that repeat an earlier one to round-off.</summary>
    public static List<int> Distinct(IReadOnlyList<double[]> points)
    {
        double[] oblique = [.. points[0].Select((_, j) => 1 / (j + Math.PI))];
        var sorted = points.Select((point, i) => (Key: Spans.Dot(oblique, point), Index: i)).Order().ToList();
        bool Repeats(int place) => Enumerable.Range(1, place).Select(back => sorted[place - back])
            .TakeWhile(other => sorted[place].Key - other.Key <= Touching)
            .Any(other => Flat.Distance(points[other.Index], points[sorted[place].Index]) <= Touching);
        return [.. Enumerable.Range(0, sorted.Count).Where(place => !Repeats(place)).Select(place => sorted[place].Index).Order()];
    }

    private static double ConeVolume(IEnumerable<double[]> corners)
    {
        var (edges, volume) = (corners.Select(corner => corner.ToArray()).ToList(), 1.0);
        foreach (var (i, edge) in edges.Index())
        {
            var length = Flat.Norm(edge);
            volume *= length / (i + 1);
            edges.Skip(i + 1).ToList().ForEach(other => Flat.AddScaled(other, length > 0 ? -Spans.Dot(edge, other) / length / length : 0, edge));
        }

        return volume;
    }
}
