using System.Diagnostics;

namespace PdRci.Conic;

/// <summary>The accuracy and the limits of a solve.</summary>
public sealed record SolverSettings
{
    internal static SolverSettings Default { get; } = new();

    /// <summary>The relative accuracy of a solved point, between 0 and 1. The default is 1e-8.</summary>
    public double Tolerance
    {
        get;
        init => field = value is > 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "The tolerance must lie between 0 and 1, such as 1e-8.");
    } = 1e-8;

    /// <summary>The most iterations of each attempt, of which a program in doubt gets up to three. The default is 200.</summary>
    public int MaxIterations
    {
        get;
        init => field = value >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MaxIterations), value, "The iteration limit must be 0 or more.");
    } = 200;

    /// <summary>The longest time to take. The default is no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is null || value >= TimeSpan.Zero
            ? value
            : throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "The time limit must not be negative. Use null for no limit.");
    }

    /// <summary>The most threads that one solve may use. The default is 1.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "The number of threads must be 1 or more.");
    } = 1;

    /// <summary>Whether 32 digits are used to polish a certificate, and to solve again a small program that double precision leaves in doubt. The default is true.</summary>
    public bool ExtendedPrecision { get; init; } = true;

    /// <summary>Receives each iterate's figures, from solvers that can give them.</summary>
    public IProgress<SolverIteration>? Progress { get; init; }

    /// <summary>A caller's own test of a point, in place of the usual one, so that the solver goes on until it is met.</summary>
    internal Func<double[], bool>? Accepts { get; init; }

    /// <summary>A further test, of z, for a caller to whom z is the point.</summary>
    internal Func<double[], bool>? AcceptsMultipliers { get; init; }

    /// <summary>These settings with the time that is left since a timestamp.</summary>
    internal SolverSettings Since(long startTime) =>
        TimeLimit - Stopwatch.GetElapsedTime(startTime) is { } left ? this with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero } : this;
}
