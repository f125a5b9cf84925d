namespace PdRci.Invariance;

/// <summary>The set |Gw| ≤ 1. With a square G it is the image of a cube, whose corners need not be listed.</summary>
internal sealed class DisturbanceBound
{
    private readonly double[][] generators = [];
    private readonly Polytope? polytope;

    public DisturbanceBound(Matrix<double> G)
    {
        Size = G.ColumnCount;
        if (Size > 0 && G.RowCount == Size && G.TryInvert() is { } inverse)
        {
            generators = inverse.ToColumnArrays();
        }
        else if (Size > 0)
        {
            polytope = Polytope.Symmetric(G);
        }
    }

    public int Size { get; }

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
        polytope?.Corners.Select(corner => corner.Point.ToArray()).MaxBy(point => Spans.Dot(point, direction))
        ?? [.. Enumerable.Range(0, Size).Select(j => generators.Sum(generator => Spans.Dot(generator, direction) < 0 ? -generator[j] : generator[j]))];
}
