using PdRci.Modeling;

namespace PdRci.Testing.Verdicts;

internal enum Mark
{
    Right,
    Wrong,
    Undecided,
}

/// <summary>A model whose answer is known.</summary>
/// <param name="Name">What a failure calls it.</param>
/// <param name="Model">The model.</param>
/// <param name="Optimum">Its optimum; 0 without an objective, +∞ if it is infeasible and −∞ if it is unbounded.</param>
internal sealed record Case(string Name, Model Model, double Optimum)
{
    public const double Feasible = 0, Infeasible = double.PositiveInfinity, Unbounded = double.NegativeInfinity;

    public bool IsMaximum => Model.ToString().StartsWith("maximise", StringComparison.Ordinal);

    /// <summary>A point that is not claimed to be optimal decides nothing, unless the model has none or it beats the optimum.</summary>
    public Mark Grade(Outcome outcome, double tolerance) => outcome switch
    {
        Solved solved => Grade(solved.Objective, tolerance),
        Modeling.Infeasible => Grade(Infeasible, tolerance),
        Modeling.Unbounded => Grade(Unbounded, tolerance),
        Modeling.Feasible when Optimum == Infeasible => Mark.Wrong,
        _ => Mark.Undecided,
    };

    public Mark Grade(double claimed, double tolerance) =>
        claimed == Optimum || (double.IsFinite(Optimum) && Math.Abs(claimed - Optimum) <= tolerance * Math.Abs(Optimum)) ? Mark.Right : Mark.Wrong;
}
