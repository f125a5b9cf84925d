namespace PdRci.Invariance;

/// <summary>How a set iteration ended.</summary>
public enum BaselineStatus
{
    /// <summary>A further step would cut off less than 1e-8 of the set's width.</summary>
    Converged,

    /// <summary>The budget ran out, or the run was cancelled. The set holds the true one, and is not invariant.</summary>
    NotConverged,

    /// <summary>No such set exists, or none with any volume.</summary>
    Empty,
}

/// <summary>The last iterate of a set iteration.</summary>
/// <param name="Status">How the iteration ended.</param>
/// <param name="Set">The iterate, with one row for each facet once a step was taken. One-sided limits can leave it unbounded.</param>
/// <param name="Steps">The number of steps taken.</param>
public sealed record BaselineResult(BaselineStatus Status, Polytope Set, int Steps);

/// <summary>The work that a set iteration may do. It counts no time, so results are repeatable.</summary>
public sealed record BaselineBudget
{
    /// <summary>The most steps.</summary>
    public int Steps { get; init; } = 500;

    /// <summary>The iteration stops once the set has more facets than this.</summary>
    public int Facets { get; init; } = 5000;

    /// <summary>The iteration of a gain also stops once its linear programs have taken so many multiplications.</summary>
    internal long Work { get; init; } = long.MaxValue;
}
