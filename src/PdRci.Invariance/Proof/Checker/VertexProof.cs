namespace PdRci.Invariance;

/// <summary>
/// The claims about a polytope under vertex control. Every state is a blend of the corners, the centre and a point of the gain's set, and gets the
/// same blend of their inputs. The claims are convex, so they hold if they do at each of those.
/// </summary>
internal static class VertexProof<T>
    where T : struct, IRigorous<T>
{
    /// <param name="loop">The loop under the gain.</param>
    /// <param name="set">The set.</param>
    /// <param name="targets">Its rows on (x, 1), each of which the next state must keep at most the decay.</param>
    /// <param name="decay">That bound.</param>
    /// <returns>Null unless the polytope is proved to lie in the hull of the corners.</returns>
    public static Ratios? Prove(Statement<T> loop, PolytopeSet set, Table<T> targets, double decay)
    {
        var (plant, control, n) = (loop.Plant, set.VertexControl!, set.Centre.Count);
        var (corners, F, one) = (control.About(set.Centre), targets.Part(0, targets.Rows, 0, n), Table<T>.Identity(1));
        var inner = control.GainSet is { } own ? PolytopeProof<T>.Prove(loop, own.Polytope, Table<T>.Identity(n), targets, decay, Q: null) : new(0, 0, 0);
        if (inner is null || !LiesInHull(set, F, corners, loop.CancellationToken))
        {
            return null;
        }

        // A coefficient is the undisturbed next state and ξ. For each vertex, a column holds what the disturbance may add to the rows.
        var rows = plant.E.Select(E => Pushes(loop, F * E) + targets.Part(0, F.Rows, n, 1)).Aggregate(F, (left, right) => left.Beside(right));
        var (steps, vertices) = (Enumerable.Range(0, plant.VertexCount).Select(loop.Open).ToList(), Table<T>.Identity(plant.VertexCount));
        var degree = plant.B.All(plant.B[0].Equals) || plant.Leaders.All(leader => leader == 0) ? 1 : 2;

        Ratios At(Table<T> x, Func<int, Table<T>> input)
        {
            var points = Enumerable.Range(0, plant.VertexCount).Select(k => x.Above(input(k)).Above(one)).ToList();
            var next = Form<T>.Of(plant.VertexCount, degree, at => (steps[at[0]] * points[at[^1]]).Above(vertices.Row(at[0]).Transposed));
            var bound = new Subdivision<T>((coefficient, _) => Largest(rows * coefficient), decay, polishing: 0, loop.CancellationToken).Largest([next]);
            return new(bound, points.Select(point => Largest(loop.OpenLimits * point)).Aggregate(Math.Max), 0);
        }

        return corners.EnumerateRows()
            .Select((corner, i) => At((Table<T>)set.Centre + corner, k => new(plant.InputCount, 1, (j, _) => control.Inputs[k][i, j])))
            .Append(At(set.Centre, k => ((Table<T>)set.Gain.K[k] * set.Centre) + set.Gain.Offset[k]))
            .Aggregate(inner, (worst, ratios) => worst.Max(ratios));
    }

    /// <summary>The corners span cones that cover all directions, and in each cone some row ends the set before the corners do.</summary>
    private static bool LiesInHull(PolytopeSet set, Table<T> F, Matrix<double> corners, CancellationToken cancellationToken)
    {
        var cones = new List<(IReadOnlyList<int>, int)>();
        foreach (var (edges, row) in Proposals.Cones(corners, set.Normals, cancellationToken))
        {
            if (Hulls.Sign<T>(corners, edges) is not { } sign || !edges.All(edge => (F.Row(row) * corners.Row(edge))[0, 0].Lower >= 1))
            {
                return false;
            }

            cones.Add((edges, sign));
        }

        return Hulls.Cover(cones);
    }

    private static Table<T> Pushes(Statement<T> loop, Table<T> directions) => new(directions.Rows, 1, (i, _) => loop.Disturbances?.Of(directions.Row(i)) ?? default);

    /// <summary>NaN if any entry is unknown.</summary>
    private static double Largest(Table<T> column) => Enumerable.Range(0, column.Rows).Aggregate(0.0, (largest, i) => Math.Max(largest, column[i, 0].Upper));
}
