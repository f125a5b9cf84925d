namespace PdRci.Conic;

/// <summary>The managed primal-dual interior-point solver.</summary>
public sealed class InteriorPointSolver : IConicSolver
{
    /// <inheritdoc/>
    public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();
}
