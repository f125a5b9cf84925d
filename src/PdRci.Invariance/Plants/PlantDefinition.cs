namespace PdRci.Invariance;

/// <summary>
/// A plant as its user states it, with the members of a problem file. A list of one matrix stands for that matrix at
/// every vertex. <see cref="Plant(PlantDefinition)"/> checks it.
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

    /// <summary>A of x⁺ = Ax + Bu + Ew.</summary>
    public required PerVertex<Matrix<double>> A { get; init; }

    /// <summary>B of x⁺ = Ax + Bu + Ew.</summary>
    public required PerVertex<Matrix<double>> B { get; init; }

    /// <summary>E of x⁺ = Ax + Bu + Ew. It needs <see cref="WMax"/> or <see cref="G"/>.</summary>
    public PerVertex<Matrix<double>>? E { get; init; }

    /// <summary>C of the output z = Cx + Du, whose cost <see cref="Gamma"/> bounds.</summary>
    public PerVertex<Matrix<double>>? C { get; init; }

    /// <summary>D of z = Cx + Du; zero if left out.</summary>
    public PerVertex<Matrix<double>>? D { get; init; }

    /// <summary>The limits |xᵢ| ≤ XMax[i].</summary>
    public IReadOnlyList<double>? XMax { get; init; }

    /// <summary>The limits |uᵢ| ≤ UMax[i].</summary>
    public IReadOnlyList<double>? UMax { get; init; }

    /// <summary>Hx of the further limits Hx·x + Hu·u ≤ 1; zero if left out.</summary>
    public Matrix<double>? Hx { get; init; }

    /// <summary>Hu of the further limits Hx·x + Hu·u ≤ 1; zero if left out.</summary>
    public Matrix<double>? Hu { get; init; }

    /// <summary>The disturbance bound |wᵢ| ≤ WMax[i].</summary>
    public IReadOnlyList<double>? WMax { get; init; }

    /// <summary>The disturbance bound |Gw| ≤ 1, in place of <see cref="WMax"/>.</summary>
    public Matrix<double>? G { get; init; }

    /// <summary>The bound γ on the cost Σ|z|² from any state in the set, without disturbance.</summary>
    public double? Gamma { get; init; }

    /// <summary>The weight in |z|² = xᵀQx·x + uᵀQu·u, in place of C and D; zero if left out.</summary>
    public Matrix<double>? Qx { get; init; }

    /// <summary>The weight of the input; see <see cref="Qx"/>.</summary>
    public Matrix<double>? Qu { get; init; }

    /// <summary>A copy that shares no matrix or list with this one.</summary>
    internal PlantDefinition DeepCopy() => this with
    {
        StateNames = StateNames?.ToArray(),
        InputNames = InputNames?.ToArray(),
        A = A.Map(Matrices.Copy),
        B = B.Map(Matrices.Copy),
        E = E?.Map(Matrices.Copy),
        C = C?.Map(Matrices.Copy),
        D = D?.Map(Matrices.Copy),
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
