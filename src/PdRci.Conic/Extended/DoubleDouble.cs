namespace PdRci.Conic.Extended;

/// <summary>A number of about 32 digits, as the unevaluated sum of two doubles (Dekker). Errors are relative to the operands.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    [MethodImpl(Inline)]
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    [MethodImpl(Inline)]
    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    [MethodImpl(Inline)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var sum = a.High + b.High;
        var share = sum - a.High;
        return Normalised(sum, a.High - (sum - share) + (b.High - share) + (a.Low + b.Low));
    }

    [MethodImpl(Inline)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(Inline)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var product = a.High * b.High;
        return Normalised(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        var quotient = a.High / b.High;
        return Normalised(quotient, (a - b * quotient).High / b.High);
    }

    /// <summary>One step of Heron's method, from the root of a positive high part.</summary>
    public DoubleDouble Root()
    {
        var root = Math.Sqrt(High);
        return Normalised(root, (this - (DoubleDouble)root * root).High / (2 * root));
    }

    /// <summary>The dot product. The low parts are gathered apart, so that one addition need not wait for the last.</summary>
    [MethodImpl(Kernel)]
    public static DoubleDouble Dot(ReadOnlySpan<DoubleDouble> a, ReadOnlySpan<DoubleDouble> b)
    {
        double high = 0, low = 0;
        for (var i = 0; i < a.Length; i++)
        {
            var (left, right) = (a[i], b[i]);
            var product = left.High * right.High;
            var sum = high + product;
            var share = sum - high;
            low += high - (sum - share) + (product - share) + (Math.FusedMultiplyAdd(left.High, right.High, -product) + (left.High * right.Low + left.Low * right.High));
            high = sum;
        }

        return (DoubleDouble)high + low;
    }

    /// <summary>a + weight·b.</summary>
    public static DoubleDouble[] Sum(DoubleDouble[] a, DoubleDouble weight, DoubleDouble[] b)
    {
        var sum = new DoubleDouble[a.Length];
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = a[i] + weight * b[i];
        }

        return sum;
    }

    public static DoubleDouble[] Multiple(DoubleDouble weight, DoubleDouble[] a) => Array.ConvertAll(a, value => weight * value);

    [MethodImpl(Inline)]
    private static DoubleDouble Normalised(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }
}
