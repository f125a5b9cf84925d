namespace PdRci.Shared;

/// <summary>Compiled into each package that has no other to take it from.</summary>
internal static class Spans
{
    /// <summary>Adds up in order, so that every processor gives the same bits.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
