namespace PdRci.Invariance;

/// <summary>Quadratic functions that fall along the undisturbed loop.</summary>
internal static class DecreaseProof<T>
    where T : struct, IRigorous<T>
{
    /// <summary>Bounds (V(x⁺, ξ⁺) + |z|²)/V(x, ξ) for V = xᵀQ(ξ)⁻¹x. V is convex in ξ⁺, so each next vertex is taken alone.</summary>
    public static double OfCost(Statement<T> loop, IReadOnlyList<Table<T>> Q)
    {
        var (n, (outputs, R)) = (Q[0].Rows, loop.Cost());
        var M = Form<T>.Of(Q.Count, 2, at => loop.Step(at[0], at[1]).Part(0, n, 0, n).Above(outputs(at[0], at[1])));
        var distinct = Q.Where((next, m) => m == 0 || !(next - Q[0]).IsZero).ToList();
        double Largest(Form<T> form) =>
            distinct.Max(next => Bound(loop, form.Map(own => Quadratics.Schur(own.Part(0, n, 0, n), own.Part(n, own.Rows - n, 0, n), next.Then(R))), n));

        // With x = Zv for any Z, V ≥ vᵀ(He(Z) − Q)v. That form is only quadratic in ξ, and the exact one, with x = Qv, is cubic.
        Table<T> Z = Q.Select(own => own.Near).ToList().Mean();
        var tangent = Largest(Form<T>.Of(Q.Count, 2, at => (Z + Z.Transposed - Q[at[0]]).Above(M[at] * Z)));
        return tangent <= 1 ? tangent : Math.Min(tangent, Largest(Form<T>.Of(Q.Count, 3, at => Q[at[2]].Above(M[at[..2]] * Q[at[2]]))));
    }

    /// <summary>Bounds the factor by which a step multiplies √(xᵀPx), for P ≻ 0.</summary>
    public static double OfNorm(Statement<T> loop, Table<T> P)
    {
        var square = Quadratics.IsSemidefinite(P, isStrict: true)
            ? Bound(loop, loop.Loop.Map(step => Quadratics.Schur(P, P * step.Part(0, P.Rows, 0, P.Rows), P)), P.Rows, level: double.PositiveInfinity)
            : double.PositiveInfinity;
        return double.IsFinite(square) ? Quadratics.Root<T>(square) : square;
    }

    private static double Bound(Statement<T> loop, Form<T> schur, int side, double level = 1) => SProcedure<T>.Bound([schur], side, [1], level, loop.CancellationToken);
}
