using System.Numerics;

namespace PdRci.Invariance;

/// <summary>An exact fraction, for claims that hold with no room to spare.</summary>
internal readonly struct Rational : IRigorous<Rational>
{
    private readonly BigInteger numerator;

    /// <summary>Less 1, so that the default value is 0/1.</summary>
    private readonly BigInteger stored;

    private Rational(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (this.numerator, stored) = (numerator / common, (denominator / common) - 1);
    }

    public double Lower => -(-this).Upper;

    /// <summary>The least double that is not below it.</summary>
    public double Upper
    {
        get
        {
            var shift = 64 + (int)(Denominator.GetBitLength() - BigInteger.Abs(numerator).GetBitLength());
            var guess = Math.ScaleB((double)(shift >= 0 ? (numerator << shift) / Denominator : numerator / (Denominator << -shift)), -shift);
            var upper = Math.Max(-double.MaxValue, Math.BitDecrement(guess));
            while (upper < double.PositiveInfinity && (upper - this).numerator.Sign < 0)
            {
                upper = Math.BitIncrement(upper);
            }

            return upper;
        }
    }

    public bool IsZero => numerator.IsZero;

    private BigInteger Denominator => stored + 1;

    /// <exception cref="ArithmeticException">The number is not finite.</exception>
    public static implicit operator Rational(double value)
    {
        var exponent = value == 0 ? 0 : double.IsFinite(value) ? Math.ILogB(value) - 52 : throw new NotFiniteNumberException(value);
        var digits = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new(digits << exponent, 1) : new(digits, BigInteger.One << -exponent);
    }

    public static Rational operator -(Rational a) => new(-a.numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) => new((a.numerator * b.Denominator) + (b.numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => new((a.numerator * b.Denominator) - (b.numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) => new(a.numerator * b.numerator, a.Denominator * b.Denominator);

    /// <exception cref="ArithmeticException">The divisor is 0.</exception>
    public static Rational operator /(Rational a, Rational b) => new(a.numerator * b.Denominator, a.Denominator * b.numerator);

    public static Rational Holding(Rational value) => value;

    public static Rational Max(Rational a, Rational b) => (a - b).numerator.Sign >= 0 ? a : b;
}
