using System.Diagnostics;

namespace PdRci.Benchmarks;

internal static class Timing
{
    public static double Seconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median time of calls that fill 20 ms, or of one longer call.</summary>
    public static double Typical(Action action)
    {
        List<double> times = [];
        for (var total = 0.0; total < 0.02; total += times[^1])
        {
            times.Add(Seconds(action));
        }

        return times.Median();
    }

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    public static double GeometricMean(this IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
