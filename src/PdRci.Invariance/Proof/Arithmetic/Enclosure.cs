namespace PdRci.Invariance;

/// <summary>An interval, rounded outward. The error of each operation is computed exactly, so an exact result stays a point.</summary>
internal readonly record struct Enclosure(double Lower, double Upper) : IRigorous<Enclosure>
{
    /// <summary>Below this size the error of a product could itself be rounded.</summary>
    private const double Underflow = 1e-280;

    private static readonly Enclosure Unknown = new(double.NaN, double.NaN);

    public bool IsZero => Lower == 0 && Upper == 0;

    public static implicit operator Enclosure(double value) => double.IsFinite(value) ? new(value, value) : Unknown;

    public static Enclosure operator -(Enclosure a) => new(-a.Upper, -a.Lower);

    public static Enclosure operator +(Enclosure a, Enclosure b) => new(Sum(a.Lower, b.Lower).Lower, Sum(a.Upper, b.Upper).Upper);

    public static Enclosure operator -(Enclosure a, Enclosure b) => a + -b;

    public static Enclosure operator *(Enclosure a, Enclosure b) => Hull(Times(a.Lower, b), a.Lower == a.Upper ? null : Times(a.Upper, b));

    public static Enclosure operator /(Enclosure a, Enclosure b) => b.Lower > 0 || b.Upper < 0
        ? Hull(Hull(Quotient(a.Lower, b.Lower), Quotient(a.Lower, b.Upper)), Hull(Quotient(a.Upper, b.Lower), Quotient(a.Upper, b.Upper)))
        : Unknown;

    public static Enclosure Max(Enclosure a, Enclosure b) => new(Math.Max(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper));

    public static Enclosure Holding(Rational value) => new(value.Lower, value.Upper);

    private static Enclosure Hull(Enclosure a, Enclosure? b) => b is var (lower, upper) ? new(Math.Min(a.Lower, lower), Math.Max(a.Upper, upper)) : a;

    private static Enclosure Times(double a, Enclosure b) => Hull(Product(a, b.Lower), b.Lower == b.Upper ? null : Product(a, b.Upper));

    /// <summary>Knuth's two-sum.</summary>
    private static Enclosure Sum(double a, double b)
    {
        var sum = a + b;
        var fromB = sum - a;
        return Around(sum, a - (sum - fromB) + (b - fromB));
    }

    private static Enclosure Product(double a, double b) =>
        Math.Abs(a * b) < Underflow && a != 0 && b != 0 ? new(-2 * Underflow, 2 * Underflow) : Around(a * b, Math.FusedMultiplyAdd(a, b, -(a * b)));

    private static Enclosure Quotient(double a, double b) => a != 0 && Math.Min(Math.Abs(a), Math.Abs(a / b)) < Underflow
        ? new(Math.BitDecrement(a / b), Math.BitIncrement(a / b))
        : Around(a / b, Math.FusedMultiplyAdd(-(a / b), b, a) * Math.Sign(b));

    /// <summary>A rounded result and its neighbour on the side of its error.</summary>
    private static Enclosure Around(double rounded, double error) => double.IsFinite(rounded + error)
        ? new(error < 0 ? Math.BitDecrement(rounded) : rounded, error > 0 ? Math.BitIncrement(rounded) : rounded)
        : Unknown;
}
