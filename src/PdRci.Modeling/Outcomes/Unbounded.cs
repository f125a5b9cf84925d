namespace PdRci.Modeling;

/// <summary>The constraints can be met, and the objective improves without limit. Both the point and the ray were checked.</summary>
public sealed class Unbounded : Outcome
{
    private readonly Objective objective;

    internal Unbounded(Objective objective) => this.objective = objective;

    /// <inheritdoc/>
    public override string ToString() =>
        $"Unbounded: {objective.Formula.Brief} can be made arbitrarily {(objective.Sign > 0 ? "small" : "large")}. A constraint is probably missing.";
}
