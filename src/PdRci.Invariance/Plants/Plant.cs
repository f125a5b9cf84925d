namespace PdRci.Invariance;

/// <summary>
/// x⁺ = A(ξ)x + B(ξ)u + E(ξ)w and z = C(ξ)x + D(ξ)u, with the limits Hx·x + Hu·u ≤ 1 and |Gw| ≤ 1. Each M(ξ) is
/// Σ ξₖMᵏ, and ξ may jump anywhere in the unit simplex at each step. A plant copies the matrices it is given; treat
/// those it hands out as read-only.
/// </summary>
public sealed class Plant
{
    /// <summary>Checks a definition and makes its plant.</summary>
    /// <exception cref="InvalidInputException">Sizes disagree, a number is not finite, or a bound is missing.</exception>
    public Plant(PlantDefinition definition)
    {
        var given = Definition = definition.DeepCopy();
        var count = PlantChecks.Check(given);
        var (n, m) = (given.A[0].RowCount, given.B[0].ColumnCount);
        PerVertex<Matrix<double>> Everywhere(PerVertex<Matrix<double>> list) => list.Count == count ? list : PerVertex.Of(count, _ => list[0]);

        (A, B, E) = (Everywhere(given.A), Everywhere(given.B), Everywhere(given.E ?? [Lmi.Zeros(n, 0)]));
        var (c, d) = Outputs(given, n, m);
        (C, D) = (Everywhere(c), Everywhere(d));

        Limits = LimitsOf(given, n, m);
        var limits = Matrices.RowsOver(Limits.A, Limits.B);
        (Hx, Hu) = (Matrix<double>.Build.Dense(limits.RowCount, n, limits.At), Matrix<double>.Build.Dense(limits.RowCount, m, (i, j) => limits.At(i, n + j)));
        G = given.G ?? Reciprocals(given.WMax ?? [], 0, given.WMax?.Count ?? 0);
        StateNames = given.StateNames ?? Numbered("x", n);
        InputNames = given.InputNames ?? Numbered("u", m);
        PlantChecks.CheckBounded(given, limits, StateNames);
    }

    /// <summary>A plant straight from its matrices, with no checks, for changes of coordinates.</summary>
    internal Plant(
        PerVertex<Matrix<double>> A, PerVertex<Matrix<double>> B, PerVertex<Matrix<double>> E, PerVertex<Matrix<double>> C, PerVertex<Matrix<double>> D,
        Matrix<double> Hx, Matrix<double> Hu, Matrix<double> G, double? gamma, string name = "plant")
    {
        (this.A, this.B, this.E, this.C, this.D, this.Hx, this.Hu, this.G) = (A, B, E, C, D, Hx, Hu, G);
        (StateNames, InputNames) = (Numbered("x", StateCount), Numbered("u", InputCount));
        Definition = new() { Name = name, A = A, B = B, Hx = Hx, Hu = Hu, Gamma = gamma };
        Definition = G.ColumnCount > 0 ? Definition with { E = E, G = G } : Definition;
        Definition = gamma is null ? Definition : Definition with { C = C, D = D };
    }

    /// <summary>The plant as it was stated. Use <c>with</c> on it to make a variant.</summary>
    public PlantDefinition Definition { get; }

    /// <summary>The name for reports.</summary>
    public string Name => Definition.Name;

    /// <summary>The text for reports.</summary>
    public string Description => Definition.Description;

    /// <summary>One name for each state.</summary>
    public IReadOnlyList<string> StateNames { get; }

    /// <summary>One name for each input.</summary>
    public IReadOnlyList<string> InputNames { get; }

    /// <summary>The length of x.</summary>
    public int StateCount => A[0].RowCount;

    /// <summary>The length of u.</summary>
    public int InputCount => B[0].ColumnCount;

    /// <summary>The length of ξ.</summary>
    public int VertexCount => A.Count;

    /// <summary>The state matrices.</summary>
    public PerVertex<Matrix<double>> A { get; }

    /// <summary>The input matrices.</summary>
    public PerVertex<Matrix<double>> B { get; }

    /// <summary>The disturbance matrices, with no columns if there is no disturbance.</summary>
    public PerVertex<Matrix<double>> E { get; }

    /// <summary>The output matrices of the state, with no rows if there is no cost bound.</summary>
    public PerVertex<Matrix<double>> C { get; }

    /// <summary>The output matrices of the input, with no rows if there is no cost bound.</summary>
    public PerVertex<Matrix<double>> D { get; }

    /// <summary>The state part of all limits: the rows of xMax and of uMax, each in both signs, then those given as rows.</summary>
    public Matrix<double> Hx { get; }

    /// <summary>The input part of all limits.</summary>
    public Matrix<double> Hu { get; }

    /// <summary>The disturbance bound |Gw| ≤ 1; 0×0 if there is no disturbance.</summary>
    public Matrix<double> G { get; }

    /// <summary>The bound on the cost Σ|z|², if there is one.</summary>
    public double? Gamma => Definition.Gamma;

    /// <summary>Whether each limit comes with its mirror image. A computed set is symmetric about 0 either way.</summary>
    public bool HasSymmetricLimits
    {
        get
        {
            var rows = Hx.Beside(Hu).EnumerateRows().ToList();
            return rows.All(row => rows.Any(other => row.Zip(other).All(pair => Math.Abs(pair.First + pair.Second) <= 1e-12 * Math.Abs(pair.First))));
        }
    }

