namespace PdRci.Invariance;

/// <summary>
/// Grows an invariant set S towards the ceiling. Every convex set between S and Pre(S) is invariant too, so each facet is pushed out as far as
/// Pre(S) reaches, and the hull of the old and the new corners is the next S.
/// </summary>
internal sealed class CornerGrowth(SearchRun run, Ledger.Entry start)
{
    /// <summary>A step takes the pushes that promise this share of what all of them do. The rest would cost facets for next to nothing.</summary>
    private const double TakenShare = 0.9;

    /// <summary>The gain acts in no more of the set than this, which leaves the law room to pass over to the corners' inputs.</summary>
    private const double MostGainShare = 0.9;

    private readonly Frame frame = start.Source.Frame;
    private readonly PolytopeSet gainSet = (PolytopeSet)start.Set;
    private long work;

    private CancellationToken Token => run.CancellationToken;

    /// <summary>The hull of the gain's set, or null if its corners are too many.</summary>
    public CornerHull? First()
    {
        var set = frame.Plant.SetOf(frame.Rows(gainSet));
        var corners = set.HasExactVolume ? set.WithCorners(Token).Corners.Select(corner => corner.Point.AsArray()).ToList() : null;
        return corners?.Count <= Effort.StartingCorners(run.Plant) ? new([.. CornerHull.Distinct(corners).Select(i => corners[i])], Token) : null;
    }

    /// <summary>Ever larger invariant sets of at most so many facets, until they gain too little or the work is spent.</summary>
    public IEnumerable<CornerHull> From(CornerHull hull, int facets)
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

    /// <summary>The set for the user's plant, with inputs at the corners that its rounded rows have.</summary>
    public PolytopeSet Controlled(CornerHull hull)
    {
        var polytope = run.Plant.Placed(Polytope.FromInequalities(hull.F * frame.T.Inverse(), Vector<double>.Build.Dense(hull.Facets.Count, 1)));
        var all = polytope.WithCorners(Token).Corners.Select(corner => corner.Point).ToList();
        var inverse = frame.T.Inverse();
        var inFrame = all.ConvertAll(corner => (inverse * (corner - gainSet.Centre)).AsArray());
        var kept = CornerHull.Distinct(inFrame);

        var inputs = new Predecessors(frame.Plant, run.Options, hull.F).Inputs(kept.ConvertAll(i => inFrame[i]), start.Source.Design, run);
        var leaders = Variables.Leaders(frame.Plant, run.Options.FixedGain);
        var control = new VertexController(
            Matrix<double>.Build.DenseOfRowVectors(kept.Select(i => all[i])),
            frame.RestoreInputs(PerVertex.Of(leaders.Length, k => Matrices.FromRows(inputs[leaders[k]], frame.Plant.InputCount))),
            Math.Min(MostGainShare, 1 / kept.Max(i => gainSet.Gauge(all[i]))),
            new(gainSet.Polytope, gainSet.Gain, gainSet.Centre, gainSet.CostMatrices));
        return new(polytope, gainSet.Gain, gainSet.Centre) { VertexControl = control };
    }

    /// <summary>The farthest point beyond each facet, with the volume that it is sure to add, largest first.</summary>
    private List<(double[] Point, double Gain)> Pushes(CornerHull hull)
    {
        var before = new Predecessors(frame.Plant, run.Options, hull.F);
        var pushes = new List<(double[] Point, double Gain)>();
        foreach (var (row, volume) in hull.Facets)
        {
            Token.ThrowIfCancellationRequested();
            if (before.Farthest(row) is { } point && Spans.Dot(row, point) - 1 is > Effort.LeastPush and var depth)
            {
                pushes.Add((point, depth * volume));
            }
        }

        work += before.Work;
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
