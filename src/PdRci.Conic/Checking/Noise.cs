namespace PdRci.Conic.Checking;

/// <summary>
/// A method leaves noise where zeros belong, and noise never cancels. So a vector that fails a check is tried again
/// without its smallest entries. The check is the same each time, so no choice made here can pass a false answer.
/// </summary>
internal static class Noise
{
    private static readonly double[] Levels = [1e-20, 1e-16, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4];

    /// <summary>Rising sizes up to which to drop entries, each of which drops more than the one before.</summary>
    public static IEnumerable<double> Cuts(double[] sizes, double largest)
    {
        var last = 0.0;
        foreach (var level in Levels)
        {
            var cut = level * largest;
            if (Array.Exists(sizes, size => size > last && size <= cut))
            {
                yield return last = cut;
            }
        }
    }
}
