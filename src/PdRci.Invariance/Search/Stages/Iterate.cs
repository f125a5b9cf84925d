namespace PdRci.Invariance;

/// <summary>Where the stages stand: a design with the linearisation points and multipliers that the next step starts from.</summary>
/// <param name="Design">The set and its gain.</param>
/// <param name="Y">Xᵢ⁻¹W for each row.</param>
/// <param name="CostY">(mean of Qᵏ)⁻¹W.</param>
internal sealed record Iterate(Design Design, Matrix<double>[] Y, Matrix<double> CostY)
{
    /// <summary>The multipliers of each row.</summary>
    public Matrix<double>[] Λ { get; init; } = [];

    /// <summary>The multipliers of each limit.</summary>
    public Matrix<double>[] Π { get; init; } = [];

    /// <summary>The multipliers of the cost bound.</summary>
    public Matrix<double>? Υ { get; init; }

    /// <summary>The cost's linearisation point of the step before. Unlike the new one, it is sure to keep the design feasible.</summary>
    public Matrix<double>? EarlierCostY { get; init; }

    /// <summary>Whether no step has been taken, so that W is only a guess.</summary>
    public bool IsFirst => Λ.Length == 0;

    /// <summary>A singular W or X leaves numbers from which no step can start.</summary>
    public bool IsUsable => Y.Concat(Design.K).Append(CostY).All(Matrices.IsFinite);

    /// <summary>The paper's start, Yᵢ = I.</summary>
    public static Iterate Plain(Plant plant, Matrix<double> P) => Before(plant, P, _ => 1);

    /// <summary>The start for coordinates in which the set is round: W = I and Xᵢ = I/|pᵢ|².</summary>
    public static Iterate Round(Plant plant, Matrix<double> P) => Before(plant, P, p => p * p);

    /// <summary>The point after a step, whose multipliers are still to be set.</summary>
    public Iterate After(Feasible step, PerVertex<Matrix<double>> P, Matrix<double> W, StageTerms variables)
    {
        var (inverse, Q) = (W.Inverse(), variables.Q is null ? null : step[variables.Q]);
        return new(new(P, W, step[variables.Kbar].Map(Kbar => Kbar * inverse), Q), [.. variables.X.Select(X => step[X].Solve(W))], Q?.Mean().Solve(W) ?? W)
        {
            EarlierCostY = Q is null ? null : CostY,
        };
    }

    /// <summary>The multiplier of an idle facet tends to 0, from where it could never return. The floor stays above the margin of the strict LMIs.</summary>
    public static Matrix<double> Floored(Vector<double> multipliers) =>
        Matrix<double>.Build.DenseOfDiagonalVector(multipliers.PointwiseMaximum(Math.Max(1e-5 * multipliers.Maximum(), 1e-12)));

    private static Iterate Before(Plant plant, Matrix<double> P, Func<Vector<double>, double> scale)
    {
        var identity = Lmi.Eye(plant.StateCount);
        var design = Design.Common(P, PerVertex.Of(plant.VertexCount, _ => Lmi.Zeros(plant.InputCount, plant.StateCount)), Q: null);
        return new(design, [.. P.EnumerateRows().Select(p => scale(p) * identity)], identity);
    }
}
