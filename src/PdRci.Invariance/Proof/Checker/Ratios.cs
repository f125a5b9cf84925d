namespace PdRci.Invariance;

/// <summary>Proved upper bounds on the next state against the set, on the limits, and on the cost function.</summary>
internal sealed record Ratios(double Invariance, double Limit, double CostLevel)
{
    public static Ratios None { get; } = new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>The ξ at which the next state came out farthest.</summary>
    public double[]? WorstXi { get; init; }

    public Ratios Max(Ratios other) =>
        new(Math.Max(Invariance, other.Invariance), Math.Max(Limit, other.Limit), Math.Max(CostLevel, other.CostLevel)) { WorstXi = other.Invariance > Invariance ? other.WorstXi : WorstXi };
}
