namespace PdRci.Invariance;

/// <summary>What the left side of a plant's equation is.</summary>
public enum TimeDomain
{
    /// <summary>The next state.</summary>
    Discrete,

    /// <summary>dx/dt.</summary>
    Continuous,
}

/// <summary>How a plant in continuous time is sampled.</summary>
public enum Discretization
{
    /// <summary>Exactly, with the input and the disturbance held over a sample.</summary>
    Zoh,

    /// <summary>By one step of Euler's method.</summary>
    Euler,
}

/// <summary>A state and an input. An empty list stands for zeros.</summary>
public sealed record OperatingPoint(IReadOnlyList<double> X, IReadOnlyList<double> U);

/// <summary>
/// The plant x⁺ − x̄ = A(x − x̄) + B(u − ū) + Ew + offset as its user states it, with the members of a problem file. A list of one matrix stands
/// for that matrix at every vertex, and a list of one bound for that bound on every entry. <see cref="Plant(PlantDefinition)"/> checks it.
/// </summary>
public sealed record PlantDefinition
{
    /// <summary>A name for reports.</summary>
    public string Name { get; init; } = "plant";

    /// <summary>Any text for reports.</summary>
    public string Description { get; init; } = "";

    /// <summary>One name for each state; x1, x2, … if left out.</summary>
    public IReadOnlyList<string>? StateNames { get; init; }

    /// <summary>One name for each input; u1, u2, … if left out.</summary>
    public IReadOnlyList<string>? InputNames { get; init; }

    /// <summary>Discrete if left out.</summary>
    public TimeDomain? Time { get; init; }

    /// <summary>The time between two samples, which continuous time needs.</summary>
    public double? SampleTime { get; init; }

    /// <summary>For continuous time; a zero-order hold if left out.</summary>
    public Discretization? Discretization { get; init; }

    /// <summary>Named parameters. The vertices are then the corners of their box, as <see cref="PlantParameter.AtCorners"/> lists them.</summary>
    public IReadOnlyList<PlantParameter>? Parameters { get; init; }

    /// <summary>The x̄ and ū about which the model was linearised; 0 if left out.</summary>
    public OperatingPoint? OperatingPoint { get; init; }

    /// <summary>The constant term, as a column.</summary>
    public PerVertex<Matrix<double>>? Offset { get; init; }

    /// <summary>A of x⁺ = Ax + Bu + Ew.</summary>
    public required PerVertex<Matrix<double>> A { get; init; }

    /// <summary>B of x⁺ = Ax + Bu + Ew. Leave it out for a plant with no input.</summary>
    public PerVertex<Matrix<double>> B { get; init; } = [Lmi.Zeros(0, 0)];

    /// <summary>E of x⁺ = Ax + Bu + Ew. It needs <see cref="WMax"/> or <see cref="G"/>.</summary>
    public PerVertex<Matrix<double>>? E { get; init; }

    /// <summary>C of the output z = Cx + Du, whose cost <see cref="Gamma"/> bounds.</summary>
    public PerVertex<Matrix<double>>? C { get; init; }

    /// <summary>D of z = Cx + Du; zero if left out.</summary>
    public PerVertex<Matrix<double>>? D { get; init; }

    /// <summary>The lower limits on x itself; −<see cref="XMax"/> if left out. An infinite one is no limit.</summary>
    public IReadOnlyList<double>? XMin { get; init; }

    /// <summary>The upper limits on x itself.</summary>
    public IReadOnlyList<double>? XMax { get; init; }

    /// <summary>The lower limits on u itself; −<see cref="UMax"/> if left out.</summary>
    public IReadOnlyList<double>? UMin { get; init; }

    /// <summary>The upper limits on u itself.</summary>
    public IReadOnlyList<double>? UMax { get; init; }

    /// <summary>The largest change of u in one step. The last input then becomes further states, after the plant's own.</summary>
    public IReadOnlyList<double>? DuMax { get; init; }

    /// <summary>Hx of the further limits Hx·x + Hu·u ≤ h; zero if left out.</summary>
    public Matrix<double>? Hx { get; init; }

