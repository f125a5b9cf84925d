using System.Collections.Immutable;

namespace PdRci.Conic;

/// <summary>The outcome of a solve. Its vectors are finite and of full length whatever the status.</summary>
/// <remarks>Short of the tolerance, they hold the best iterate met. All figures are in the problem's own units.</remarks>
public sealed class ConicSolution
{
    /// <summary>What the solve established.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The variables, or the ray when the status is <see cref="SolveStatus.DualInfeasible"/>.</summary>
    public required ImmutableArray<double> X { get; init; }

    /// <summary>The slack, in the cone, with Ax + s = b.</summary>
    public required ImmutableArray<double> S { get; init; }

    /// <summary>The multipliers, in the dual cone, with q + A'z = 0; or the certificate when the status is <see cref="SolveStatus.PrimalInfeasible"/>.</summary>
    public required ImmutableArray<double> Z { get; init; }

    /// <summary>q'x; +∞ when primal infeasible and −∞ when dual infeasible.</summary>
    public double Objective { get; init; }

    /// <summary>The number of steps taken.</summary>
    public int Iterations { get; init; }

    /// <summary>The relative size of Ax + s − b, or of Ax + s for a ray.</summary>
    public double PrimalResidual { get; init; }

    /// <summary>The relative size of q + A'z, or of A'z for a certificate.</summary>
    public double DualResidual { get; init; }

    /// <summary>The relative size of q'x + b'z.</summary>
    public double Gap { get; init; }

    /// <summary>Why the solver stopped, as a sentence.</summary>
    public string Message { get; init; } = "";

    /// <summary>The error that the status of a point rests on. No change of units affects it.</summary>
    internal double Error { get; init; }

    /// <summary>Whether the solve ran into a limit. Null from a back end that is not ours.</summary>
    internal bool? IsAtLimit { get; init; }

    internal Accuracy Accuracy => new(PrimalResidual, DualResidual, Gap);

    internal bool IsDecided => Status is not (SolveStatus.AlmostSolved or SolveStatus.Stopped);

    /// <summary>The same answer for another reason.</summary>
    internal ConicSolution Because(string message, int iterations) => new()
    {
        Status = Status,
        X = X,
        S = S,
        Z = Z,
        Objective = Objective,
        Iterations = iterations,
        PrimalResidual = PrimalResidual,
        DualResidual = DualResidual,
        Gap = Gap,
        Message = message,
        Error = Error,
        IsAtLimit = IsAtLimit,
    };
}
