using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>How a model is solved and checked.</summary>
public sealed record SolveOptions
{
    /// <summary>The back end; null for the managed solver. One instance used for a series of models reuses its workspace.</summary>
    public IConicSolver? Solver { get; init; }

    /// <summary>The back end's accuracy and limits.</summary>
    public SolverSettings Settings { get; init; } = new();

    /// <summary>
    /// Set it to have each strict X ≻ 0 solved as X ≽ Margin · I, in your units, wherever that leaves room. Unless it is set, a solve
    /// uses no margin, and only <see cref="Model.ToConic"/>, whose cones cannot be strict, uses the 1e-7 that it reads as.
    /// </summary>
    public double Margin { get => ChosenMargin ?? 1e-7; init => ChosenMargin = Positive(value); }

    /// <summary>The violation that a constraint which is not strict may show at the result, relative to the size of its own terms.</summary>
    public double Tolerance { get; init => field = Positive(value); } = 1e-7;

    internal static SolveOptions Default { get; } = new();

    internal double? ChosenMargin { get; private init; }

    private static double Positive(double value) => value > 0 && double.IsFinite(value)
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, "Give a finite number above 0.");
}
