using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>How a model is solved and checked.</summary>
public sealed record SolveOptions
{
    /// <summary>The back end; null for the managed solver. One instance used for a series of models reuses its workspace.</summary>
    public IConicSolver? Solver { get; init; }

    /// <summary>The back end's accuracy and limits.</summary>
    public SolverSettings Settings { get; init; } = new();

    /// <summary>A strict X ≻ 0 is solved as X ≽ Margin · I. It is widened if the result is not strict, and narrowed if it leaves no room.</summary>
    public double Margin { get; init => field = Positive(value); } = 1e-7;

    /// <summary>The violation that a constraint which is not strict may show at the result, relative to the size of its own terms.</summary>
    public double Tolerance { get; init => field = Positive(value); } = 1e-7;

    internal static SolveOptions Default { get; } = new();

    private static double Positive(double value) => value > 0 && double.IsFinite(value)
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, "Give a finite number above 0.");
}
