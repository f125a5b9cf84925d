namespace PdRci.Invariance;

/// <summary>The claims about the states x = Wy with y in a polytope.</summary>
internal sealed class PolytopeProof<T>(Statement<T> loop, Polytope polytope, Supports<T> supports, Table<T> W)
    where T : struct, IRigorous<T>
{
    private const int Polishing = 64;

    private readonly int n = W.Rows;

    /// <param name="loop">The closed loop.</param>
    /// <param name="polytope">The polytope.</param>
    /// <param name="W">The map from it to the states.</param>
    /// <param name="targets">Rows on (x, 1), each of which the next state must keep at most the decay.</param>
    /// <param name="decay">That bound.</param>
    /// <param name="Q">The matrices of the cost function, if there is one.</param>
    /// <param name="at">One ξ to check, or null for all.</param>
    /// <returns>Null unless the polytope is proved to be bounded.</returns>
    public static Ratios? Prove(Statement<T> loop, Polytope polytope, Table<T> W, Table<T> targets, double decay, IReadOnlyList<Table<T>>? Q, double[]? at = null)
    {
        if (Supports<T>.Of(polytope) is not { } supports)
        {
            return null;
        }

        // The limits are linear in ξ and the cost function is convex in it, so the vertices decide both.
        var (proof, vertices) = (new PolytopeProof<T>(loop, polytope, supports, W), Enumerable.Range(0, loop.Plant.VertexCount));
        IEnumerable<Table<T>> Each(Func<int, Table<T>> value) => at is null ? vertices.Select(value) : [vertices.Select(k => at[k] * value(k)).Aggregate((sum, term) => sum + term)];
        var steps = at is null ? loop.Loop : Form<T>.Of(1, 1, _ => Each(k => Each(l => loop.Step(k, l)).Single()).Single());
        var (invariance, worst) = proof.Successors(steps, targets, decay);
        return new(invariance, Each(loop.Limits).Aggregate(0.0, proof.Largest), Q is null ? 0 : proof.CostLevel([.. Each(k => Q[k])])) { WorstXi = at ?? worst };
    }

    private (double Bound, double[] Xi) Successors(Form<T> steps, Table<T> targets, double decay)
    {
        var size = loop.Plant.Disturbance.Size;
        double Bound(Table<T> row, double enough)
        {
            var rest = row[0, n + size] + (loop.Disturbances?.Of(row.Part(0, 1, n, size)) ?? default);
            return (supports.Of(row.Part(0, 1, 0, n), enough - rest.Upper) + rest).Upper;
        }

        // From (y, w, 1) to (x⁺, 1).
        var (inward, one) = (W.Then(Table<T>.Identity(size + 1)), Table<T>.Zeros(1, n + size).Beside(Table<T>.Identity(1)));
        var whole = steps.Map(step => (step * inward).Above(one));
        var search = new Subdivision<T>(Bound, decay, Polishing, loop.CancellationToken);
        return (search.Largest([.. Enumerable.Range(0, targets.Rows).Select(targets.Row).Select(row => whole.Map(step => row * step))]), search.Peak.Xi);
    }

    private double Largest(double known, Table<T> rows) => Enumerable.Range(0, rows.Rows).Aggregate(known, (largest, i) =>
        Math.Max(largest, (supports.Of(rows.Part(i, 1, 0, n) * W, largest - rows[i, n].Upper) + rows[i, n]).Upper));

    /// <summary>The largest xᵀQ⁻¹x. It is taken at a corner, and where those are too many the S-procedure bounds it.</summary>
    private double CostLevel(List<Table<T>> Q)
    {
        Table<T> centre = loop.Plant.Centre.X;
        if (polytope.HasExactVolume && Hulls.Points<T>(polytope, loop.CancellationToken) is { } corners)
        {
            var X = new Table<T>(n, corners.Count, (j, corner) => corners[corner][j, 0]);
            X = (W * X) - (centre * new Table<T>(1, X.Columns, (_, _) => 1.0));
            return Q.Max(own => own.Solve(X) is var (solved, _)
                ? Enumerable.Range(0, X.Columns).Select(corner => (X.Part(0, n, corner, 1).Transposed * solved.Part(0, n, corner, 1))[0, 0].Upper).Aggregate(Math.Max)
                : double.PositiveInfinity);
        }

        if (!polytope.IsMirrored || !centre.IsZero)
        {
            return double.PositiveInfinity;
        }

        var half = polytope.A.RowCount / 2;
        var P = Statement<T>.Shares(((Table<T>)polytope.A).Part(0, half, 0, n), ((Table<T>)polytope.B).Part(0, half, 0, 1));
        var rows = Enumerable.Range(0, half).Select(i => P.Row(i).Transposed * P.Row(i)).ToList();
        return Q.Max(own => SProcedure<T>.Find(rows, Form<T>.Of(1, 1, _ => W), own, level: double.PositiveInfinity, loop.CancellationToken));
    }
}
