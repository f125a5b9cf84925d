namespace PdRci.Modeling;

/// <summary>Neither a point that meets the constraints nor a proof that there is none could be confirmed.</summary>
public sealed class Unsolved : Outcome
{
    private readonly PointCheck check;
    private readonly string advice;

    internal Unsolved(string reason, string advice, PointCheck check) => (Reason, this.advice, this.check) = (reason.TrimEnd('.'), advice, check);

    /// <summary>Why there is no verdict.</summary>
    public string Reason { get; }

    /// <summary>How each constraint stands at the solver's best point.</summary>
    public IReadOnlyList<ConstraintCheck> Checks => check.Rows;

    /// <inheritdoc/>
    public override string ToString() =>
        $"Unsolved: {Reason}. {advice}\n{ConstraintCheck.Table([.. Checks.Where(row => !row.Holds).Take(10)])}";
}
