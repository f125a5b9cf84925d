namespace PdRci.Invariance;

/// <summary>
/// The discrete model x⁺ = A(ξ)x + B(ξ)u + E(ξ)w + offset(ξ) of a <see cref="PlantDefinition"/>, on x and u themselves. Each M(ξ) is
/// Σ ξₖMᵏ, and ξ may jump anywhere in the unit simplex at each step. A plant copies the matrices it is given; treat
/// those it hands out as read-only.
/// </summary>
public sealed partial class Plant
{
    /// <summary>Checks a definition and makes its plant.</summary>
    /// <exception cref="InvalidInputException">Sizes disagree, a number is not finite, or a bound is missing.</exception>
    public Plant(PlantDefinition definition)
    {
        PlantChecks.Check(Definition = definition.DeepCopy());
        var model = Model = DiscreteModel.Of(Definition);
        var (n, m) = (model.A[0].RowCount, model.B[0].ColumnCount);
        (A, B, E, Offset) = (model.A, model.B, model.E ?? model.A.Map(_ => Lmi.Zeros(n, 0)), model.Offset!.Map(offset => offset.Column(0)));
        (C, D) = Outputs(model, n, m);
        (StateNames, InputNames, Limits) = (model.StateNames!, model.InputNames!, DiscreteModel.Limits(model));
        Box = Definition.Parameters is { } named ? new(named) : null;
        Leaders = [.. Enumerable.Range(0, VertexCount).Select(k => Box?.Leader(k) ?? k)];
        Disturbance = model.WMax is null ? new(model.G ?? Lmi.Zeros(0, 0)) : new DisturbanceBound(Bounds.Of(model.WMin, model.WMax, E[0].ColumnCount));
        G = Disturbance.G;

        var (x, u, choice) = WorkingPoint.Of(this);
        (Centre, CentreChoice) = ((x, u), choice);
        var limits = Matrices.RowsOver(Limits.A, Limits.B - Limits.A.Times(Vector<double>.Build.Dense([.. x, .. u])));
        (Hx, Hu) = (limits.Columns(0, n), limits.Columns(n, m));
        PlantChecks.CheckCostCanEnd(this);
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

    /// <summary>The constant terms.</summary>
    public PerVertex<Vector<double>> Offset { get; }

    /// <summary>
    /// The x̄ and ū that the controller holds and that limits and costs are measured from. It is the stated point if that is an
    /// equilibrium inside the limits, and otherwise one that was found.
    /// </summary>
    public OperatingPoint OperatingPoint => new([.. Centre.X], [.. Centre.U]);

    /// <summary>The output matrices of z = C(x − x̄) + D(u − ū), with no rows if there is no cost bound.</summary>
    public PerVertex<Matrix<double>> C { get; }

    /// <summary>The output matrices of the input, with no rows if there is no cost bound.</summary>
    public PerVertex<Matrix<double>> D { get; }

    /// <summary>The state part of all limits, as Hx(x − x̄) + Hu(u − ū) ≤ 1: the upper and lower bounds on x, those on u, and then the rows.</summary>
    public Matrix<double> Hx { get; }

    /// <summary>The input part of all limits.</summary>
    public Matrix<double> Hu { get; }

    /// <summary>The disturbance bound |Gw| ≤ 1, about the middle of its range; 0×0 if there is no disturbance.</summary>
    public Matrix<double> G { get; }

    /// <summary>The bound on the cost Σ|z|², if there is one.</summary>
    public double? Gamma => Definition.Gamma;

    /// <summary>Whether each limit comes with its mirror image about the operating point.</summary>
    public bool HasSymmetricLimits
    {
        get
        {
            var rows = Hx.Beside(Hu).ToRowArrays();
            return rows.All(row => rows.Any(other => row.Zip(other).All(pair => Math.Abs(pair.First + pair.Second) <= 1e-12 * Math.Abs(pair.First))));
        }
    }

    /// <summary>The definition of the discrete model.</summary>
    internal PlantDefinition Model { get; }

    /// <summary>Null unless the parameters have names.</summary>
    internal ParameterBox? Box { get; }

    /// <summary>For each vertex, the first that the controller cannot tell from it.</summary>
    internal int[] Leaders { get; init; }

    internal DisturbanceBound Disturbance { get => field ??= new(G); private init; }

    /// <summary>The <see cref="OperatingPoint"/>.</summary>
    internal (Vector<double> X, Vector<double> U) Centre { get; }

    internal PointChoice CentreChoice { get; }

    /// <summary>Whether the mirror image of every run is a run too.</summary>
    internal bool IsOdd => Offset.Append(Disturbance.Middle).Append(Centre.X).Append(Centre.U).All(own => own.All(entry => entry == 0));

    /// <summary>The limits on (x, u) as they were stated, with no rounding, in the order of <see cref="Hx"/>.</summary>
    internal Polytope Limits { get => field ??= Polytope.FromInequalities(Hx.Beside(Hu), Vector<double>.Build.Dense(Hx.RowCount, 1)); private init; }

    /// <summary>Whether it is stated as the first release took plants, but for its size and its weights.</summary>
    internal bool IsInFirstForm => Definition.HasFirstKeys && Centred(isFree: false).UnlimitedState is null;

    /// <summary>Whether a result for this plant can be written in format 1.</summary>
    internal bool FitsFormat1 =>
        IsInFirstForm && Math.Max(StateCount, Math.Max(InputCount, G.ColumnCount)) <= SizeLimits.CornerStates && (Gamma is not null || (Definition.Qx ?? Definition.Qu) is null);

    /// <summary>The weights ξ of the vertices, for a value of each named parameter, or of each that is measured. Without names, the values are ξ itself.</summary>
    /// <exception cref="ArgumentException">The values are too few, too many or out of range.</exception>
    public double[] Xi(params IReadOnlyList<double> values) => Box?.Xi(values) ?? SimplexGrid.Checked(VertexCount == 1 && values.Count == 0 ? [1] : values, VertexCount);

    /// <summary>The plant with its vertices moved to <paramref name="scale"/> times their distance from their mean. With named parameters, each range is scaled about its middle.</summary>
    /// <exception cref="InvalidInputException">The scale is negative or not finite.</exception>
    public Plant WithParameterRange(double scale)
    {
        if (!(scale >= 0 && double.IsFinite(scale)))
        {
            throw new InvalidInputException(FormattableString.Invariant($"The parameter range is scaled by {scale}. Give a finite number from 0 up; 1 is the plant as stated."));
        }

        if (Box is not { } box)
        {
            return new(Definition.MapVarying(list => list.Mean() is var mean && list.All(list[0].Equals) ? list : list.Map(vertex => vertex + ((scale - 1) * (vertex - mean)))));
        }

        var shares = new ParameterBox([.. box.Parameters.Select(own => own with { Min = (1 - scale) / 2, Max = (1 + scale) / 2 })]);
        return new(Definition.MapVarying(list => list.All(list[0].Equals) ? list : PerVertex.Of(list.Count, k => list.Blend(box.Weights(shares.Corner(k))))) with
        {
            Parameters = [.. box.Parameters.Zip(shares.Parameters, (own, share) => own with { Min = own.At(share.Min), Max = own.At(share.Max) })],
        });
    }

    /// <summary>Values of ξ that the plant can have: the vertices, and a grid of at most about so many points. Its weights are exact.</summary>
    internal IEnumerable<double[]> Grid(int points) => Box is { } box
        ? box.Grid(1 << int.Log2(Math.Max(1, (int)Math.Pow(points, 1.0 / box.Parameters.Count) - 1)))
        : SimplexGrid.Points(VertexCount, 1 << int.Log2(SimplexGrid.LargestDegree(VertexCount, 1, points, points)));

    internal Vector<double> Next(Vector<double> x, Vector<double> u, Vector<double> w, double[] xi) => (A.Blend(xi) * x) + B.Blend(xi).Times(u) + E.Blend(xi).Times(w) + Offset.Blend(xi);

    internal Vector<double> Output(Vector<double> x, Vector<double> u, double[] xi) => C.Blend(xi).Times(x - Centre.X) + D.Blend(xi).Times(u - Centre.U);

    /// <summary>The largest share of the room up to a limit that a state and an input use.</summary>
    internal double LimitRatio(Vector<double> x, Vector<double> u) => (Hx.Times(x - Centre.X) + Hu.Times(u - Centre.U)).DefaultIfEmpty().Max();

    private static (PerVertex<Matrix<double>> C, PerVertex<Matrix<double>> D) Outputs(PlantDefinition model, int n, int m)
    {
        PerVertex<Matrix<double>> Everywhere(Matrix<double> matrix) => model.A.Map(_ => matrix);
        if (model.Gamma is null)
        {
            return (Everywhere(Lmi.Zeros(0, n)), Everywhere(Lmi.Zeros(0, m)));
        }

        if ((model.C ?? model.D)?[0].RowCount is { } rows)
        {
            return (model.C ?? Everywhere(Lmi.Zeros(rows, n)), model.D ?? Everywhere(Lmi.Zeros(rows, m)));
        }

        var (x, u) = (Weights.Root("Qx", model.Qx ?? Lmi.Zeros(n, n)), model.Qu is null ? Lmi.Zeros(0, m) : Weights.Root("Qu", model.Qu));
        return (Everywhere(Matrices.Stack([x, Lmi.Zeros(u.RowCount, n)], n)), Everywhere(Matrices.Stack([Lmi.Zeros(x.RowCount, m), u], m)));
    }
}
