namespace PdRci.Modeling;

/// <summary>
/// What solving a model gave: <see cref="Solved"/>, <see cref="Feasible"/>, <see cref="Infeasible"/>,
/// <see cref="Unbounded"/> or <see cref="Unsolved"/>. Only the first two have values.
/// </summary>
public abstract class Outcome
{
    private protected Outcome()
    {
    }

    /// <summary>This outcome as <see cref="Solved"/>, for code that cannot go on otherwise.</summary>
    /// <exception cref="InvalidOperationException">The model was not solved. The message says why.</exception>
    public Solved EnsureSolved() => this as Solved ?? throw new InvalidOperationException(ToString());
}
