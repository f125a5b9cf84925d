namespace PdRci.Modeling;

/// <summary>A value that a search reached, with the outcome of the model that it rests on.</summary>
/// <param name="Value">The bound, the order or the linearisation point.</param>
/// <param name="Outcome"><see cref="Feasible"/> if the search succeeded; otherwise why it did not.</param>
public sealed record Found<T>(T Value, Outcome Outcome)
{
    /// <summary>Whether a bisection ended at one of the bounds that it was given, so that the true limit may lie beyond it.</summary>
    public bool IsAtBound { get; init; }

    /// <summary>Whether the search met an <see cref="Unsolved"/> model and took it for infeasible, so that a better value may exist.</summary>
    public bool PassedUnsolved { get; init; }

    /// <summary>The value and its outcome, and any reason to doubt that it is the limit.</summary>
    public override string ToString() => Invariant($"{Value}: {Outcome}")
        + (IsAtBound ? "\nThe search ended at a bound that it was given. Widen the range." : "")
        + (PassedUnsolved ? "\nAn unsolved model was taken for infeasible, so a better value may exist." : "");
}
