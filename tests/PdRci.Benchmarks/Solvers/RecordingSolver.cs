using PdRci.Conic;
using PdRci.Invariance;

namespace PdRci.Benchmarks.Solvers;

/// <summary>Keeps the programs that a synthesis solves.</summary>
internal sealed class RecordingSolver : IConicSolver
{
    private readonly InteriorPointSolver _solver = new();
    private readonly List<ConicProblem> _solved = [];

    /// <summary>The programs of the paper's method on a plant, without those that proved infeasible.</summary>
    public static List<ConicProblem> PaperPrograms(string plantFile, SynthesisOptions? options = null)
    {
        var recorder = new RecordingSolver();
        Synthesis.Run(ProblemFile.Load(plantFile), (options ?? new()) with { Method = SynthesisMethod.Paper, Solver = recorder, Threads = 1 });
        return recorder._solved;
    }

    public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default)
    {
        var solution = _solver.Solve(problem, settings, cancellationToken);
        if (solution.Status != SolveStatus.PrimalInfeasible)
        {
            _solved.Add(problem);
        }

        return solution;
    }
}
