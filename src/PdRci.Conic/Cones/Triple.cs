namespace PdRci.Conic.Cones;

/// <summary>A vector of three numbers.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(double factor, Triple a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The values of a function at the three unit vectors.</summary>
    public static Triple Of(Func<Triple, double> linear) => new(linear(new(1, 0, 0)), linear(new(0, 1, 0)), linear(new(0, 0, 1)));

    public double Dot(Triple other) => X * other.X + Y * other.Y + Z * other.Z;

    public Triple Cross(Triple other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>A matrix of side 3, by rows.</summary>
internal readonly record struct TripleMap(Triple First, Triple Second, Triple Third)
{
    public TripleMap InverseTransposed
    {
        get
        {
            var scale = 1 / First.Dot(Second.Cross(Third));
            return new(scale * Second.Cross(Third), scale * Third.Cross(First), scale * First.Cross(Second));
        }
    }

    public Triple Times(Triple v) => new(First.Dot(v), Second.Dot(v), Third.Dot(v));

    public Triple TransposedTimes(Triple v) => v.X * First + v.Y * Second + v.Z * Third;
}
