namespace PdRci.Conic.Numerics;

/// <summary>Eight doubles at a time. The runtime splits each operation on narrower hardware.</summary>
internal static unsafe class Simd
{
    public const int Width = 8;

    public const double Sqrt2 = 1.4142135623730951;

    /// <summary>Compiles a kernel once, optimised: a short run would otherwise end in unoptimised vector code.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Lanes Splat(double value) => Vector512.Create(value);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static ref Lanes At(double* address) => ref *(Lanes*)address;

    [MethodImpl(Inline)]
    public static int Padded(int length) => (length + Width - 1) & -Width;

    /// <summary>A column stride that does not map every column to the same cache sets.</summary>
    public static int Stride(int rows) => Padded(rows) + (Padded(rows) % 64 == 0 ? Width : 0);

    /// <summary>The first cache line of a stack buffer that was given one spare element.</summary>
    [MethodImpl(Inline)]
    public static Lanes* Aligned(Lanes* buffer) => (Lanes*)(((nuint)buffer + 63) & ~(nuint)63);

    [MethodImpl(Inline)]
    public static int Triangle(int side) => (int)(side * (side + 1L) / 2);
}
