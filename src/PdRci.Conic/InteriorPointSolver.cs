using System.Diagnostics;
using PdRci.Conic.Analysis;
using PdRci.Conic.Checking;
using PdRci.Conic.Extended;
using PdRci.Conic.InteriorPoint;

namespace PdRci.Conic;

/// <summary>The managed primal-dual interior-point solver.</summary>
/// <remarks>
/// An instance keeps the analysis and memory of its last problem, so use one for a run of problems with the same pattern.
/// It may be called from several threads at once. Results do not depend on earlier solves or on the number of threads.
/// </remarks>
public sealed class InteriorPointSolver : IConicSolver
{
    private Workspace? _idle;

    /// <inheritdoc/>
    /// <exception cref="InsufficientMemoryException">The problem is too large for this machine.</exception>
    public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        cancellationToken.ThrowIfCancellationRequested();
        var startTime = Stopwatch.GetTimestamp();
        settings ??= SolverSettings.Default;
        if (DualForm.Solve(problem, this, settings, startTime, cancellationToken) is { } cheaper)
        {
            return cheaper;
        }

        var workspace = Interlocked.Exchange(ref _idle, null);
        if (workspace is null || !workspace.Fits(problem))
        {
            workspace = new Workspace(problem, workspace);
        }

        // Each attempt costs more than the one before, and the same checks decide on all. A large program does not pay twice for its last digits.
        var referee = new Referee(problem, workspace.Equilibrate(problem), settings, startTime, cancellationToken);
        var solution = workspace.SolveDirectly(referee, cancellationToken) ?? workspace.Solve(referee = referee.Next(referee.Units), cancellationToken);
        if (referee.Doubts(solution) && (solution.Status != SolveStatus.AlmostSolved || SecondOpinion.IsSmall(problem)))
        {
            referee = referee.InNaturalUnits();
            solution = referee.Better(solution, workspace.Solve(referee, cancellationToken));
        }

        Volatile.Write(ref _idle, workspace);
        return SecondOpinion.On(solution, referee, cancellationToken);
    }
}
