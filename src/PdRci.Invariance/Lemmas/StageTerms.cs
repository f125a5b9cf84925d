namespace PdRci.Invariance;

/// <summary>The data and variables that both of the paper's theorems have. Lists have an entry for each row of P, or for each limit.</summary>
public abstract record StageTerms
{
    private protected StageTerms(Plant plant, int rows, SynthesisOptions options)
    {
        (Plant, Decay) = (plant, options.Decay ?? 1);
        Kbar = Variables.Gains(plant, "Kbar", options.FixedGain, name => Variable.Full(name, plant.InputCount, plant.StateCount));
        X = Variables.Numbered("X", rows, name => Variable.Symmetric(name, plant.StateCount));
        Q = plant.Gamma is null ? null : Variables.Scheduled(plant, "Q", shared: false, name => Variable.Symmetric(name, plant.StateCount));
    }

    /// <summary>The plant in the coordinates of the search, with γ = 1 and one of each pair of mirrored limits.</summary>
    public Plant Plant { get; }

    /// <summary>The user's states are this matrix times those of <see cref="Plant"/>.</summary>
    public Matrix<double> StateUnits { get; internal init; } = Lmi.Zeros(0, 0);

    /// <summary>The user's inputs are this matrix times those of <see cref="Plant"/>.</summary>
    public Matrix<double> InputUnits { get; internal init; } = Lmi.Zeros(0, 0);

    /// <summary>The multiple of the set that its successors must lie in.</summary>
    public double Decay { get; }

    /// <summary>K̄ᵏ = KᵏW.</summary>
    public PerVertex<Affine> Kbar { get; }

    /// <summary>The ellipsoids that hold the successors.</summary>
    public IReadOnlyList<Affine> X { get; }

    /// <summary>The matrices of the cost function; null without a cost bound.</summary>
    public PerVertex<Affine>? Q { get; }

    /// <summary>Xᵢ⁻¹W of the step before.</summary>
    public IReadOnlyList<Matrix<double>> Y { get; internal init; } = [];

    /// <summary>(mean of Qᵏ)⁻¹W of the step before.</summary>
    public Matrix<double> CostY { get; internal init; } = Lmi.Zeros(0, 0);

    /// <summary>The state part of limit j, as a row.</summary>
    public Matrix<double> Hx(int j) => Plant.Hx.Row(j).T;

    /// <summary>The input part of limit j, as a row.</summary>
    public Matrix<double> Hu(int j) => Plant.Hu.Row(j).T;
}

/// <summary>What <see cref="Theorem1"/> is written in.</summary>
public sealed record Stage1Terms : StageTerms
{
    internal Stage1Terms(Plant plant, Matrix<double> P, SynthesisOptions options)
        : base(plant, P.RowCount, options)
    {
        this.P = P;
        W = Variable.Full("W", plant.StateCount, plant.StateCount);
        Φ = Variables.Numbered("φ", P.RowCount, Variable.Scalar);
        Λ = Variables.Diagonals("Λ", P.RowCount, P.RowCount);
        Γ = Variables.Diagonals("Γ", P.RowCount, plant.G.RowCount);
        Π = Variables.Diagonals("Π", plant.Hx.RowCount, P.RowCount);
        Υ = Variable.Diagonal("Υ", P.RowCount);
    }

    /// <summary>The rows of the set |PW⁻¹x| ≤ 1.</summary>
    public Matrix<double> P { get; }

    /// <summary>The map that shapes the set.</summary>
    public Affine W { get; }

    /// <summary>The budgets φᵢ of the multipliers.</summary>
    public IReadOnlyList<Scalar> Φ { get; internal init; }

    /// <summary>How far the budgets may be exceeded: a variable while a start is sought, and then 0.</summary>
    public Scalar Excess { get; internal init; } = 0;

    /// <summary>The multipliers of the set's rows.</summary>
    public IReadOnlyList<Affine> Λ { get; }

    /// <summary>The multipliers of the disturbance's bounds.</summary>
    public IReadOnlyList<Affine> Γ { get; }

    /// <summary>The multipliers of the set's rows in each limit.</summary>
    public IReadOnlyList<Affine> Π { get; }

    /// <summary>The multipliers of the set's rows in the cost bound.</summary>
    public Affine Υ { get; }

    /// <summary>pᵢ.</summary>
    public Matrix<double> Row(int i) => P.Row(i).T;
}

/// <summary>What <see cref="Theorem2"/> is written in. A suffix 0 marks the step before, and a multiplier is Λ = Λ0·D⁻¹.</summary>
public sealed record Stage2Terms : StageTerms
{
    private readonly PerVertex<Affine>[] rows;

    internal Stage2Terms(Plant plant, PerVertex<Matrix<double>> P0, Matrix<double> W, SynthesisOptions options)
        : base(plant, P0[0].RowCount, options)
    {
        var count = P0[0].RowCount;
        (this.P0, this.W) = (P0, W);
        P = Variables.Scheduled(plant, "P", options.ParameterIndependent, name => Variable.Full(name, count, plant.StateCount));
        rows = [.. Enumerable.Range(0, count).Select(i => P.Map(Pk => Pk.Row(i)))];
        (Ψ, T) = (Variables.Numbered("ψ", count, Variable.Scalar), Variables.Numbered("t", plant.Hx.RowCount, Variable.Scalar));
        Γbar = Variables.Diagonals("Γbar", count, plant.G.RowCount);
        (DΛ, DΠ, DΥ) = (Variables.Diagonals("DΛ", count, count), Variables.Diagonals("DΠ", plant.Hx.RowCount, count), Variable.Diagonal("DΥ", count));
    }

    /// <summary>The rows of the slices |PᵏW⁻¹x| ≤ 1.</summary>
    public PerVertex<Affine> P { get; }

    /// <summary>Those rows at the step before.</summary>
    public PerVertex<Matrix<double>> P0 { get; internal init; }

    /// <summary>The map that stage 1 has found.</summary>
    public Matrix<double> W { get; }

    /// <summary>ψᵢ = 1/φᵢ.</summary>
    public IReadOnlyList<Scalar> Ψ { get; }

    /// <summary>The bounds tⱼ on ΣΠⱼ.</summary>
    public IReadOnlyList<Scalar> T { get; }

    /// <summary>ψᵢ²Γᵢ.</summary>
    public IReadOnlyList<Affine> Γbar { get; }

    /// <summary>The multipliers of the set's rows.</summary>
    public IReadOnlyList<Matrix<double>> Λ0 { get; internal init; } = [];

    /// <summary>The multipliers in each limit.</summary>
    public IReadOnlyList<Matrix<double>> Π0 { get; internal init; } = [];

    /// <summary>The multipliers in the cost bound, if there is one.</summary>
    public Matrix<double>? Υ0 { get; internal init; }

    /// <summary>The D of each Λ.</summary>
    public IReadOnlyList<Affine> DΛ { get; }

    /// <summary>The D of each Π.</summary>
    public IReadOnlyList<Affine> DΠ { get; }

    /// <summary>The D of Υ.</summary>
    public Affine DΥ { get; }

    /// <summary>pᵢ at each vertex.</summary>
    public PerVertex<Affine> Row(int i) => rows[i];
}
