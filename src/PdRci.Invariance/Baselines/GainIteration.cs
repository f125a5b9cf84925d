namespace PdRci.Invariance;

/// <summary>Adds the rows fA_q / (λ − max fE_q·w − fc_q), for each row f and each coefficient q of the loop, until none cuts the set.</summary>
/// <param name="plant">A working plant.</param>
/// <param name="gain">The controller.</param>
/// <param name="level">The bound on the limit ratio. Times the decay, it is λ.</param>
/// <param name="decay">The multiple of the set that its successors must lie in.</param>
/// <param name="polyaOrder">The order of the coefficients.</param>
/// <param name="cancellationToken">Ends the iteration with the rows so far.</param>
internal sealed class GainIteration(Plant plant, GainController gain, double level, double decay, int polyaOrder, CancellationToken cancellationToken)
{
    private const double Tolerance = 1e-9;

    /// <summary>What a pass over the corners is charged for each row, with their listing.</summary>
    private const int CornersOfRow = 20;

    /// <summary>The factor by which the set may be thinner than the limits before it counts as having shrunk to nothing.</summary>
    private const double Vanished = 1e13;

    /// <summary>Where the limits leave the set open, it is cut off so many times farther out than the rows cross each axis. A set that reaches there counts as unbounded.</summary>
    private const double Far = 1e6;

    private readonly int n = plant.StateCount, sides = plant.IsFree ? 1 : 2;
    private readonly List<Matrix<double>> coefficients = LoopCoefficients.Polya(plant, gain, polyaOrder);
    private List<double[]> rows = [], fence = [];
    private int step;
    private long mostWork;

    /// <summary>The arithmetic that it has taken.</summary>
    public long Work { get; private set; }

    /// <summary>A state in which the set that has converged is unbounded.</summary>
    public int? UnboundedState { get; private set; }

    public BaselineResult Run(BaselineBudget budget)
    {
        mostWork = budget.Work;
        try
        {
            var status = Iterate(budget);
            if (status == BaselineStatus.Empty)
            {
                return new(status, ControllableIteration.Nothing(n), step);
            }

            var needed = Needed(rows);
            UnboundedState = status == BaselineStatus.Converged && needed.Find(fence.Contains) is { } touched ? Array.FindIndex(touched, entry => entry != 0) : null;
            return new(status, Of([.. needed.Except(fence)]), step);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested || Work > mostWork)
        {
            return new(BaselineStatus.NotConverged, Of([.. rows.Except(fence)]), step);
        }
    }

    private BaselineStatus Iterate(BaselineBudget budget)
    {
        var rooms = gain.Offset.Map(k => Vector<double>.Build.Dense(plant.Hx.RowCount, level) - plant.Hu.Times(k));
        if (rooms.Any(room => room.Any(entry => entry <= 0)))
        {
            return BaselineStatus.Empty;
        }

        rows = [.. gain.K.SelectMany((K, k) => Matrices.RowsOver(plant.Hx + plant.Hu.Times(K), rooms[k]).ToRowArrays())];
        fence = plant.UnlimitedState is null ? [] : Fence();
        rows = Needed([.. rows, .. fence]);
        var limits = Of(rows).Prepared(cancellationToken);
        double[] extents = [.. Enumerable.Range(0, n).Select(j => SimplexGrid.Corner(n, j)).Select(axis => Math.Max(limits.Support(axis), limits.Support([.. axis.Select(entry => -entry)])))];
        var (set, newest) = (limits, rows.Except(fence).ToList());
        while (step < budget.Steps && sides * rows.Count <= budget.Facets)
        {
            step++;
            var cuts = Cuts(set, newest);
            if (cuts is null || cuts.Any(cut => limits.Support(cut.Row, enough: Vanished) > Vanished))
            {
                return BaselineStatus.Empty;
            }

            if (cuts.Count == 0)
            {
                return BaselineStatus.Converged;
            }

            // The successors of a redundant row follow from those of the others.
            (set, newest) = CutDeepestFirst(set, cuts);
            newest.RemoveAll(row => !Touches(set, row, extents));
            rows = [.. rows, .. newest];
            rows = sides * rows.Count > budget.Facets ? Needed(rows.FindAll(row => Touches(set, row, extents))) : rows;
        }

        return BaselineStatus.NotConverged;
    }