    internal DisturbanceBound Disturbance => field ??= new(G, Definition.WMax);

    /// <summary>The constant term of x⁺.</summary>
    internal PerVertex<Vector<double>> Offset => field ??= A.Map(_ => Vector<double>.Build.Dense(StateCount));

    /// <summary>The point that the limits are measured from.</summary>
    internal (Vector<double> X, Vector<double> U) Centre => (Vector<double>.Build.Dense(StateCount), Vector<double>.Build.Dense(InputCount));

    /// <summary>Whether the mirror image of every run is a run too.</summary>
    internal bool IsOdd => Offset.All(own => own.L1Norm() == 0);

    /// <summary>The limits on (x, u) as they were stated, with no rounding, in the order of <see cref="Hx"/>.</summary>
    internal Polytope Limits => field ??= Polytope.FromInequalities(Hx.Beside(Hu), Vector<double>.Build.Dense(Hx.RowCount, 1));

    /// <summary>Whether a result for this plant can be written in format 1.</summary>
    internal bool FitsFormat1 => Math.Max(StateCount, Math.Max(InputCount, G.ColumnCount)) <= SizeLimits.CornerStates && (Gamma is not null || (Definition.Qx ?? Definition.Qu) is null);

    /// <summary>The plant with its vertices moved to <paramref name="scale"/> times their distance from their mean.</summary>
    /// <exception cref="InvalidInputException">The scale is negative or not finite.</exception>
    public Plant WithParameterRange(double scale)
    {
        if (!(scale >= 0 && double.IsFinite(scale)))
        {
            throw new InvalidInputException(FormattableString.Invariant($"The parameter range is scaled by {scale}. Give a finite number from 0 up; 1 is the plant as stated."));
        }

        PerVertex<Matrix<double>>? Scaled(PerVertex<Matrix<double>>? list) =>
            list?.Mean() is { } mean && !list.All(list[0].Equals) ? list.Map(vertex => vertex + ((scale - 1) * (vertex - mean))) : list;

        var given = Definition;
        return new(given with { A = Scaled(given.A)!, B = Scaled(given.B)!, E = Scaled(given.E), C = Scaled(given.C), D = Scaled(given.D) });
    }

    internal Vector<double> Next(Vector<double> x, Vector<double> u, Vector<double> w, double[] xi) => (A.Blend(xi) * x) + (B.Blend(xi) * u) + (E.Blend(xi) * w) + Offset.Blend(xi);

    internal Vector<double> Output(Vector<double> x, Vector<double> u, double[] xi) => (C.Blend(xi) * (x - Centre.X)) + (D.Blend(xi) * (u - Centre.U));

    /// <summary>The largest share of the room up to a limit that a state and an input use.</summary>
    internal double LimitRatio(Vector<double> x, Vector<double> u) => ((Hx * (x - Centre.X)) + (Hu * (u - Centre.U))).DefaultIfEmpty().Max();

    private static string[] Numbered(string letter, int count) => [.. Enumerable.Range(1, count).Select(i => $"{letter}{i}")];

    private static Matrix<double> Reciprocals(IReadOnlyList<double> bounds, int offset, int columns) =>
        Matrix<double>.Build.Dense(bounds.Count, columns, (i, j) => j == offset + i ? 1 / bounds[i] : 0);

    private static Polytope LimitsOf(PlantDefinition given, int n, int m)
    {
        var (xMax, uMax, rows) = (given.XMax ?? [], given.UMax ?? [], (given.Hx ?? given.Hu)?.RowCount ?? 0);
        var (x, u) = (Reciprocals([.. xMax.Select(_ => 1.0)], 0, n + m), Reciprocals([.. uMax.Select(_ => 1.0)], n, n + m));
        return Polytope.FromInequalities(
            Matrices.Stack([x, 0 - x, u, 0 - u, (given.Hx ?? Lmi.Zeros(rows, n)).Beside(given.Hu ?? Lmi.Zeros(rows, m))], n + m),
            Vector<double>.Build.Dense([.. xMax, .. xMax, .. uMax, .. uMax, .. Enumerable.Repeat(1.0, rows)]));
    }

    private static (PerVertex<Matrix<double>> C, PerVertex<Matrix<double>> D) Outputs(PlantDefinition given, int n, int m)
    {
        if (given.Gamma is null)
        {
            return ([Lmi.Zeros(0, n)], [Lmi.Zeros(0, m)]);
        }

        if ((given.C ?? given.D)?[0].RowCount is { } rows)
        {
            return (given.C ?? [Lmi.Zeros(rows, n)], given.D ?? [Lmi.Zeros(rows, m)]);
        }

        var (x, u) = (Weights.Root("Qx", given.Qx ?? Lmi.Zeros(n, n)), Weights.Root("Qu", given.Qu ?? Lmi.Zeros(m, m)));
        return ([Matrices.Stack([x, Lmi.Zeros(u.RowCount, n)], n)], [Matrices.Stack([Lmi.Zeros(x.RowCount, m), u], m)]);
    }
}
