namespace PdRci.Invariance;

/// <summary>
/// The slices S(ξ) = {x : |P(ξ)W⁻¹x| ≤ 1} with the gain u = K(ξ)x: all that a controller needs at run time. Only
/// <see cref="Verifier"/> says whether they are invariant. The set copies the matrices it is given; treat those it
/// hands out as read-only.
/// </summary>
public sealed class ScheduledSet
{
    private readonly Lazy<Polytope> intersection;

    /// <summary>Makes a set from one P, K and optionally Q for each vertex of the plant.</summary>
    /// <exception cref="InvalidInputException">The sizes or the numbers of matrices disagree.</exception>
    public ScheduledSet(PerVertex<Matrix<double>> P, Matrix<double> W, PerVertex<Matrix<double>> K, PerVertex<Matrix<double>>? Q = null)
    {
        var n = Math.Max(1, W.RowCount);
        CheckSizes("W", [W], 1, n, n);
        CheckSizes("P", P, P.Count, Math.Max(1, P[0].RowCount), n);
        CheckSizes("K", K, P.Count, Math.Max(1, K[0].RowCount), n);
        CheckSizes("Q", Q, P.Count, n, n);
        (this.P, this.W, this.K, this.Q) = (P.Map(Matrices.Copy), W.Copy(), K.Map(Matrices.Copy), Q?.Map(Matrices.Copy));

        IsParameterIndependent = this.P.All(this.P[0].Equals);
        var inverse = this.W.IsFinite() ? this.W.TryInvert() : null;
        var rows = inverse is null ? null : this.P.Map(p => p * inverse);
        F = rows is not null && rows.All(Matrices.IsFinite) ? rows : null;
        intersection = new(() => F is null ? Nothing() : Polytope.Symmetric(IntersectionRows));
    }

    /// <summary>The rows of the slice at each vertex, before W⁻¹.</summary>
    public PerVertex<Matrix<double>> P { get; }

    /// <summary>The linear map that all slices share.</summary>
    public Matrix<double> W { get; }

    /// <summary>The gain at each vertex.</summary>
    public PerVertex<Matrix<double>> K { get; }

    /// <summary>With a cost bound, the matrices for which xᵀQ(ξ)⁻¹x bounds the cost from x.</summary>
    public PerVertex<Matrix<double>>? Q { get; }

    /// <summary>Whether all slices are the same.</summary>
    public bool IsParameterIndependent { get; }

    /// <summary>
    /// The states that lie in every slice: the set to use when ξ depends on the state or is not known in advance.
    /// It is empty if W is singular, or P or W is not finite.
    /// </summary>
    public Polytope Intersection => intersection.Value;

    /// <summary>What proves slices that differ, if the set has kept it.</summary>
    internal SliceMultipliers? Multipliers { get; init; }

    /// <summary>PᵏW⁻¹, or null where that has no meaning.</summary>
    internal PerVertex<Matrix<double>>? F { get; }

    /// <summary>The rows f of the intersection |fx| ≤ 1.</summary>
    internal Matrix<double> IntersectionRows => IsParameterIndependent ? F![0] : Matrices.Stack(F!, W.RowCount);

    /// <summary>K(ξ) = Σ ξₖKᵏ.</summary>
    /// <param name="xi">One weight for each vertex: none negative, with sum 1.</param>
    public Matrix<double> Gain(IEnumerable<double> xi) => K.Blend(SimplexGrid.Checked(xi, K.Count));

    /// <summary>The slice S(ξ). Its rows are those of P(ξ)W⁻¹, then their negatives.</summary>
    /// <param name="xi">One weight for each vertex: none negative, with sum 1.</param>
    public Polytope Slice(IEnumerable<double> xi)
    {
        var weights = SimplexGrid.Checked(xi, K.Count);
        return F is null || IsParameterIndependent ? Intersection : Polytope.Symmetric(F.Blend(weights));
    }

    /// <summary>Whether a state lies in the intersection, to round-off.</summary>
    public bool Contains(Vector<double> x) => Intersection.Contains(x);

    /// <summary>Whether a state lies in the slice at ξ, to round-off.</summary>
    public bool Contains(Vector<double> x, IEnumerable<double> xi) => Slice(xi).Contains(x);

    private static void CheckSizes(string key, PerVertex<Matrix<double>>? list, int count, int rows, int columns)
    {
        if (list is not null && list.Count != count)
        {
            throw PlantChecks.Fault(key, $"The set has {count} of P but {list.Count} of {key}. Give one of each for every vertex.");
        }

        if (list?.FirstOrDefault(matrix => matrix.RowCount != rows || matrix.ColumnCount != columns) is { } wrong)
        {
            throw PlantChecks.Fault(key, $"{key} holds a {wrong.Size()} matrix where {rows}×{columns} is needed. Give it one column for each state, and the same size at every vertex.");
        }
    }

    private Polytope Nothing() => Polytope.FromInequalities(Lmi.Zeros(1, W.RowCount), Vector<double>.Build.Dense(1, -1));
}
