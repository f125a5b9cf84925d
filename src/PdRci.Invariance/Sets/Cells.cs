namespace PdRci.Invariance;

/// <summary>
/// The simplices on which a <see cref="VertexController"/> is affine. They are the underside of the hull of the corners at height 1 and of the gain's set at height 0,
/// so the height at a state is the least weight that the corners can have. Without disturbance no step raises it, and that makes the loop settle.
/// </summary>
internal sealed class Cells
{
    /// <summary>The weight below 0 that round-off may leave a state inside a cell, and the share of the set by which it may miss the cell's box.</summary>
    public const double RoundOff = 1e-13, Margin = 1e-9;

    /// <summary>The gain's set is drawn in to this size, which leaves the law room where the two sets touch.</summary>
    private const double GainShare = 0.9;

    /// <summary>Heights differ by up to this much, so that points in one plane make no flat cell. The centre lies a little lower, which keeps the inner cells few.</summary>
    private const double Roughness = 1e-6, CentreHeight = -0.01;

    private readonly int n;

    public Cells(PolytopeSet set)
    {
        n = set.Centre.Count;
        var corners = set.VertexControl!.About(set.Centre).ToRowArrays();
        Points = [.. corners, .. InnerPoints(set.VertexControl.GainSet), new double[n]];
        Extents = [.. Enumerable.Range(0, n).Select(j => corners.Max(corner => Math.Abs(corner[j])))];

        var random = new Random(0);
        double Height(int i) => i == Points.Length - 1 ? CentreHeight : (i < corners.Length ? 1 : 0) + (Roughness * random.NextDouble());
        var lifted = Matrices.FromRows([.. Points.Select((point, i) => (double[])[.. point.Zip(Extents, (entry, extent) => entry / extent), Height(i) - 0.5])], n + 1);
        var polar = Polytope.FromInequalities(lifted, Vector<double>.Build.Dense(Points.Length, 1));

        // Those at the centre come first, as the state spends most of its time there.
        Simplices = [.. polar.Corners.Where(facet => facet.Point[n] < -RoundOff).Select(facet => facet.Rows.ToArray()).OrderByDescending(simplex => simplex[0])];
    }

    /// <summary>About the centre: the corners, and then the points that have the gain's input.</summary>
    public double[][] Points { get; }

    public double[] Extents { get; }

    /// <summary>The rising numbers of each cell's points.</summary>
    public int[][] Simplices { get; }

    /// <summary>The points of the cell that holds a state, with their weights.</summary>
    public IEnumerable<(int Point, double Weight)> Blend(double[] y)
    {
        var (best, weights, least) = (Array.Empty<int>(), Array.Empty<double>(), double.NegativeInfinity);
        foreach (var simplex in Simplices.TakeWhile(_ => least < -RoundOff).Where(simplex => IsNear(simplex, y)))
        {
            var own = Matrix<double>.Build.Dense(n + 1, n + 1, (j, i) => j < n ? Points[simplex[i]][j] / Extents[j] : 1)
                .Solve(Vector<double>.Build.Dense(n + 1, j => j < n ? y[j] / Extents[j] : 1)).AsArray();
            (best, weights, least) = own.All(double.IsFinite) && own.Min() > least ? (simplex, own, own.Min()) : (best, weights, least);
        }

        return best.Zip(weights);
    }

    /// <summary>Where the corners of the gain's set are too many, its points on the axes stand for them. Those are safe too, but do not prove that the loop settles.</summary>
    private static IEnumerable<double[]> InnerPoints(PolytopeSet? gainSet)
    {
        if (gainSet is null)
        {
            return [];
        }

        var n = gainSet.Centre.Count;
        var directions = gainSet.Polytope.HasExactVolume && gainSet.Polytope.Vertices.Count <= (n <= 4 ? 2000 : 64)
            ? gainSet.Polytope.Vertices.Select(vertex => vertex - gainSet.Centre)
            : Lmi.Eye(n).Stack(-Lmi.Eye(n)).EnumerateRows();
        return directions.Select(direction => (GainShare / (gainSet.Normals * direction).Maximum() * direction).ToArray());
    }

    private bool IsNear(int[] simplex, double[] y)
    {
        for (var j = 0; j < n; j++)
        {
            var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var point in simplex)
            {
                (low, high) = (Math.Min(low, Points[point][j]), Math.Max(high, Points[point][j]));
            }

            if (Math.Max(low - y[j], y[j] - high) > Margin * Extents[j])
            {
                return false;
            }
        }

        return true;
    }
}
