namespace PdRci.Invariance;

/// <summary>
/// The user's plant in working coordinates, x = Ty and u = Sv, with a cost bound of 1 and one of each pair of mirrored limits.
/// Limits and costs are tightened a little, so that what the solver meets within its tolerance passes the verifier without any.
/// </summary>
internal sealed class Frame
{
    private const double Tightening = 1 + 1e-6;

    private readonly Plant given;

    /// <summary>For each of the user's vertices, its place among those of <see cref="Plant"/>.</summary>
    private readonly int[] places;

    private Frame(Plant plant, Matrix<double> T, Matrix<double> S, Plant given, int[] places) =>
        (Plant, this.T, this.S, this.given, this.places) = (plant, T, S, given, places);

    public Plant Plant { get; }

    public Matrix<double> T { get; }

    public Matrix<double> S { get; }

    /// <summary>The volume of this frame's unit cube in the user's units.</summary>
    public double UnitVolume => Math.Abs(T.Determinant());

    private double Gamma => given.Gamma ?? 1;

    /// <summary>The user's own states and inputs.</summary>
    public static Frame AsGiven(Plant plant)
    {
        var (n, m) = (plant.StateCount, plant.InputCount);
        var limits = Tightening * Matrices.FromRows(WithoutMirrors(plant.Hx.Beside(plant.Hu)), n + m);
        var weight = Tightening / Math.Sqrt(plant.Gamma ?? 1);
        var tightened = new Plant(
            plant.A, plant.B, plant.E, plant.C.Map(C => C.Map(entry => weight * entry)), plant.D.Map(D => D.Map(entry => weight * entry)),
            limits.SubMatrix(0, limits.RowCount, 0, n), limits.SubMatrix(0, limits.RowCount, n, m), plant.G, plant.Gamma is null ? null : 1);
        return new(tightened, Lmi.Eye(n), Lmi.Eye(m), plant, [.. Enumerable.Range(0, plant.VertexCount)]);
    }

    /// <summary>States and inputs of size 1, with the vertices as they were given.</summary>
    public static Frame Scaled(Plant plant)
    {
        var frame = AsGiven(plant);
        var (states, inputs) = Scales.Of(frame.Plant);
        return frame.Then(states, inputs);
    }

    /// <summary>The same frame for the same plant in any units and with its vertices in any order, so that the search takes the same path.</summary>
    public static Frame Canonical(Plant plant)
    {
        var frame = Scaled(plant);

        var (p, w) = (frame.Plant, Lmi.Diag([.. frame.Plant.G.EnumerateColumns().Select(column => 1 / column.InfinityNorm())]));
        var vertices = Enumerable.Range(0, p.VertexCount)
            .Select(k => Array.ConvertAll([p.A[k], p.B[k], w.RowCount == 0 ? p.E[k] : p.E[k] * w, p.C[k], p.D[k]], Rounded))
            .Select(matrices => (Matrices: matrices, Key: matrices.SelectMany(matrix => matrix.Enumerate()).ToArray()))
            .ToList();
        var order = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        List<double[]> keys = [.. new SortedSet<double[]>(vertices.Select(vertex => vertex.Key), order)];
        var places = vertices.Select(vertex => keys.BinarySearch(vertex.Key, order)).ToArray();
        PerVertex<Matrix<double>> Part(int which) => PerVertex.Of(keys.Count, place => vertices[Array.IndexOf(places, place)].Matrices[which]);

        var sorted = new Plant(Part(0), Part(1), Part(2), Part(3), Part(4), Rounded(p.Hx), Rounded(p.Hu), Rounded(w.RowCount == 0 ? p.G : p.G * w), p.Gamma);
        return new(sorted, frame.T, frame.S, plant, places);
    }

    /// <summary>The frame whose states y′ and inputs v′ give this frame's as y = Ty′ and v = Sv′.</summary>
    public Frame Then(Matrix<double> T, Matrix<double> S)
    {
        var (p, inverse) = (Plant, T.Inverse());
        Matrix<double> Times(Matrix<double> left, Matrix<double> right) => left.RowCount * right.ColumnCount == 0 ? Lmi.Zeros(left.RowCount, right.ColumnCount) : left * right;

        var plant = new Plant(
            p.A.Map(A => inverse * A * T), p.B.Map(B => inverse * B * S), p.E.Map(E => Times(inverse, E)), p.C.Map(C => Times(C, T)), p.D.Map(D => Times(D, S)),
            p.Hx * T, p.Hu * S, p.G, p.Gamma);
        return new(plant, this.T * T, this.S * S, given, places);
    }

    /// <summary>A design of this frame, for the user's plant.</summary>
    /// <param name="design">The design.</param>
    /// <param name="kept">The user's own gain, which stands for the design's rounded image of it.</param>
    public ScheduledSet Restore(Design design, PerVertex<Matrix<double>>? kept = null)
    {
        var (P, W, K, Q) = design.Mapped(T, S);
        return new(Placed(P), W, kept ?? Placed(K), Q is null ? null : Placed(Q.Map(cost => cost / Gamma)))
        {
            Multipliers = design.Multipliers is { } own ? own with { Limits = ForEachLimit(own.Limits, P[0].RowCount) } : null,
        };
    }

    /// <summary>This frame's unit ball with a design's gain, for the user's plant.</summary>
    /// <inheritdoc cref="Restore"/>
    public EllipsoidSet RestoreBall(Design design, PerVertex<Matrix<double>>? kept)
    {
        var box = new PolytopeSet(Restore(design, kept));
        return new(Lmi.He(T * T.T) / 2, box.Centre, box.Gain, box.CostMatrices);
    }

    /// <summary>A gain for the user's plant, in this frame.</summary>
    public PerVertex<Matrix<double>> Adopt(PerVertex<Matrix<double>> K) => Sorted(K).Map(gain => S.Solve(gain * T));

    /// <summary>A set for the user's plant, as a design of this frame.</summary>
    public Design Adopt(ScheduledSet set) =>
        new Design(Sorted(set.P), set.W, Sorted(set.K), set.Q is null ? null : Sorted(set.Q.Map(cost => cost * Gamma))).Mapped(T.Inverse(), S.Inverse());

    /// <summary>Points given in the user's states, in this frame's.</summary>
    public Matrix<double> Adopt(Matrix<double> points) => T.Solve(points);

    private PerVertex<Matrix<double>> Placed(PerVertex<Matrix<double>> list) => PerVertex.Of(places.Length, k => list[places[k]]);

    private PerVertex<Matrix<double>> Sorted(PerVertex<Matrix<double>> list) => PerVertex.Of(Plant.VertexCount, place => list[Array.IndexOf(places, place)]);

    /// <summary>A limit shares the multipliers of its mirror image, and any will do for a row of zeros.</summary>
    private List<double[]> ForEachLimit(IReadOnlyList<double[]> multipliers, int rows)
    {
        var limits = given.Hx.Beside(given.Hu);
        var kept = WithoutMirrors(limits);
        return [.. limits.ToRowArrays().Select(row => multipliers.ElementAtOrDefault(kept.FindIndex(other => AreMirrors(row, other))) ?? [.. Enumerable.Repeat(1.0, rows)])];
    }

    private static bool AreMirrors(double[] row, double[] other) => row.SequenceEqual(other) || row.SequenceEqual(other.Select(entry => -entry));

    private static List<double[]> WithoutMirrors(Matrix<double> limits)
    {
        var kept = new List<double[]>();
        foreach (var row in limits.ToRowArrays())
        {
            if (row.Any(entry => entry != 0) && !kept.Any(other => AreMirrors(row, other)))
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
