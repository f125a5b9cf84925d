namespace PdRci.Invariance;

/// <summary>If vᵀNᵢv ≤ 1 for each i, and [ρ·ΣλᵢNᵢ, Mᵀ; M, R] ≽ 0 with λ ≥ 0, then (Mv)ᵀR⁻¹(Mv) ≤ ρ·Σλᵢ.</summary>
internal static class SProcedure<T>
    where T : struct, IRigorous<T>
{
    /// <param name="schur">That matrix without ρ, as a polynomial in ξ.</param>
    /// <param name="side">The length of v.</param>
    /// <param name="weights">The λᵢ.</param>
    /// <param name="level">The bound that is to be proved.</param>
    /// <param name="cancellationToken">Abandons the proof.</param>
    public static double Bound(IReadOnlyList<Form<T>> schur, int side, IEnumerable<double> weights, double level, CancellationToken cancellationToken)
    {
        if (!weights.All(weight => weight >= 0 && double.IsFinite(weight)))
        {
            return double.PositiveInfinity;
        }

        var sum = weights.Aggregate(default(T), (total, weight) => total + weight);
        return new Subdivision<T>((coefficient, _) => Quadratics.Times(Quadratics.Ratio(coefficient, side), sum), level, polishing: 0, cancellationToken).Largest(schur);
    }

    /// <summary>The same where the Nᵢ and R are constant, with weights that a semidefinite program proposes.</summary>
    public static double Find(IReadOnlyList<Table<T>> N, Form<T> M, Table<T> R, double level, CancellationToken cancellationToken)
    {
        var weights = Proposals.Weights([.. N.Select(own => own.Near)], [.. M.Choices.Select(choice => M[choice].Near)], R.Near, cancellationToken);
        var blend = N.Zip(weights, (own, weight) => weight * own).Aggregate((sum, term) => sum + term);
        return Bound([M.Map(own => Quadratics.Schur(blend, own, R))], blend.Rows, weights, level, cancellationToken);
    }
}
