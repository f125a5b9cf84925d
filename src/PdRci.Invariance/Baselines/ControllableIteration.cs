namespace PdRci.Invariance;

/// <summary>S ← S ∩ {x : some allowed u takes x into S for every w}, for each group of models that must share one u.</summary>
internal sealed class ControllableIteration(Plant given, BaselineBudget budget, CancellationToken cancellationToken)
{
    private const double Tolerance = 1e-8;

    /// <summary>The share of the limits' width below which a set counts as having shrunk to nothing.</summary>
    private const double Vanished = 1e-18;

    /// <summary>An unbounded set needs exact arithmetic throughout, and its volume bounds nothing.</summary>
    private const int UnboundedSteps = 20;

    private readonly int[] states = [.. Enumerable.Range(0, given.StateCount)];
    private readonly Plant plant = given.Centred(isFree: true);
    private readonly Polytope limits = given.Centred(isFree: true).Limits;

    /// <param name="groups">Each model takes A and E from one vertex and B from another.</param>
    public BaselineResult Run(IReadOnlyList<(int A, int B)[]> groups)
    {
        // The limits on the states alone are an upper bound too, and all there is where even a box has too many corners.
        var rows = plant.Hx.ToRowArrays().Where((_, i) => plant.Hu.Row(i).All(entry => entry == 0));
        var last = new BaselineResult(BaselineStatus.NotConverged, FromRows([.. rows.Select(row => (row, 1.0))], plant.StateCount), 0);
        try
        {
            foreach (var iterate in limits.Dimension > SizeLimits.BaselineDimension ? [] : Iterates(groups))
            {
                last = iterate;
            }
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            // The last iterate stands.
        }

        return last with { Set = given.Placed(last.Set) };
    }

    internal static Polytope Nothing(int dimension) => Polytope.FromInequalities(Lmi.Zeros(1, dimension), Vector<double>.Build.Dense(1, -1));

    private static double Width(Polytope set, Vector<double> row) => set.Support(row) + set.Support(-row);

    /// <summary>Rounded rows can close an unbounded set, absurdly far away.</summary>
    private static bool IsEndless(Polytope set, Polytope start) => !start.IsBounded && (!set.IsBounded || start.A.EnumerateRows().Any(row => Width(set, row) > 1e6));

    /// <summary>Under one-sided limits a set can be flat to round-off only because it is very long, which proves nothing.</summary>
    private static bool HasVanished(Polytope set, Polytope start)
    {
        var widths = start.A.EnumerateRows().Select(row => (Now: Width(set, row), AtStart: Width(start, row))).ToList();
        return set.IsEmpty || widths.Any(width => width.Now < Vanished)
            || (set.Volume == 0 && widths.All(width => width.Now <= 1e3 || double.IsFinite(width.AtStart)));
    }

    /// <summary>
    /// Leaving out a row that barely cuts only makes the set larger, so it stays an upper bound. The core, which is
    /// the part of the limits that is symmetric about 0, gives the scale where the set is far wider.
    /// </summary>
    private Polytope Cut(Polytope set, Polytope other, Polytope core)
    {
        var cuts = new List<(double[] Row, double Bound)>();
        foreach (var (row, bound) in other.A.EnumerateRows().Zip(other.B))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var scale = Math.Min(Width(set, row), Width(core, row) + Math.Abs(bound));
            if (set.Support(row) - bound > Tolerance * (double.IsFinite(scale) ? scale : Math.Abs(bound)))
            {
                var size = row.LargestSize() is > 0 and var norm ? norm : 1;
                cuts.Add(((row / size).ToArray(), bound / size));
            }
        }

        return cuts.Count == 0 ? set : Reduced(set.Intersect(FromRows(cuts, set.Dimension)));
    }

    private IEnumerable<BaselineResult> Iterates(IReadOnlyList<(int A, int B)[]> groups)
    {
        var start = Reduced(limits.Project(states, cancellationToken));
        var (set, core) = (start, start.Intersect(Polytope.FromInequalities(-start.A, start.B)).WithCorners(cancellationToken));
        yield return new(BaselineStatus.NotConverged, set, 0);
        for (var step = 1; step <= budget.Steps; step++)
        {
            var before = set;
            foreach (var group in groups)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (set.B.Count > budget.Facets || (step > UnboundedSteps && IsEndless(set, start)))
                {
                    yield break;
                }

                set = Cut(set, Predecessors(set, group), core);
                if (HasVanished(set, start))
                {
                    yield return new(BaselineStatus.Empty, Nothing(plant.StateCount), step);
                    yield break;
                }

                yield return new(BaselineStatus.NotConverged, set, step - 1);
            }

            yield return new(set == before ? BaselineStatus.Converged : BaselineStatus.NotConverged, set, step);
            if (set == before)
            {
                yield break;
            }
        }
    }

    private Polytope Reduced(Polytope set) => set.WithFacets(cancellationToken).WithoutRedundantRows().WithFacets(cancellationToken);

    private static Polytope FromRows(List<(double[] Row, double Bound)> rows, int dimension) => Polytope.FromInequalities(
        Matrices.FromRows(rows.ConvertAll(row => row.Row), dimension), Vector<double>.Build.Dense([.. rows.Select(row => row.Bound)]));

    private Polytope Predecessors(Polytope set, (int A, int B)[] group)
    {
        var (rows, width) = (new List<(double[] Row, double Bound)>(), limits.Dimension);
        foreach (var (a, b) in group)
        {
            var successors = set.A.Times(plant.A[a].Beside(plant.B[b]).Beside(plant.E[a])).ToRowArrays();
            var bounds = set.B - set.A.Times(plant.Offset[a] + (given.B[b] - given.B[a]).Times(given.Centre.U));
            rows.AddRange(successors.Select((row, i) => (row[..width], bounds[i] - plant.Disturbance.Support(row.AsSpan(width)))));
        }

        rows.AddRange(limits.A.ToRowArrays().Select(row => (row, 1.0)));
        return FromRows(rows, width).Project(states, cancellationToken);
    }
}
