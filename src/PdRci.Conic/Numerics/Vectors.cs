namespace PdRci.Conic.Numerics;

/// <summary>Operations on vectors that are padded with zeros to a whole number of lanes.</summary>
internal static unsafe class Vectors
{
    public static void Clear(double* x, int length) => new Span<double>(x, Padded(length)).Clear();

    public static void Copy(double* source, double* target, int length) =>
        new Span<double>(source, Padded(length)).CopyTo(new Span<double>(target, Padded(length)));

    [MethodImpl(Kernel)]
    public static double Dot(double* x, double* y, int length)
    {
        var sum = Lanes.Zero;
        for (nint i = 0; i < length; i += Width)
        {
            sum = Fma(At(x + i), At(y + i), sum);
        }

        return Vector512.Sum(sum);
    }

    /// <summary>result = a·x + b·y.</summary>
    [MethodImpl(Kernel)]
    public static void Combine(double* result, double a, double* x, double b, double* y, int length)
    {
        for (nint i = 0; i < length; i += Width)
        {
            At(result + i) = Fma(Splat(a), At(x + i), Splat(b) * At(y + i));
        }
    }

    /// <summary>y += a·x.</summary>
    public static void Add(double* y, double a, double* x, int length) => Combine(y, a, x, 1, y, length);

    /// <summary>The entrywise product.</summary>
    [MethodImpl(Kernel)]
    public static void Multiply(double* result, double* x, double* y, int length)
    {
        for (nint i = 0; i < length; i += Width)
        {
            At(result + i) = At(x + i) * At(y + i);
        }
    }

    /// <summary>The largest |xᵢ|, and the largest |weightᵢ·xᵢ|.</summary>
    [MethodImpl(Kernel)]
    public static (double Plain, double Weighted) Largest(double* x, double* weights, int length)
    {
        var (plain, weighted) = (Lanes.Zero, Lanes.Zero);
        for (nint i = 0; i < length; i += Width)
        {
            var size = Vector512.Abs(At(x + i));
            plain = Vector512.MaxNative(plain, size);
            weighted = Vector512.MaxNative(weighted, size * At(weights + i));
        }

        return (LargestLane(plain), LargestLane(weighted));
    }

    [MethodImpl(Inline)]
    public static double LargestLane(Lanes x)
    {
        var four = Vector256.MaxNative(x.GetLower(), x.GetUpper());
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }
}
