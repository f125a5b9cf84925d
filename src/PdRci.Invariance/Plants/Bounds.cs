namespace PdRci.Invariance;

/// <summary>A lower and an upper bound for each entry of a vector. An infinite one is none.</summary>
internal sealed record Bounds(double[] Lower, double[] Upper)
{
    /// <summary>One number stands for all entries, and the lower bounds mirror the upper ones unless they are given.</summary>
    public static Bounds Of(IReadOnlyList<double>? lower, IReadOnlyList<double>? upper, int length)
    {
        var above = Each(upper ?? [double.PositiveInfinity], length);
        return new(lower is null ? Array.ConvertAll(above, bound => -bound) : Each(lower, length), above);
    }

    public static double[] Each(IReadOnlyList<double> values, int length) => [.. values.Count == 1 ? Enumerable.Repeat(values[0], length) : values];

    /// <summary>The rows of the upper bounds and then of the lower, on a vector in which this one begins at a column.</summary>
    public IEnumerable<(double[] Row, double Bound)> Rows(int start, int columns) =>
        from side in new[] { (Sign: 1, Values: Upper), (Sign: -1, Values: Lower) }
        from entry in side.Values.Index()
        select ((double[])[.. Enumerable.Range(0, columns).Select(j => j == start + entry.Index ? side.Sign : 0.0)], side.Sign * entry.Item);
}
