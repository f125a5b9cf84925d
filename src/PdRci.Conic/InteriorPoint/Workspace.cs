using PdRci.Conic.Analysis;
using PdRci.Conic.Checking;
using PdRci.Conic.Scaling;

namespace PdRci.Conic.InteriorPoint;

/// <summary>All that depends only on a problem's pattern: the analysis, and the memory of every iteration.</summary>
internal sealed unsafe class Workspace
{
    private readonly Cone[] _cones;
    private readonly Decomposition _decomposition;
    private readonly Equilibration _equilibration;
    private readonly ScaledProblem _scaled;
    private readonly NormalEquations _equations;
    private readonly HomogeneousMethod _method;
    private readonly Arena _arena;
    private readonly Team _team = new();

    /// <summary>Analyses a problem, taking over the memory of a workspace that is no longer wanted.</summary>
    public Workspace(ConicProblem problem, Workspace? discarded)
    {
        _arena = discarded?._arena ?? new Arena();
        _arena.Reset();
        _cones = problem.Cones.ToArray();
        _decomposition = new Decomposition(problem);
        _equilibration = new Equilibration(_decomposition);
        var layout = new Layout(_decomposition, _arena, _team);
        _scaled = new ScaledProblem(_decomposition, layout, _arena);
        _equations = new NormalEquations(problem.A.Columns, layout, _arena, _team);
        _method = new HomogeneousMethod(_scaled, _equations, _arena);
    }

    public bool Fits(ConicProblem problem) =>
        problem.Cones.SequenceEqual(_cones)
        && problem.A.ColumnStarts.SequenceEqual(_decomposition.A.ColumnStarts)
        && problem.A.RowIndices.SequenceEqual(_decomposition.A.RowIndices)
        && _decomposition.HasSameOccupiedRows(problem);

    public Units Equilibrate(ConicProblem problem) => _equilibration.Fit(problem);

    public ConicSolution Solve(Referee referee, CancellationToken cancellationToken)
    {
        _team.Threads = referee.Settings.Threads;
        _team.MustStop = () => cancellationToken.IsCancellationRequested || referee.IsOutOfTime;
        _arena.ClearNumbers();
        _scaled.Load(referee.Problem, referee.Units);
        _equations.Load(_scaled.EntriesOfA);
        var solution = _method.Solve(referee, cancellationToken);

        // Only raw pointers lead into the arena while the method runs.
        GC.KeepAlive(_arena);
        return solution;
    }
}
