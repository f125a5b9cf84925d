using PdRci.Conic.Analysis;
using PdRci.Conic.Checking;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Direct;

/// <summary>
/// Mehrotra's predictor-corrector method on the program itself, in the direction of Helmberg, Kojima and Monteiro. It needs no eigenvectors and
/// keeps a sparse slack sparse, which makes it several times as fast on large blocks. It finds only optima, and leaves every other case to the embedding.
/// </summary>
internal sealed unsafe class DirectMethod
{
    /// <summary>The side from which a block is large, and how many multiplications an iteration of the embedding costs for its cube.</summary>
    private const int LargeSide = 80, ScalingCost = 100;

    /// <summary>More matrices than this are better taken in batches.</summary>
    private const int MostMatrices = 40;

    /// <summary>The share of the way to the boundary that a very short step goes, and that a full one does.</summary>
    private const double ShortStepShare = 0.9, FullStepShare = 0.99;

    /// <summary>It gives up after so many iterations that do not halve the error.</summary>
    private const int Patience = 6;
    private const int MostRetreats = 8, MostRefinements = 2;
    private const double Retreat = 0.85;

    private readonly int _n;
    private readonly List<DirectBlock> _blocks;
    private readonly SparseCholesky _cholesky;
    private readonly double* _entriesOfA, _q, _costUnits, _x, _dx, _rest;

    public DirectMethod(Decomposition decomposition, Arena arena, Team team)
    {
        _n = decomposition.A.Columns;
        _blocks = [.. decomposition.Pieces.Where(piece => piece.Kind == ConeKind.Semidefinite).Select(piece => new DirectMatrix(piece, decomposition, arena, team))];
        _blocks.Add(new DirectScalars(decomposition.Pieces.FindAll(piece => piece.Kind == ConeKind.Nonnegative), arena));

        List<ArraySegment<int>> cliques = [];
        _blocks.ForEach(block => block.AddCliques(cliques));
        var pattern = new FactorPattern(_n, 0, cliques, arena);
        _blocks.ForEach(block => block.Bind(pattern, arena));
        _cholesky = new SparseCholesky(pattern, arena, team);
        _entriesOfA = arena.Doubles(decomposition.A.Values.Length);
        _q = arena.Doubles(_n);
        _costUnits = arena.Doubles(_n);
        _x = arena.Doubles(_n);
        _dx = arena.Doubles(_n);
        _rest = arena.Doubles(_n);
    }

    /// <summary>Whether the program has only matrices and inequalities, and its large blocks would take much of the embedding's time.</summary>
    public static bool Suits(Decomposition decomposition)
    {
        var (matrices, work) = (0, 0.0);
        foreach (var piece in decomposition.Pieces)
        {
            matrices += piece.Kind switch { ConeKind.Semidefinite => 1, ConeKind.Nonnegative => 0, _ => MostMatrices + 1 };
            work += piece.Size >= LargeSide ? ScalingCost * Math.Pow(piece.Size, 3) : 0;
        }

        return matrices <= MostMatrices && work > Math.Pow(decomposition.A.Columns, 3) / 6;
    }

    /// <summary>A confirmed optimum, or the point at which a limit was reached. Null if another method should try.</summary>
    public ConicSolution? Solve(Referee referee, CancellationToken cancellationToken)
    {
        try
        {
            return Iterate(referee, cancellationToken);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested && referee.LimitReached is { } limit)
        {
            return referee.None(limit);
        }
    }

    private ConicSolution? Iterate(Referee referee, CancellationToken cancellationToken)
    {
        Start(referee);
        var (step, mark, idle, tolerance) = (0.0, double.PositiveInfinity, 0, referee.Settings.Tolerance);
        for (; idle < Patience; referee.Iterations++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (scaled, unscaled, error) = Measure(referee, step);
            if (Math.Max(scaled.Worst, unscaled.Worst) <= tolerance && referee.Optimum(Restore(referee), scaled.Primal) is { } optimum)
            {
                return optimum;
            }

            if (referee.LimitReached is { } limit)
            {
                return referee.Point(Restore(referee), limit, scaled.Worst);
            }

            (mark, idle) = error < mark / 2 ? (error, 0) : (mark, idle + 1);
            if (!double.IsFinite(error) || !TryFactor())
            {
                break;
            }

            var (gap, allowed) = (Gap(0, 0), 0.1 * Math.Max(scaled.Dual, 0.1 * tolerance));
            FindDirection(target: 0, corrects: false, allowed: double.PositiveInfinity);
            var (stepS, stepZ) = MaxSteps(1);
            var sigma = Math.Pow(Math.Clamp(Gap(stepS, stepZ) / gap, 0, 1), Math.Max(1, 3 * Math.Pow(Math.Min(stepS, stepZ), 2)));
            FindDirection(sigma * gap / _blocks.Sum(block => block.Degree), corrects: true, allowed);

            var share = ShortStepShare + (FullStepShare - ShortStepShare) * Math.Min(stepS, stepZ);
            (stepS, stepZ) = MaxSteps(1 / share);
            if (!((step = Step(Math.Min(1, share * stepS), Math.Min(1, share * stepZ))) > 0))
            {
                break;
            }
        }

        return null;
    }

