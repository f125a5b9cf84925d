namespace PdRci.Invariance;

/// <summary>
/// The claims about a polytope under vertex control. Every state is a blend of the polytope's exact corners and of a point of its inner part, and
/// gets the same blend of their inputs. The claims are convex, so they hold if they do at each corner, and under the gain on the inner part.
/// </summary>
internal static class VertexProof<T>
    where T : struct, IRigorous<T>
{
    /// <summary>The share of the set by which a stated corner may miss an exact one.</summary>
    private const double Near = 1e-8;

    /// <param name="loop">The loop under the gain.</param>
    /// <param name="set">The set.</param>
    /// <param name="targets">Its rows on (x, 1), each of which the next state must keep at most the decay.</param>
    /// <param name="decay">That bound.</param>
    /// <returns>Null unless the polytope is proved to be bounded, with a stated corner at each of its own.</returns>
    public static Ratios? Prove(Statement<T> loop, PolytopeSet set, Table<T> targets, double decay)
    {
        var (plant, control, n) = (loop.Plant, set.VertexControl!, set.Centre.Count);
        var F = targets.Part(0, targets.Rows, 0, n);
        if (Radius(set, loop.CancellationToken) is not { } radius || !(Largest(Absolute(F) * radius) <= Near)
            || PolytopeProof<T>.Prove(loop, InnerPart(set), Table<T>.Identity(n), targets, decay, Q: null) is not { } inner)
        {
            return null;
        }

        // A coefficient is the undisturbed next state and ξ. For each vertex, a column holds what the disturbance and the radius may add to the rows.
        var additions = Enumerable.Range(0, plant.VertexCount).Select(k => Pushes(loop, F * plant.E[k]) + (Absolute(F * plant.A[k]) * radius) + targets.Part(0, F.Rows, n, 1));
        var (rows, limits) = (additions.Aggregate(F, (left, right) => left.Beside(right)), loop.OpenLimits);
        var (spread, vertices) = (Absolute(limits.Part(0, limits.Rows, 0, n)) * radius, Table<T>.Identity(plant.VertexCount));
        var degree = plant.B.All(plant.B[0].Equals) || plant.Leaders.All(leader => leader == 0) ? 1 : 2;

        return Enumerable.Range(0, control.Corners.RowCount).Aggregate(inner, (worst, corner) =>
        {
            var points = control.Inputs.Map(inputs => ((Table<T>)control.Corners.Row(corner)).Above(new(plant.InputCount, 1, (j, _) => inputs[corner, j])).Above(Table<T>.Identity(1)));
            var next = Form<T>.Of(plant.VertexCount, degree, at => (loop.Open(at[0]) * points[at[^1]]).Above(vertices.Row(at[0]).Transposed));
            var bound = new Subdivision<T>((coefficient, _) => Largest(rows * coefficient), decay, polishing: 0, loop.CancellationToken).Largest([next]);
            return worst.Max(new(bound, points.Max(point => Largest((limits * point) + spread)), 0));
        });
    }

    /// <summary>A bound on each coordinate of the distance from an exact corner to the stated one that serves it.</summary>
    private static Table<T>? Radius(PolytopeSet set, CancellationToken cancellationToken)
    {
        var nearest = Proposals.NearestCorner(set);
        return Hulls.Points<T>(set.Polytope, cancellationToken)?
            .Select(point => Absolute(point - set.VertexControl!.Corners.Row(nearest(point.Near.Column(0)))))
            .Aggregate((a, b) => new(a.Rows, 1, (j, _) => T.Max(a[j, 0], b[j, 0])));
    }

    /// <summary>Holds the multiple of the set in which the gain acts.</summary>
    private static Polytope InnerPart(PolytopeSet set)
    {
        var middle = (Table<T>)set.Polytope.A * set.Centre;
        return Polytope.FromInequalities(set.Polytope.A, (middle + (set.VertexControl!.GainShare * (set.Polytope.B - middle))).Near.Column(0));
    }

    private static Table<T> Pushes(Statement<T> loop, Table<T> directions) => new(directions.Rows, 1, (i, _) => loop.Disturbances?.Of(directions.Row(i)) ?? default);

    private static Table<T> Absolute(Table<T> table) => new(table.Rows, table.Columns, (i, j) => T.Max(table[i, j], -table[i, j]));

    /// <summary>NaN if any entry is unknown.</summary>
    private static double Largest(Table<T> column) => Enumerable.Range(0, column.Rows).Aggregate(0.0, (largest, i) => Math.Max(largest, column[i, 0].Upper));
}
