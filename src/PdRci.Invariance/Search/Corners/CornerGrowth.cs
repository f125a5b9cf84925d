namespace PdRci.Invariance;

/// <summary>
/// Grows an invariant set S towards the ceiling. Every convex set between S and Pre(S) is invariant too, so each facet is pushed out as far as
/// Pre(S) reaches, and the hull of the old and the new corners is the next S.
/// </summary>
internal sealed class CornerGrowth(SearchRun run, Ledger.Entry start)
{
    /// <summary>A step takes the pushes that promise this share of what all of them do. The rest would cost facets for next to nothing.</summary>
    private const double TakenShare = 0.9;

    private readonly Frame frame = start.Source.Frame;
    private readonly PolytopeSet gainSet = (PolytopeSet)start.Set;
    private long work;

    private CancellationToken Token => run.CancellationToken;

    /// <summary>The hull of the gain's set, or null if its corners are too many.</summary>
    public CornerHull? First()
    {
        var set = frame.Plant.SetOf(frame.Rows(gainSet));
        var corners = set.HasExactVolume ? set.WithCorners(Token).Corners.Select(corner => corner.Point.AsArray()).ToList() : null;
        return corners?.Count <= Effort.StartingCorners(run.Plant) ? new(corners, Token) : null;
    }

    /// <summary>Ever larger invariant sets of at most so many facets, until they gain too little or the work is spent.</summary>
    public IEnumerable<CornerHull> Within(CornerHull hull, int facets)
    {
        // Few facets may fit again after steps that had more.
        foreach (var larger in facets <= Effort.FewFacets ? From(hull, Effort.FewFacets + facets).Where(step => step.Facets.Count <= facets) : [])
        {
            yield return hull = larger;
        }

        foreach (var larger in From(hull, facets))
        {
            yield return larger;
        }
    }

    private IEnumerable<CornerHull> From(CornerHull hull, int facets)
    {
        for (var step = 0; step < Effort.CornerSteps && work < Effort.CornerWork && !(hull.Volume * frame.UnitVolume >= Effort.NearCeiling * run.Ceiling); step++)
        {
            var pushes = Pushes(hull);
            var promise = pushes.Sum(push => push.Gain);
            if (promise < Effort.LeastCornerGain * hull.Volume || Larger(hull, pushes, promise, facets) is not { } next)
            {
                yield break;
            }

            yield return hull = next;
        }
    }

    /// <summary>The set with its controller, for the user's plant.</summary>
    public PolytopeSet Controlled(CornerHull hull)
    {
        // The rows must be those of the points that were kept.
        var (rows, corners) = (new CornerHull(hull.Points, Token).F * frame.T.Inverse(), Matrix<double>.Build.DenseOfRowVectors(hull.Points.Select(point => gainSet.Centre + (frame.T * Vector<double>.Build.Dense(point)))));
        var polytope = Polytope.FromInequalities(rows, Vector<double>.Build.Dense([.. rows.TransposeAndMultiply(corners).EnumerateRows().Select(reach => reach.Maximum())]));

        var inputs = new Predecessors(frame.Plant, run.Options, hull.F).Inputs([.. hull.Points.Select(point => Array.ConvertAll(point, entry => VertexController.Stretch * entry))], start.Source.Design, run);
        var leaders = Variables.Leaders(frame.Plant, run.Options.FixedGain);
        var control = new VertexController(
            corners,
            frame.RestoreInputs(PerVertex.Of(leaders.Length, k => Matrices.FromRows(inputs[leaders[k]], frame.Plant.InputCount))),
            new(gainSet.Polytope, gainSet.Gain, gainSet.Centre, gainSet.CostMatrices));
        return new(polytope, gainSet.Gain, gainSet.Centre) { VertexControl = control };
    }

    /// <summary>The farthest point beyond each facet, with the volume that it is sure to add, largest first.</summary>
    private List<(double[] Point, double Gain)> Pushes(CornerHull hull)
    {
        var before = new Predecessors(frame.Plant, run.Options, hull.F);
        var halves = hull.Facets.Chunk((hull.Facets.Count + 1) / 2).ToList();
        var found = SideBySide.Map(halves.Count, run.Options.Threads, half => before.Farthest(halves[half].Select(facet => facet.Row), Token));
        work += found.Sum(half => half.Work);

        var pushes = (from pair in found.SelectMany(half => half.States).Zip(hull.Facets)
                      where pair.First is not null
                      let depth = Spans.Dot(pair.Second.Row, pair.First) - 1
                      where depth > Effort.LeastPush
                      select (Point: pair.First, Gain: depth * pair.Second.Volume)).ToList();
        var distinct = pushes.Count == 0 ? [] : CornerHull.Distinct(pushes.ConvertAll(push => push.Point)).ConvertAll(i => pushes[i].Point);
        var gains = pushes.ToLookup(push => distinct.MinBy(point => Flat.Distance(point, push.Point)), push => push.Gain);
        return [.. distinct.Select(point => (Point: point, Gain: gains[point].Sum())).OrderByDescending(push => push.Gain)];
    }

    /// <summary>Where the pushes give too many facets, fewer are taken, and at last any one that fits.</summary>
    private CornerHull? Larger(CornerHull hull, List<(double[] Point, double Gain)> pushes, double promise, int facets)
    {
        var count = 0;
        for (var sum = 0.0; sum < TakenShare * promise; count++)
        {
            sum += pushes[count].Gain;
        }

        var batches = Enumerable.Range(0, int.Log2(count) + 1).Select(halvings => pushes.Take(count >> halvings));
        foreach (var batch in batches.Concat(facets <= Effort.FewFacets ? pushes.Skip(1).Chunk(1) : []).TakeWhile(_ => work < Effort.CornerWork))
        {
            var points = batch.SelectMany(push => frame.Plant.IsFree ? [push.Point] : new[] { push.Point, Array.ConvertAll(push.Point, entry => -entry) });
            var next = new CornerHull([.. hull.Points, .. points], Token);
            work += Effort.WorkOfSimplex * next.Simplices;
            if (next.Facets.Count <= facets)
            {
                return next;
            }
        }

        return null;
    }
}