    private List<double[]> Fence()
    {
        var (F, loop, largest) = (Matrices.FromRows(rows, n), coefficients.Mean().Columns(0, n), new double[n]);
        for (var power = 0; power < n && rows.Count > 0; power++, F *= loop)
        {
            largest = [.. largest.Zip(F.ColumnNorms(double.PositiveInfinity), Math.Max)];
        }

        return [.. plant.BothSides(Lmi.Diag([.. largest.Select(entry => (entry > 0 ? entry : 1) / Far)])).ToRowArrays()];
    }

    private double Reach(Polytope set, ReadOnlySpan<double> direction, double enough)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var before = Work <= mostWork ? set.Work : throw new OperationCanceledException();
        var reach = set.Support(direction, enough);
        Work += set.AvoidsCorners ? set.Work - before : (long)CornersOfRow * n * rows.Count * sides;
        return reach;
    }

    /// <summary>On a thin set the terms of f·x cancel, so the allowance for round-off follows their size.</summary>
    private bool Touches(Polytope set, double[] row, double[] extents)
    {
        var least = 1 - (1e-13 * row.Zip(extents, (entry, extent) => Math.Abs(entry) * extent).Sum());
        return Reach(set, row, least) > least;
    }

    /// <summary>
    /// Most cuts follow from a few deep ones, and many of those only graze the result, which is slow to decide exactly.
    /// So cuts are taken in batches, deepest first, and the rest are measured again.
    /// </summary>
    private (Polytope Set, List<double[]> Taken) CutDeepestFirst(Polytope set, List<(double[] Row, double Depth)> cuts)
    {
        var taken = new List<double[]>();
        while (cuts.Count > 0)
        {
            var batch = cuts.OrderByDescending(cut => cut.Depth).Take(2 + taken.Count).Select(cut => cut.Row).ToList();
            taken.AddRange(batch);
            set = set.Intersect(Of(batch)).Prepared(cancellationToken);
            cuts = [.. cuts.Select(cut => cut.Row).Except(batch).Select(row => (Row: row, Depth: Reach(set, row, 1 + Tolerance))).Where(cut => cut.Depth > 1 + Tolerance)];
        }

        return (set, taken);
    }

    /// <summary>Null if a disturbance alone crosses the set.</summary>
    private List<(double[] Row, double Depth)>? Cuts(Polytope set, List<double[]> parents)
    {
        var (cuts, F) = (new List<(double[], double)>(), Matrices.FromRows(parents, n));
        foreach (var successor in parents.Count == 0 ? [] : coefficients.SelectMany(loop => (F * loop).ToRowArrays()))
        {
            var room = (level * decay) - plant.Disturbance.Support(successor.AsSpan(n..^1)) - successor[^1];
            var reach = Reach(set, successor.AsSpan(0, n), room * (1 + Tolerance));
            if (reach <= room * (1 + Tolerance))
            {
                continue;
            }

            if (!(reach < room * Vanished))
            {
                return null;
            }

            cuts.Add((Array.ConvertAll(successor[..n], entry => entry / room), reach / room));
        }

        return cuts;
    }

    private Polytope Of(List<double[]> own) => plant.SetOf(Matrices.FromRows(own, n));

    private List<double[]> Needed(List<double[]> own)
    {
        // Of rows that coincide the first is the facet. Setting each beside its mirror image makes both sides pick the same.
        var all = Matrices.FromRows([.. own.SelectMany(row => new[] { row, Array.ConvertAll(row, entry => -entry) }.Take(sides))], n);
        var set = Polytope.FromInequalities(all, Vector<double>.Build.Dense(all.RowCount, 1));
        return !set.AvoidsCorners && set.WithFacets(cancellationToken).Facets.Count == 0 ? own : [.. set.NeededRows(cancellationToken).Select(row => row / sides).Distinct().Select(i => own[i])];
    }
}
