namespace PdRci.Invariance;

/// <summary>
/// The user's plant in working coordinates, x = Ty and u = Sv, with a cost bound of 1 and one of each pair of mirrored limits.
/// Limits and costs are tightened a little, so that what the solver meets within its tolerance passes the verifier without any.
/// </summary>
internal sealed class Frame
{
    private const double Tightening = 1 + 1e-6;

    private readonly double gamma;

    /// <summary>For each of the user's vertices, its place among those of <see cref="Plant"/>.</summary>
    private readonly int[] places;

    private Frame(Plant plant, Matrix<double> T, Matrix<double> S, double gamma, int[] places) =>
        (Plant, this.T, this.S, this.gamma, this.places) = (plant, T, S, gamma, places);

    public Plant Plant { get; }

    public Matrix<double> T { get; }

    public Matrix<double> S { get; }

    /// <summary>The volume of this frame's unit cube in the user's units.</summary>
    public double UnitVolume => Math.Abs(T.Determinant());

    /// <summary>The user's own states and inputs.</summary>
    public static Frame AsGiven(Plant plant)
    {
        var (n, m) = (plant.StateCount, plant.InputCount);
        var limits = Tightening * Matrices.FromRows(WithoutMirrors(plant.Hx.Beside(plant.Hu)), n + m);
        var weight = Tightening / Math.Sqrt(plant.Gamma ?? 1);
        var tightened = new Plant(
            plant.A, plant.B, plant.E, plant.C.Map(C => C.Map(entry => weight * entry)), plant.D.Map(D => D.Map(entry => weight * entry)),
            limits.SubMatrix(0, limits.RowCount, 0, n), limits.SubMatrix(0, limits.RowCount, n, m), plant.G, plant.Gamma is null ? null : 1);
        return new(tightened, Lmi.Eye(n), Lmi.Eye(m), plant.Gamma ?? 1, [.. Enumerable.Range(0, plant.VertexCount)]);
    }

    /// <summary>The same frame for the same plant in any units and with its vertices in any order, so that the search takes the same path.</summary>
    public static Frame Canonical(Plant plant)
    {
        var frame = AsGiven(plant);
        var (states, inputs) = Scales.Of(frame.Plant);
        frame = frame.Then(states, inputs);

        var (p, w) = (frame.Plant, Lmi.Diag([.. frame.Plant.G.EnumerateColumns().Select(column => 1 / column.InfinityNorm())]));
        var vertices = Enumerable.Range(0, p.VertexCount)
            .Select(k => Array.ConvertAll([p.A[k], p.B[k], w.RowCount == 0 ? p.E[k] : p.E[k] * w, p.C[k], p.D[k]], Rounded))
            .Select(matrices => (Matrices: matrices, Key: matrices.SelectMany(matrix => matrix.Enumerate()).ToArray()))
            .ToList();
        var order = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        List<double[]> keys = [.. new SortedSet<double[]>(vertices.Select(vertex => vertex.Key), order)];
        var places = vertices.Select(vertex => keys.BinarySearch(vertex.Key, order)).ToArray();
        PerVertex<Matrix<double>> Sorted(int which) => PerVertex.Of(keys.Count, place => vertices[Array.IndexOf(places, place)].Matrices[which]);

        var sorted = new Plant(Sorted(0), Sorted(1), Sorted(2), Sorted(3), Sorted(4), Rounded(p.Hx), Rounded(p.Hu), Rounded(w.RowCount == 0 ? p.G : p.G * w), p.Gamma);
        return new(sorted, frame.T, frame.S, frame.gamma, places);
    }

    /// <summary>The frame whose states y′ and inputs v′ give this frame's as y = Ty′ and v = Sv′.</summary>
    public Frame Then(Matrix<double> T, Matrix<double> S)
    {
        var (p, inverse) = (Plant, T.Inverse());
        Matrix<double> Times(Matrix<double> left, Matrix<double> right) => left.RowCount * right.ColumnCount == 0 ? Lmi.Zeros(left.RowCount, right.ColumnCount) : left * right;

        var plant = new Plant(
            p.A.Map(A => inverse * A * T), p.B.Map(B => inverse * B * S), p.E.Map(E => Times(inverse, E)), p.C.Map(C => Times(C, T)), p.D.Map(D => Times(D, S)),
            p.Hx * T, p.Hu * S, p.G, p.Gamma);
        return new(plant, this.T * T, this.S * S, gamma, places);
    }

    /// <summary>A design of this frame, for the user's plant.</summary>
    public ScheduledSet Restore(Design design)
    {
        PerVertex<Matrix<double>> Placed(PerVertex<Matrix<double>> list) => PerVertex.Of(places.Length, k => list[places[k]]);

        var (P, W, K, Q) = design.Mapped(T, S);
        return new(Placed(P), W, Placed(K), Q is null ? null : Placed(Q.Map(cost => cost / gamma)));
    }

    /// <summary>A set for the user's plant, as a design of this frame.</summary>
    public Design Adopt(ScheduledSet set)
    {
        PerVertex<Matrix<double>> Placed(PerVertex<Matrix<double>> list) => PerVertex.Of(Plant.VertexCount, place => list[Array.IndexOf(places, place)]);

        return new Design(Placed(set.P), set.W, Placed(set.K), set.Q is null ? null : Placed(set.Q.Map(cost => cost * gamma))).Mapped(T.Inverse(), S.Inverse());
    }

    /// <summary>Points given in the user's states, in this frame's.</summary>
    public Matrix<double> Adopt(Matrix<double> points) => T.Solve(points);

    private static List<double[]> WithoutMirrors(Matrix<double> limits)
    {
        var kept = new List<double[]>();
        foreach (var row in limits.ToRowArrays())
        {
            if (row.Any(entry => entry != 0) && !kept.Any(other => row.SequenceEqual(other) || row.SequenceEqual(other.Select(entry => -entry))))
            {
                kept.Add(row);
            }
        }

        return kept;
    }

    /// <summary>Keeps 36 bits, which drops the round-off that a change of units leaves and is far below every margin.</summary>
    private static Matrix<double> Rounded(Matrix<double> matrix) =>
        Matrix<double>.Build.Dense(matrix.RowCount, matrix.ColumnCount, (i, j) => matrix.At(i, j) is var entry and not 0
            ? Math.ScaleB(Math.Round(Math.ScaleB(entry, 36 - Math.ILogB(entry))), Math.ILogB(entry) - 36)
            : 0);
}
