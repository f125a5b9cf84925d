namespace PdRci.Conic;

/// <summary>A back end that solves conic programs.</summary>
public interface IConicSolver
{
    /// <summary>Solves a program. Reaching a time or iteration limit is a status, not an exception.</summary>
    /// <param name="problem">The program.</param>
    /// <param name="settings">The accuracy and limits, or null for the defaults.</param>
    /// <param name="cancellationToken">Abandons the solve.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default);
}
