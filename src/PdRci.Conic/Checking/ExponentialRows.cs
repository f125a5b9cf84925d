namespace PdRci.Conic.Checking;

/// <summary>Tests on the rows (x, y, z) of an exponential cone, y·exp(x/y) ≤ z, and on its multipliers (u, v, w).</summary>
internal static class ExponentialRows
{
    /// <summary>Whether each point within the given distances of the rows lies inside the cone.</summary>
    public static bool AreAllInside(ReadOnlySpan<double> rows, ReadOnlySpan<double> errors)
    {
        // The room is concave in y, so the ends of its range decide.
        var (x, z) = (rows[0] + errors[0], rows[2] - errors[2]);
        bool IsInside(double y) => y > 0 && z > 0 && Room(x, y, z) > 8 * Rounding.Unit * (Math.Abs(x) + y) && double.IsFinite(z);
        return IsInside(rows[1] - errors[1]) && IsInside(rows[1] + errors[1]);
    }

    /// <summary>Whether some point within the given distances of the rows lies in the cone or on its edge.</summary>
    public static bool IsAnyWithin(ReadOnlySpan<double> rows, ReadOnlySpan<double> rooms)
    {
        var (x, z) = (rows[0] - rooms[0], rows[2] + rooms[2]);
        var (least, most) = (Math.Max(0, rows[1] - rooms[1]), rows[1] + rooms[1]);
        return most >= least && z >= 0 && double.IsFinite(z) && Room(x, Math.Clamp(z / Math.E, least, most), z) >= 0;
    }

    /// <summary>(u, v, w) is in the dual cone just when (u − v, −u, w) is in the cone.</summary>
    public static bool IsInDual(ReadOnlySpan<double> z) =>
        IsAnyWithin([z[0] - z[1], -z[0], z[2]], [Rounding.Exact * (Math.Abs(z[0]) + Math.Abs(z[1])), 0, 0]);

    /// <summary>y·log(z/y) − x, for y and z from 0 up.</summary>
    public static double Room(double x, double y, double z) => (y > 0 ? y * Math.Log(z / y) : 0) - x;
}
