using PdRci.Geometry.Enumeration;

namespace PdRci.Geometry;

/// <summary>Fourier–Motzkin elimination that pairs only rows which meet, since no other pair can give a facet.</summary>
internal static class Projection
{
    /// <summary>The rows (a, b) of the shadow along one coordinate, of a set that is not empty.</summary>
    public static double[] Eliminate(CornerGraph graph, double[] rows, int coordinate)
    {
        var (width, outer) = (graph.Rows.Dimension + 1, graph.Rows.Outer);
        var pairs = new SortedSet<(int Upper, int Lower)>();
        for (var corner = 0; corner < graph.Count; corner++)
        {
            foreach (var upper in graph.Basis(corner))
            {
                foreach (var lower in graph.Basis(corner))
                {
                    if (upper >= outer && lower >= outer &&
                        (upper == lower ? Entry(upper) == 0 : Entry(upper) > 0 && Entry(lower) < 0))
                    {
                        pairs.Add((upper, lower));
                    }
                }
            }
        }

        var result = new List<double>(pairs.Count * (width - 1));
        foreach (var (upper, lower) in pairs)
        {
            var gap = Entry(upper) - Entry(lower);
            var (upperShare, lowerShare) = upper == lower ? (1, 0) : (-Entry(lower) / gap, Entry(upper) / gap);
            for (var j = 0; j < width; j++)
            {
                if (j != coordinate)
                {
                    result.Add(Sum(upperShare * rows[((upper - outer) * width) + j], lowerShare * rows[((lower - outer) * width) + j]));
                }
            }
        }

        return [.. result];

        double Entry(int row) => rows[((row - outer) * width) + coordinate];
    }

    /// <summary>What is left of terms that cancel is round-off, and would pass for a row of its own.</summary>
    private static double Sum(double a, double b) => Math.Abs(a + b) <= 4 * CornerLocator.Epsilon * Math.Abs(a) ? 0 : a + b;
}
