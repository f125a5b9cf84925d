namespace PdRci.Invariance;

/// <summary>What proves slices that differ, and cannot be found again from them: for each claim, a weight for each row of P(ξ).</summary>
/// <param name="Rows">For each row of the next slice. Weights for the rows of G follow.</param>
/// <param name="Limits">For each limit.</param>
/// <param name="Cost">For the cost bound, if there is one.</param>
internal sealed record SliceMultipliers(IReadOnlyList<double[]> Rows, IReadOnlyList<double[]> Limits, double[]? Cost)
{
    public bool Fit(int rows, int disturbanceRows, int limits) =>
        Rows.Count == rows && Rows.All(weights => weights.Length == rows + disturbanceRows)
        && Limits.Count == limits && Limits.All(weights => weights.Length == rows) && (Cost?.Length ?? rows) == rows;
}
