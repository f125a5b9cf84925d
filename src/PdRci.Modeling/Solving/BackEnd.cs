using System.Diagnostics;
using PdRci.Conic;
using PdRci.Conic.Checking;
using PdRci.Conic.Polishing;

namespace PdRci.Modeling;

/// <summary>A conic solver, of which nothing is believed. All solves of one back end share its time limit.</summary>
internal sealed record BackEnd(IConicSolver Solver, SolverSettings Settings, CancellationToken CancellationToken)
{
    private readonly long startTime = Stopwatch.GetTimestamp();

    /// <summary>For solves at a later time, which get the whole time limit each.</summary>
    public bool IsDetached { get; init; }

    /// <param name="problem">The program.</param>
    /// <param name="accepts">The test that a point will have to pass, for solvers that can go on until it does.</param>
    public Answer Solve(ConicProblem problem, Func<double[], bool>? accepts = null)
    {
        var left = IsDetached ? Settings : Settings.Since(startTime);
        var solution = Solver.Solve(problem, left with { Accepts = accepts }, CancellationToken);
        var isAtLimit = solution.IsAtLimit ?? solution.Iterations >= Settings.MaxIterations || (!IsDetached && Settings.Since(startTime).TimeLimit == TimeSpan.Zero);
        return new(problem, solution, RanOut: isAtLimit && !solution.IsDecided, CancellationToken);
    }
}

/// <summary>What a back end said of a program, and how much of that the program's own data confirm.</summary>
/// <param name="Problem">The program.</param>
/// <param name="Solution">The back end's word.</param>
/// <param name="RanOut">Whether it stopped at one of the user's limits, which another solve would overrun.</param>
/// <param name="CancellationToken">Abandons a check.</param>
internal sealed record Answer(ConicProblem Problem, ConicSolution Solution, bool RanOut, CancellationToken CancellationToken)
{
    public double[] X { get; } = Whole(Solution.X, Problem.Q.Length);

    public double[] Z { get; } = Whole(Solution.Z, Problem.B.Length);

    public bool HasPoint => Solution.Status is not (SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible);

    /// <summary>A checked certificate that the program is infeasible, if the back end gave one.</summary>
    public double[]? Certificate => CertificateFor(Problem);

    public bool HasRay => Solution.Status == SolveStatus.DualInfeasible && Polish.Ray(Problem, X, CancellationToken) is not null;

    public string Reason => Solution.Status switch
    {
        SolveStatus.Solved => "the solver's point misses a constraint",
        SolveStatus.PrimalInfeasible => "the solver takes the model for infeasible, but its certificate fails the check",
        SolveStatus.DualInfeasible => "the solver takes the objective for unbounded, but its ray fails the check",
        _ => Solution.Message,
    };

    /// <summary>The same, for another program on the same rows.</summary>
    public double[]? CertificateFor(ConicProblem other) => Solution.Status == SolveStatus.PrimalInfeasible ? Polish.Certificate(other, Z, CancellationToken) : null;

    /// <summary>Whether the multipliers bound the optimum close to the objective at x.</summary>
    public bool ShowsOptimal(double[] x, double tolerance)
    {
        var (z, slack) = (new Multipliers(Problem, Z), new Slack(Problem, x));
        return z.ObjectiveError(slack) <= Referee.ObjectiveTolerances * tolerance && z.IsInCone() && z.IsResolved(slack, Referee.DualShare(tolerance));
    }

    /// <summary>A vector of the wrong length says nothing.</summary>
    private static double[] Whole(System.Collections.Immutable.ImmutableArray<double> vector, int length) =>
        !vector.IsDefault && vector.Length == length ? [.. vector] : [.. Enumerable.Repeat(double.NaN, length)];
}