    private void Start(Referee referee)
    {
        var (problem, units) = (referee.Problem, referee.Units);
        units.ScaleEntries(problem.A, new Span<double>(_entriesOfA, problem.A.Values.Length));
        for (var j = 0; j < _n; j++)
        {
            _q[j] = problem.Q[j] / (_costUnits[j] = units.OfCost(j));
        }

        _blocks.ForEach(block => block.Start(problem, units, _entriesOfA, _q));
    }

    /// <summary>The errors in the method's units and in the user's, and one that falls from the start, as the relative gap need not.</summary>
    private (Accuracy Scaled, Accuracy Unscaled, double Error) Measure(Referee referee, double step)
    {
        var totals = _blocks.Aggregate(default(DirectBlock.Totals), (sum, block) => sum.With(block.Measure(_x)));
        var (dual, q, cost, unit) = (DualResidual(0), Vectors.Largest(_q, _costUnits, _n), Vectors.Dot(_q, _x, _n), referee.Units.OfObjective);
        var unscaled = Accuracy.Of(totals.UserResidual, totals.UserConstant, dual.Weighted, q.Weighted, cost * unit, -totals.Bound * unit);
        referee.Report(cost, unscaled, step);
        return (Accuracy.Of(totals.Residual, totals.Constant, dual.Plain, q.Plain, cost, -totals.Bound), unscaled, totals.Residual + dual.Plain + Gap(0, 0));
    }

    /// <summary>Leaves q + A'(z + share·Δz) in the rest, and returns its size.</summary>
    private (double Plain, double Weighted) DualResidual(double share)
    {
        Vectors.Copy(_q, _rest, _n);
        _blocks.ForEach(block => block.AddDual(share, _rest));
        return Vectors.Largest(_rest, _costUnits, _n);
    }

    private bool TryFactor()
    {
        foreach (var regularisation in (ReadOnlySpan<double>)[0, 1e-14, 1e-11])
        {
            _cholesky.Clear();
            _blocks.ForEach(block => block.AddSchur(_cholesky.Values));
            if (_cholesky.TryFactor(regularisation))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Each pass changes x so as to remove what the direction still leaves of the dual residual.</summary>
    private void FindDirection(double target, bool corrects, double allowed)
    {
        _blocks.ForEach(block => block.Aim(target, corrects));
        Vectors.Clear(_dx, _n);
        for (var pass = 0; pass <= MostRefinements && (DualResidual(1).Plain > allowed || pass == 0); pass++)
        {
            Vectors.Combine(_rest, -1, _rest, 0, _rest, _n);
            _cholesky.Solve(_rest);
            Vectors.Add(_dx, 1, _rest, _n);
            _blocks.ForEach(block => block.Push(_rest));
        }
    }

    private double Gap(double stepS, double stepZ) => _blocks.Sum(block => block.Gap(stepS, stepZ));

    private (double S, double Z) MaxSteps(double limit) =>
        _blocks.Select(block => block.MaxSteps(limit)).Aggregate((a, b) => (Math.Min(a.S, b.S), Math.Min(a.Z, b.Z)));

    /// <summary>The lengths are estimates, so a side that ends outside its cone steps back. It returns the shorter step, or 0 if that does not help.</summary>
    private double Step(double stepS, double stepZ)
    {
        var (moveS, moveZ) = (stepS, stepZ);
        for (var retreats = 0; retreats <= MostRetreats; retreats++)
        {
            var inside = _blocks.ConvertAll(block => block.Step(moveS, moveZ));
            (moveS, moveZ) = (inside.TrueForAll(own => own.S) ? 0 : (Retreat - 1) * stepS, inside.TrueForAll(own => own.Z) ? 0 : (Retreat - 1) * stepZ);
            if (moveS == 0 && moveZ == 0)
            {
                Vectors.Add(_x, stepS, _dx, _n);
                return Math.Min(stepS, stepZ);
            }

            (stepS, stepZ) = (stepS + moveS, stepZ + moveZ);
        }

        return 0;
    }

    private PrimalDual Restore(Referee referee)
    {
        double[] x = new double[_n], s = new double[referee.Problem.B.Length], z = new double[s.Length];
        for (var j = 0; j < _n; j++)
        {
            x[j] = _x[j] * referee.Units.OfVariable(j);
        }

        _blocks.ForEach(block => block.Restore(referee.Units, s, z));
        return new(x, s, z);
    }
}
