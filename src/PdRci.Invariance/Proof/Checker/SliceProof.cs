namespace PdRci.Invariance;

/// <summary>The claims about every slice x = Wy with |P(ξ)y| ≤ 1, by the S-procedure with the multipliers that the set has kept.</summary>
internal static class SliceProof<T>
    where T : struct, IRigorous<T>
{
    /// <param name="loop">The closed loop, which has no offsets.</param>
    /// <param name="set">The slices.</param>
    /// <param name="inverse">W⁻¹.</param>
    /// <param name="decay">The multiple of each slice that the next states must lie in.</param>
    /// <param name="Q">The matrices of the cost function, if there is one.</param>
    public static Ratios Prove(Statement<T> loop, ScheduledSet set, Table<T> inverse, double decay, IReadOnlyList<Table<T>>? Q)
    {
        var (kept, G, W, one) = (set.Multipliers!, loop.DisturbanceSlabs.G, (Table<T>)set.W, Table<T>.Identity(1));
        var (n, vertices, rows, size) = (W.Rows, set.P.Count, set.P[0].RowCount, G.Columns);
        if (!kept.Fit(rows, G.Rows, loop.Plant.Limits.B.Count))
        {
            return Ratios.None;
        }

        // The weights are those of the rows of P(ξ), and then of any rows of G.
        double Square(double[] weights, IEnumerable<Func<int, int, Table<T>>> outputs, Func<int, Table<T>> R, double level)
        {
            var (Λ, Γ) = (Table<T>.Diagonal([.. weights[..rows].Select(weight => (T)weight)]), Table<T>.Diagonal([.. weights[rows..].Select(weight => (T)weight)]));
            var pushes = Γ.Rows == 0 ? Γ : G.Transposed * Γ * G;
            var N = Form<T>.Of(vertices, 2, at => (((Table<T>)set.P[at[0]]).Transposed * Λ * set.P[at[1]]).Then(pushes));
            return SProcedure<T>.Bound([.. outputs.Select(M => Form<T>.Of(vertices, 2, at => Quadratics.Schur(N[at], M(at[0], at[1]), R(at[0]))))], n + pushes.Rows, weights, level, loop.CancellationToken);
        }

        static double Root(double square) => double.IsFinite(square) ? Quadratics.Root<T>(square) : square;

        // A row of the next slice is linear in the next ξ, so its vertices decide.
        var steps = Form<T>.Of(vertices, 2, at => inverse * loop.Step(at[0], at[1]).Part(0, n, 0, n + size) * W.Then(Table<T>.Identity(size)));
        IEnumerable<Func<int, int, Table<T>>> Next(int i) => set.P.Select(P => (Table<T>)P.Row(i).T).Select(p => (Func<int, int, Table<T>>)((k, l) => p * steps[[k, l]]));
        var limits = Enumerable.Range(0, vertices).Select(loop.Limits).ToList();
        return new(
            Root(kept.Rows.Select((weights, i) => Square(weights, Next(i), _ => one, ((T)decay * decay).Lower)).Max()),
            Root(kept.Limits.Select((weights, j) => Square(weights, [(_, l) => limits[l].Part(j, 1, 0, n) * W], _ => one, 1)).DefaultIfEmpty().Max()),
            Q is null ? 0 : kept.Cost is null ? double.PositiveInfinity : Square(kept.Cost, [(_, _) => W], k => Q[k], loop.Plant.Gamma!.Value));
    }
}