    /// <summary>Hu of the further limits Hx·x + Hu·u ≤ h; zero if left out.</summary>
    public Matrix<double>? Hu { get; init; }

    /// <summary>The right-hand side h of those limits; ones if left out.</summary>
    public IReadOnlyList<double>? H { get; init; }

    /// <summary>The lower bounds on w; −<see cref="WMax"/> if left out.</summary>
    public IReadOnlyList<double>? WMin { get; init; }

    /// <summary>The upper bounds on w.</summary>
    public IReadOnlyList<double>? WMax { get; init; }

    /// <summary>The disturbance bound |Gw| ≤ 1, in place of <see cref="WMax"/>.</summary>
    public Matrix<double>? G { get; init; }

    /// <summary>The bound γ on the cost Σ|z|² from any state in the set, without disturbance.</summary>
    public double? Gamma { get; init; }

    /// <summary>The weight in |z|² = xᵀQx·x + uᵀQu·u, in place of C and D; zero if left out.</summary>
    public Matrix<double>? Qx { get; init; }

    /// <summary>The weight of the input; see <see cref="Qx"/>.</summary>
    public Matrix<double>? Qu { get; init; }

    /// <summary>The entries that a file gave as text, to be written back so.</summary>
    internal IReadOnlyDictionary<(string Key, int Row, int Column), string>? Formulas { get; init; }

    /// <summary>The matrices that may differ between the vertices, under their keys.</summary>
    internal (string Key, PerVertex<Matrix<double>>? List)[] Varying =>
        [("A", A), ("B", B[0].ColumnCount > 0 ? B : null), ("E", E), ("C", C), ("D", D), ("offset", Offset)];

    internal int VertexCount => Parameters is { } named ? 1 << named.Count : Varying.Max(own => own.List?.Count ?? 0);

    internal bool IsContinuous => Time == TimeDomain.Continuous;

    /// <summary>Whether it keeps to the keys of the first release, in the forms that those had.</summary>
    internal bool HasFirstKeys =>
        new object?[] { Time, Parameters, OperatingPoint, Offset, XMin, UMin, DuMax, H, WMin, Formulas }.All(member => member is null)
        && new[] { (XMax, A[0].RowCount), (UMax, B[0].ColumnCount), (WMax, E?[0].ColumnCount ?? 0) }.All(bounds => bounds.Item1 is not { } list || (list.Count == bounds.Item2 && list.All(double.IsFinite)))
        && B[0].ColumnCount > 0;

    /// <summary>The same with a change to each of the matrices that may differ between the vertices.</summary>
    internal PlantDefinition MapVarying(Func<PerVertex<Matrix<double>>, PerVertex<Matrix<double>>> change)
    {
        PerVertex<Matrix<double>>? Changed(PerVertex<Matrix<double>>? list) => list is null ? null : change(list);
        return this with { A = change(A), B = change(B), E = Changed(E), C = Changed(C), D = Changed(D), Offset = Changed(Offset) };
    }

    /// <summary>A copy that shares no matrix or list with this one.</summary>
    internal PlantDefinition DeepCopy() => MapVarying(list => list.Map(Matrices.Copy)) with
    {
        StateNames = StateNames?.ToArray(),
        InputNames = InputNames?.ToArray(),
        Parameters = Parameters is { Count: > 0 } ? [.. Parameters] : null,
        OperatingPoint = OperatingPoint is var (x, u) ? new([.. x], [.. u]) : null,
        XMin = XMin?.ToArray(),
        UMin = UMin?.ToArray(),
        WMin = WMin?.ToArray(),
        DuMax = DuMax?.ToArray(),
        H = H?.ToArray(),
        XMax = XMax?.ToArray(),
        UMax = UMax?.ToArray(),
        WMax = WMax?.ToArray(),
        Hx = Hx?.Copy(),
        Hu = Hu?.Copy(),
        G = G?.Copy(),
        Qx = Qx?.Copy(),
        Qu = Qu?.Copy(),
    };
}
