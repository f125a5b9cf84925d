namespace PdRci.Invariance;

/// <summary>Grows a design to the maximal invariant set of its gain, within the level set of its cost if it has one.</summary>
internal static class Growth
{
    /// <summary>What the verifier is left: less than a refined set has, so that growing never shrinks one.</summary>
    private const double Margin = 1e-7;

    /// <summary>The maximal set with every facet that it needs, or null if that is more than the budget.</summary>
    public static Candidate? Maximal(SearchRun run, Candidate candidate, int polyaOrder, double margin = Margin) => Attempt(run, candidate, polyaOrder, margin).Grown;

    /// <summary>The same, with the arithmetic that it took.</summary>
    /// <exception cref="InvalidInputException">The set is unbounded.</exception>
    public static (Candidate? Grown, long Work) Attempt(SearchRun run, Candidate candidate, int polyaOrder, double margin = Margin)
    {
        var (result, work) = Run(run, candidate, Effort.Growth(run), margin, polyaOrder);
        return (result.Status == BaselineStatus.Converged ? new(candidate.Frame, candidate.Design.WithRows(RowsOf(result.Set, candidate))) : null, work);
    }

    /// <summary>The first rows of that set, to choose a start from; the design's own where the gain has no such set.</summary>
    public static Matrix<double> Rows(SearchRun run, Candidate candidate) =>
        Run(run, candidate, Effort.FirstRows(run.Plant), margin: 0, polyaOrder: 0).Result is { Status: not BaselineStatus.Empty } grown ? RowsOf(grown.Set, candidate) : candidate.Design.F;

    public static InvalidInputException Unbounded(Plant plant, int state) =>
        new($"The state {plant.StateNames[state]} needs a limit: no other limit bounds it, so the set has no end in that direction. Give it an xMin and an xMax, or leave it out of the model.");

    private static (BaselineResult Result, long Work) Run(SearchRun run, Candidate candidate, BaselineBudget budget, double margin, int polyaOrder)
    {
        var plant = WithinCost(candidate.Frame.Plant, candidate.Design, run.CancellationToken);
        var iteration = new GainIteration(plant, new(candidate.Design.K, candidate.Design.Feedforward), 1 - margin, run.Decay, polyaOrder, run.CancellationToken);
        var result = iteration.Run(budget);
        run.CancellationToken.ThrowIfCancellationRequested();
        return iteration.UnboundedState is { } state ? throw Unbounded(run.Plant, candidate.Frame.T.Column(state).AbsoluteMaximumIndex()) : (result, iteration.Work);
    }

    private static Matrix<double> RowsOf(Polytope set, Candidate candidate) => candidate.Frame.Plant.IsFree ? set.A : set.A.SubMatrix(0, set.A.RowCount / 2, 0, set.Dimension);

    /// <summary>Adds as limits the facets of a polytope whose corners lie on the level set xᵀQᵏ⁻¹x ≤ 1, among them the design's.</summary>
    private static Plant WithinCost(Plant plant, Design design, CancellationToken cancellationToken)
    {
        if (design.Q is null || Factorisations.Root(design.Q.Mean()) is not { } root)
        {
            return plant;
        }

        var (n, inverses) = (plant.StateCount, design.Q.Map(Q => Q.Inverse()));
        var directions = RowSelection.Spread(n, n switch { 1 => 1, <= 3 => 16 * (n - 1), 4 => 24, _ => n }, seed: 0).EnumerateRows().Select(row => root * row);
        var points = directions.Concat(n <= 4 ? plant.SetOf(design.F).Vertices : []).Select(x => x / Math.Sqrt(inverses.Max(inverse => x * inverse * x)));
        var hull = Polytope.ConvexHull(points.SelectMany(x => new[] { x, -x }), cancellationToken);
        var rows = Matrix<double>.Build.Dense(hull.A.RowCount, n, (i, j) => hull.A[i, j] / hull.B[i]);
        return plant.With(Hx: Matrices.Stack([plant.Hx, rows], n), Hu: Matrices.Stack([plant.Hu, Lmi.Zeros(rows.RowCount, plant.InputCount)], plant.InputCount));
    }
}
