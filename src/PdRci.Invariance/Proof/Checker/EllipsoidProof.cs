namespace PdRci.Invariance;

/// <summary>The claims about an ellipsoid x = centre + Qy with yᵀQy ≤ 1.</summary>
internal static class EllipsoidProof<T>
    where T : struct, IRigorous<T>
{
    /// <param name="loop">The closed loop.</param>
    /// <param name="centre">The centre.</param>
    /// <param name="Q">The shape, which is known to be positive definite.</param>
    /// <param name="decay">The multiple of the ellipsoid that the next states must lie in.</param>
    /// <param name="costs">The matrices of the cost function, if there is one.</param>
    public static Ratios Prove(Statement<T> loop, Table<T> centre, Table<T> Q, double decay, IReadOnlyList<Table<T>>? costs)
    {
        var n = Q.Rows;
        double Largest(Table<T> row) =>
            Quadratics.Root((row.Part(0, 1, 0, n) * Q * row.Part(0, 1, 0, n).Transposed)[0, 0]) is var reach && double.IsFinite(reach)
                ? (reach + (row.Part(0, 1, 0, n) * centre)[0, 0] + row[0, n]).Upper
                : double.PositiveInfinity;

        var limit = Enumerable.Range(0, loop.Plant.VertexCount).Select(loop.Limits).SelectMany(rows => Enumerable.Range(0, rows.Rows).Select(rows.Row)).Select(Largest).Aggregate(0.0, Math.Max);
        var isCentred = (centre - loop.Plant.Centre.X).IsZero;
        var level = costs?.Max(cost => isCentred ? Quadratics.Ratio(Quadratics.Schur(Q, Q, cost), n) : double.PositiveInfinity) ?? 0;
        return new(Successors(loop, centre, Q, decay), limit, level);
    }

    /// <summary>The S-procedure on v = (y, w − middle, 1), whose last entry is left out where the centre stays in place.</summary>
    private static double Successors(Statement<T> loop, Table<T> centre, Table<T> Q, double decay)
    {
        var (G, middle) = loop.DisturbanceSlabs;
        var (n, size) = (Q.Rows, G.Columns);
        var inward = Q.Then(Table<T>.Identity(size)).Beside(centre.Above(middle)).Above(Table<T>.Zeros(1, n + size).Beside(Table<T>.Identity(1)));
        var steps = loop.Loop.Map(step => (step * inward) - Table<T>.Zeros(n, n + size).Beside(centre));
        var drifts = steps.Choices.Any(choice => !steps[choice].Part(0, n, n + size, 1).IsZero);
        var side = n + size + (drifts ? 1 : 0);

        Table<T> Placed(Table<T> block, int start) => Table<T>.Zeros(start, start).Then(block).Then(Table<T>.Zeros(side - start - block.Rows, side - start - block.Rows));
        List<Table<T>> bounds =
        [
            Placed(Q, 0),
            .. Enumerable.Range(0, G.Rows).Select(i => Placed(G.Row(i).Transposed * G.Row(i), n)),
            .. drifts ? [Placed(Table<T>.Identity(1), n + size)] : Array.Empty<Table<T>>(),
        ];
        var square = SProcedure<T>.Find(bounds, steps.Map(step => step.Part(0, n, 0, side)), Q, ((T)decay * decay).Lower, loop.CancellationToken);
        return double.IsFinite(square) ? Quadratics.Root<T>(square) : square;
    }
}
