namespace PdRci.Invariance;

/// <summary>The set |Gw| ≤ 1. With a square G it is the image of a cube, whose corners need not be listed.</summary>
internal sealed class DisturbanceBound
{
    private readonly double[][] generators = [];
    private readonly Polytope? polytope;

    public DisturbanceBound(Matrix<double> G, IReadOnlyList<double>? wMax)
    {
        Size = G.ColumnCount;
        Rows = Size == 0 ? null : wMax is null ? Polytope.Symmetric(G) : Polytope.Box(-Vector<double>.Build.Dense([.. wMax]), Vector<double>.Build.Dense([.. wMax]));
        if (Size > 0 && G.RowCount == Size && G.TryInvert() is { } inverse)
        {
            generators = inverse.ToColumnArrays();
        }
        else if (Size > 0)
        {
            polytope = Rows;
        }
    }

    public int Size { get; }

    /// <summary>The bounds as they were stated, with no rounding: the upper ones, then the lower. Null if there is no disturbance.</summary>
    public Polytope? Rows { get; }

    /// <summary>The largest direction·w.</summary>
    public double Support(ReadOnlySpan<double> direction)
    {
        var support = polytope?.Support(direction) ?? 0;
        foreach (var generator in generators)
        {
            support += Math.Abs(Spans.Dot(generator, direction));
        }

        return support;
    }

    /// <summary>A corner at which direction·w is largest.</summary>
    public double[] Extreme(double[] direction) =>
        polytope?.Farthest(direction).AsArray()
        ?? [.. Enumerable.Range(0, Size).Select(j => generators.Sum(generator => Spans.Dot(generator, direction) < 0 ? -generator[j] : generator[j]))];
}
