using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdRci.Geometry;

/// <summary>Arithmetic on vectors of a few entries, too short for Math.NET to pay.</summary>
internal static class Flat
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var j = 0;
        for (; j + Vector<double>.Count <= target.Length; j += Vector<double>.Count)
        {
            (new Vector<double>(target[j..]) + (factor * new Vector<double>(source[j..]))).CopyTo(target[j..]);
        }

        for (; j < target.Length; j++)
        {
            target[j] += factor * source[j];
        }
    }

    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref var entry in target)
        {
            entry *= factor;
        }
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Spans.Dot(a, a));

    public static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var j = 0; j < a.Length; j++)
        {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Removes from a vector its parts along orthonormal vectors that stand one after another.</summary>
    public static void Orthogonalise(Span<double> vector, ReadOnlySpan<double> basis)
    {
        for (var start = 0; start < basis.Length; start += vector.Length)
        {
            var axis = basis.Slice(start, vector.Length);
            AddScaled(vector, -Spans.Dot(axis, vector), axis);
        }
    }

    /// <summary>
    /// Gram–Schmidt, longest vector first, until the basis is full or nothing longer than the tolerance is left.
    /// Overwrites the vectors, and returns how many axes it found.
    /// </summary>
    public static int Span(Span<double> vectors, int d, double tolerance, Span<double> basis)
    {
        var rank = 0;
        for (; rank * d < basis.Length; rank++)
        {
            var (longest, square) = (-1, tolerance * tolerance);
            for (var start = 0; start < vectors.Length; start += d)
            {
                var vector = vectors.Slice(start, d);
                Orthogonalise(vector, basis[(Math.Max(0, rank - 1) * d)..(rank * d)]);
                var length = Spans.Dot(vector, vector);
                (longest, square) = length > square ? (start, length) : (longest, square);
            }

            if (longest < 0)
            {
                break;
            }

            var axis = basis.Slice(rank * d, d);
            vectors.Slice(longest, d).CopyTo(axis);
            Orthogonalise(axis, basis[..(rank * d)]);
            Scale(axis, 1 / Norm(axis));
        }

        return rank;
    }
}
