using PdRci.Conic.Analysis;
using PdRci.Conic.Checking;
using PdRci.Conic.Direct;
using PdRci.Conic.Scaling;

namespace PdRci.Conic.InteriorPoint;

/// <summary>All that depends only on a problem's pattern: the analysis, and the memory of every iteration.</summary>
internal sealed unsafe class Workspace
{
    private readonly Cone[] _cones;
    private readonly Decomposition _decomposition;
    private readonly Equilibration _equilibration;
    private readonly Arena _arena;
    private readonly Team _team = new();

    /// <summary>Each method takes its memory when it is first needed.</summary>
    private (ScaledProblem Scaled, NormalEquations Equations, HomogeneousMethod Method)? _embedding;
    private DirectMethod? _direct;

    /// <summary>Analyses a problem, taking over the memory of a workspace that is no longer wanted.</summary>
    public Workspace(ConicProblem problem, Workspace? discarded)
    {
        _arena = discarded?._arena ?? new Arena();
        _arena.Reset();
        _cones = problem.Cones.ToArray();
        _decomposition = new Decomposition(problem);
        _equilibration = new Equilibration(_decomposition);
    }

    public bool Fits(ConicProblem problem) =>
        problem.Cones.SequenceEqual(_cones)
        && problem.A.ColumnStarts.SequenceEqual(_decomposition.A.ColumnStarts)
        && problem.A.RowIndices.SequenceEqual(_decomposition.A.RowIndices)
        && _decomposition.HasSameOccupiedRows(problem);

    public Units Equilibrate(ConicProblem problem) => _equilibration.Fit(problem);

    /// <summary>Null unless the direct method suits the program, and decides it or reaches a limit.</summary>
    public ConicSolution? SolveDirectly(Referee referee, CancellationToken cancellationToken)
    {
        if (!referee.HasCost || !DirectMethod.Suits(_decomposition))
        {
            return null;
        }

        Prepare(referee, cancellationToken);
        var solution = (_direct ??= new(_decomposition, _arena, _team)).Solve(referee, cancellationToken);
        GC.KeepAlive(_arena);
        return solution;
    }

    public ConicSolution Solve(Referee referee, CancellationToken cancellationToken)
    {
        Prepare(referee, cancellationToken);
        var (scaled, equations, method) = _embedding ??= NewEmbedding();
        scaled.Load(referee.Problem, referee.Units);
        equations.Load(scaled.EntriesOfA);
        var solution = method.Solve(referee, cancellationToken);

        // Only raw pointers lead into the arena while a method runs.
        GC.KeepAlive(_arena);
        return solution;
    }

    private void Prepare(Referee referee, CancellationToken cancellationToken)
    {
        _team.Threads = referee.Settings.Threads;
        _team.MustStop = () => cancellationToken.IsCancellationRequested || referee.IsOutOfTime;
        if (_embedding is not null || _direct is not null)
        {
            _arena.ClearNumbers();
        }
    }

    private (ScaledProblem, NormalEquations, HomogeneousMethod) NewEmbedding()
    {
        var layout = new Layout(_decomposition, _arena, _team);
        var (scaled, equations) = (new ScaledProblem(_decomposition, layout, _arena), new NormalEquations(_decomposition.A.Columns, layout, _arena, _team));
        return (scaled, equations, new(scaled, equations, _arena));
    }
}
