namespace PdRci.Invariance;

/// <summary>
/// The user's plant in working coordinates, x = x̄ + Ty and u = ū + Sv, with a cost bound of 1. Its rows are one-sided if it is free.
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

    /// <summary>The user's own units.</summary>
    public static Frame AsGiven(Plant plant, bool isFree = false)
    {
        var (p, weight) = (plant.Centred(isFree), Tightening / Math.Sqrt(plant.Gamma ?? 1));
        Matrix<double> Scaled(Matrix<double> matrix, double factor) => matrix.Map(entry => factor * entry);
        var tightened = p.With(
            C: p.C.Map(C => Scaled(C, weight)), D: p.D.Map(D => Scaled(D, weight)), Hx: Scaled(p.Hx, Tightening), Hu: Scaled(p.Hu, Tightening), gamma: plant.Gamma is null ? null : 1);
        return new(tightened, Lmi.Eye(p.StateCount), Lmi.Eye(p.InputCount), plant, [.. Enumerable.Range(0, plant.VertexCount)]);
    }

    /// <summary>States and inputs of size 1, with the vertices as they were given.</summary>
    public static Frame Scaled(Plant plant, bool isFree = false)
    {
        var frame = AsGiven(plant, isFree);
        var (states, inputs) = Scales.Of(frame.Plant);
        return frame.Then(states, inputs);
    }

    /// <summary>The same frame for the same plant in any units and with its vertices in any order, so that the search takes the same path.</summary>
    public static Frame Canonical(Plant plant, bool isFree = false)
    {
        var frame = Scaled(plant, isFree);
        var (p, w) = (frame.Plant, Lmi.Diag([.. frame.Plant.G.EnumerateColumns().Select(column => 1 / column.LargestSize())]));

        // Vertices that share a gain stay together, and apart from the others.
        var sharesGains = p.Leaders.Distinct().Count() < p.VertexCount;
        var vertices = Enumerable.Range(0, p.VertexCount)
            .Select(k => (Group: sharesGains ? p.Leaders[k] : 0, Matrices: Array.ConvertAll([p.A[k], p.B[k], p.E[k].Times(w), p.C[k], p.D[k], p.Offset[k].ToColumnMatrix()], Rounded)))
            .Select(vertex => (vertex.Matrices, Key: vertex.Matrices.SelectMany(matrix => matrix.Enumerate()).Prepend(vertex.Group).ToArray()))
            .ToList();

        var order = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        List<double[]> keys = [.. new SortedSet<double[]>(vertices.Select(vertex => vertex.Key), order)];
        var places = vertices.Select(vertex => keys.BinarySearch(vertex.Key, order)).ToArray();
        PerVertex<Matrix<double>> Part(int which) => PerVertex.Of(keys.Count, place => vertices[Array.IndexOf(places, place)].Matrices[which]);
        int[] leaders = [.. keys.Select((key, place) => sharesGains ? keys.FindIndex(other => other[0] == key[0]) : place)];

        var sorted = p.With(Part(0), Part(1), Part(2), Part(3), Part(4), Part(5).Map(offset => offset.Column(0)), Rounded(p.Hx), Rounded(p.Hu), Rounded(p.G.Times(w)), leaders: leaders);
        return new(sorted, frame.T, frame.S, plant, places);
    }

    /// <summary>The frame whose states y′ and inputs v′ give this frame's as y = Ty′ and v = Sv′.</summary>
    public Frame Then(Matrix<double> T, Matrix<double> S)
    {
        var (p, inverse) = (Plant, T.Inverse());
        var plant = p.With(
            p.A.Map(A => inverse * A * T), p.B.Map(B => inverse * B * S), p.E.Map(inverse.Times), p.C.Map(C => C.Times(T)), p.D.Map(D => D.Times(S)),
            p.Offset.Map(offset => inverse * offset), p.Hx.Times(T), p.Hu.Times(S));
        return new(plant, this.T * T, this.S * S, given, places);
    }

    /// <summary>A design of this frame, for the user's plant. It has slices if it is symmetric about 0 and the plant is too.</summary>
    /// <param name="design">The design.</param>
    /// <param name="kept">The user's own gain, which stands for the design's rounded image of it.</param>
    public PolytopeSet Restore(Design design, PerVertex<Matrix<double>>? kept = null)
    {
        var mapped = design.Mapped(T, S);
        var (x, u) = given.Centre;
        var K = given.InputCount == 0 ? given.A.Map(_ => Lmi.Zeros(0, x.Count)) : kept ?? Placed(mapped.K);
        var slices = new ScheduledSet(Placed(mapped.P), mapped.W, given.InputCount == 0 ? Placed(mapped.K) : K, mapped.Q is { } Q ? Placed(Q.Map(cost => cost / Gamma)) : null)
        {
            Multipliers = design.Multipliers is { } own ? own with { Limits = ForEachLimit(own.Limits, design.P[0].RowCount) } : null,
        };

        if (!Plant.IsFree && given is { IsOdd: true, InputCount: > 0 })
        {
            return new(slices);
        }

        var constants = PerVertex.Of(K.Count, k => u - K[k].Times(x) + (given.InputCount == 0 || mapped.Feedforward is null ? 0 * u : mapped.Feedforward[places[k]]));
        return new(given.Placed(slices.F is null ? slices.Intersection : Plant.SetOf(slices.IntersectionRows)), new(K, constants), x, slices.Q);
    }

    /// <summary>This frame's unit ball with a design's gain, for the user's plant.</summary>
    /// <inheritdoc cref="Restore"/>
    public EllipsoidSet RestoreBall(Design design, PerVertex<Matrix<double>>? kept)
    {
        var box = Restore(design, kept);
        return new(Lmi.He(T * T.T) / 2, box.Centre, box.Gain, box.CostMatrices);
    }

    /// <summary>Inputs of this frame, one in each row, for the user's plant.</summary>
    public PerVertex<Matrix<double>> RestoreInputs(PerVertex<Matrix<double>> inputs) =>
        Placed(inputs.Map(rows => rows.TransposeAndMultiply(S).MapIndexed((_, j, entry) => entry + given.Centre.U[j], Zeros.Include)));

    /// <summary>The rows of a set for the user's plant, in this frame.</summary>
    public Matrix<double> Rows(PolytopeSet set) => Plant.IsFree ? set.Normals * T : (set.Normals * T).SubMatrix(0, set.Normals.RowCount / 2, 0, T.ColumnCount);

    /// <summary>A gain for the user's plant, in this frame.</summary>
    public PerVertex<Matrix<double>> Adopt(PerVertex<Matrix<double>> K) => Sorted(K).Map(gain => given.InputCount == 0 ? Lmi.Zeros(1, T.RowCount) : S.Solve(gain * T));

    /// <summary>A design's gain with the matrices of its cost, in this frame.</summary>
    public Candidate Adopt(Candidate other)
    {
        var design = other.Design.Mapped(T.Solve(other.Frame.T), S.Solve(other.Frame.S));
        var rows = Plant.IsFree == other.Frame.Plant.IsFree ? design.F : Plant.BothSides(design.F);
        return new(this, Design.Common(rows, Sorted(other.Frame.Placed(design.K)), design.Q is null ? null : Sorted(other.Frame.Placed(design.Q))));
    }

    /// <summary>Points given in the user's states, in this frame's.</summary>
    public Matrix<double> Adopt(Matrix<double> points) => T.Solve(points);

    private PerVertex<Matrix<double>> Placed(PerVertex<Matrix<double>> list) => PerVertex.Of(places.Length, k => list[places[k]]);

    private PerVertex<Matrix<double>> Sorted(PerVertex<Matrix<double>> list) => PerVertex.Of(Plant.VertexCount, place => list[Array.IndexOf(places, place)]);

    /// <summary>A limit shares the multipliers of its mirror image, and any will do for a row of zeros.</summary>
    private List<double[]> ForEachLimit(IReadOnlyList<double[]> multipliers, int rows)
    {
        var limits = given.Hx.Beside(given.Hu);
        var kept = Matrices.WithoutMirrors(limits);
        return [.. limits.ToRowArrays().Select(row => multipliers.ElementAtOrDefault(kept.FindIndex(other => Matrices.AreMirrors(row, other))) ?? [.. Enumerable.Repeat(1.0, rows)])];
    }

    /// <summary>Keeps 36 bits, which drops the round-off that a change of units leaves and is far below every margin.</summary>
    private static Matrix<double> Rounded(Matrix<double> matrix) =>
        Matrix<double>.Build.Dense(matrix.RowCount, matrix.ColumnCount, (i, j) => matrix.At(i, j) is var entry and not 0
            ? Math.ScaleB(Math.Round(Math.ScaleB(entry, 36 - Math.ILogB(entry))), Math.ILogB(entry) - 36)
            : 0);
}
