using System.Numerics;

namespace PdRci.Invariance.Tests;

/// <summary>Exact arithmetic that shares nothing with the checker's.</summary>
internal readonly record struct Fraction(BigInteger Top, BigInteger Bottom)
{
    public static implicit operator Fraction(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var (exponent, digits) = ((int)((bits >> 52) & 0x7FF), new BigInteger(bits & 0xFFFFFFFFFFFFF));
        (digits, exponent) = exponent == 0 ? (digits, -1074) : (digits + (BigInteger.One << 52), exponent - 1075);
        return value == 0 ? new(0, 1) : new(Math.Sign(value) * (digits << Math.Max(0, exponent)), BigInteger.One << Math.Max(0, -exponent));
    }

    public static Fraction operator +(Fraction a, Fraction b) => new((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static Fraction operator -(Fraction a, Fraction b) => a + (b with { Top = -b.Top });

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.Top * b.Bottom * b.Top.Sign, a.Bottom * BigInteger.Abs(b.Top));

    public static bool operator <=(Fraction a, Fraction b) => (a - b).Top.Sign <= 0;

    public static bool operator >=(Fraction a, Fraction b) => b <= a;

    public Fraction Abs() => this with { Top = BigInteger.Abs(Top) };
}
