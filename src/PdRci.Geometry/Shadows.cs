namespace PdRci.Geometry;

/// <summary>The outline of a convex set in the plane, from its farthest points in chosen directions.</summary>
internal static class Shadows
{
    /// <summary>
    /// The corners, anticlockwise. Each edge is pushed outward until it gains no more than a share of the outline's extent,
    /// so a polygon comes out whole with a small share.
    /// </summary>
    public static List<(double X, double Y)> Outline(Func<double, double, (double X, double Y)> farthest, double share)
    {
        List<(double X, double Y)> points = [farthest(1, 0), farthest(0, 1), farthest(-1, 0), farthest(0, -1)];
        var (width, height) = (points[0].X - points[2].X, points[1].Y - points[3].Y);
        for (var i = 0; i < points.Count;)
        {
            var (from, to) = (points[i], points[(i + 1) % points.Count]);
            var (x, y) = (to.Y - from.Y, from.X - to.X);
            var reach = (Math.Abs(x) * width) + (Math.Abs(y) * height);
            if (reach > share * width * height && farthest(x, y) is var next && (x * (next.X - from.X)) + (y * (next.Y - from.Y)) > share * reach)
            {
                points.Insert(i + 1, next);
            }
            else
            {
                i++;
            }
        }

        return [.. points.Distinct()];
    }
}
