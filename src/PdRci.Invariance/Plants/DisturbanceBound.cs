namespace PdRci.Invariance;

/// <summary>The disturbances: a box, or |Gw| ≤ 1. With a square G that is the image of a cube, whose corners need not be listed either.</summary>
internal sealed class DisturbanceBound
{
    private readonly Bounds? box;
    private readonly double[][] generators = [];
    private readonly Polytope? polytope;

    public DisturbanceBound(Matrix<double> G)
    {
        (this.G, Middle, Calm) = (G, Vector<double>.Build.Dense(G.ColumnCount), Vector<double>.Build.Dense(G.ColumnCount));
        Rows = Size == 0 ? null : Polytope.Symmetric(G);
        if (Size > 0 && G.RowCount == Size && G.TryInvert() is { } inverse)
        {
            generators = inverse.ToColumnArrays();
        }
        else
        {
            polytope = Rows;
        }
    }

    public DisturbanceBound(Bounds box)
    {
        var (lower, upper) = (Vector<double>.Build.Dense(box.Lower), Vector<double>.Build.Dense(box.Upper));
        (this.box, Rows, Middle) = (box, Polytope.Box(lower, upper), (lower + upper) / 2);
        G = Matrix<double>.Build.Dense(lower.Count, lower.Count, (i, j) => i == j ? 2 / (upper[i] - lower[i]) : 0);
        Calm = Vector<double>.Build.Dense(Size, j => lower[j] <= 0 && upper[j] >= 0 ? 0 : Middle[j]);
    }

    public int Size => G.ColumnCount;

    /// <summary>The set is |G(w − middle)| ≤ 1.</summary>
    public Matrix<double> G { get; }

    public Vector<double> Middle { get; }

    /// <summary>The disturbance that counts as none: 0, or the middle of a range that leaves 0 out.</summary>
    public Vector<double> Calm { get; }

    /// <summary>The bounds as they were stated, with no rounding: the upper ones, then the lower. Null if there is no disturbance.</summary>
    public Polytope? Rows { get; }

    /// <summary>Columns about the middle: the set's corners, or else vectors whose sums with weights from −1 to 1 fill it.</summary>
    public (Matrix<double> Columns, bool AreCorners) Directions => polytope is not null
        ? (Matrix<double>.Build.DenseOfColumnVectors(polytope.Corners.Select(corner => corner.Point)), true)
        : (Matrix<double>.Build.Dense(Size, Size, (i, j) => box is null ? generators[j][i] : i == j ? (box.Upper[i] - box.Lower[i]) / 2 : 0), false);

    /// <summary>The largest direction·w.</summary>
    public double Support(ReadOnlySpan<double> direction)
    {
        var support = polytope?.Support(direction) ?? 0;
        foreach (var generator in generators)
        {
            support += Math.Abs(Spans.Dot(generator, direction));
        }

        for (var j = 0; j < box?.Upper.Length; j++)
        {
            support += Math.Max(direction[j] * box.Lower[j], direction[j] * box.Upper[j]);
        }

        return support;
    }

    /// <summary>A corner at which direction·w is largest.</summary>
    public double[] Extreme(double[] direction) =>
        polytope?.Farthest(direction).AsArray()
        ?? [.. Enumerable.Range(0, Size).Select(j => box is not null
            ? (direction[j] < 0 ? box.Lower : box.Upper)[j]
            : generators.Sum(generator => Spans.Dot(generator, direction) < 0 ? -generator[j] : generator[j]))];
}
