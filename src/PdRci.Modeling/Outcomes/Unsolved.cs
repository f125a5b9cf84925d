namespace PdRci.Modeling;

/// <summary>The solver found neither a point that meets the constraints nor a proof that there is none.</summary>
public sealed class Unsolved : Outcome
{
    private readonly PointCheck check;

    internal Unsolved(string reason, PointCheck check) => (Reason, this.check) = (reason.TrimEnd('.'), check);

    /// <summary>Why the solver stopped.</summary>
    public string Reason { get; }

    /// <summary>How each constraint stands at the solver's best point.</summary>
    public IReadOnlyList<ConstraintCheck> Checks => check.Rows;

    /// <inheritdoc/>
    public override string ToString() =>
        $"Unsolved: {Reason}. The model may be barely feasible or badly scaled.\n{ConstraintCheck.Table([.. Checks.Where(row => !row.Holds).Take(10)])}";
}
