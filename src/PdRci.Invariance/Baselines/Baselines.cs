namespace PdRci.Invariance;

/// <summary>
/// The classical geometric sets, to compare a computed set with. They ignore a cost bound. Each shrinks from the limits
/// inward, so every iterate is an upper bound; cancelling returns the latest as not converged. The sets with free inputs
/// take no step for a plant with more than 10 states and inputs together.
/// </summary>
public static class Baselines
{
    /// <summary>The set from which each vertex has an input of its own, as far as the controller can tell them apart. It holds the intersection set of every controller.</summary>
    public static BaselineResult Ceiling(Plant plant, BaselineBudget? budget = null, CancellationToken cancellationToken = default) =>
        new ControllableIteration(plant, budget ?? new(), cancellationToken).Run([.. Enumerable.Range(0, plant.VertexCount).GroupBy(k => plant.Leaders[k], k => (k, k)).Select(group => group.ToArray())]);

    /// <summary>The maximal robust control invariant set: one input must serve all vertices, as when ξ is not measured.</summary>
    public static BaselineResult Robust(Plant plant, BaselineBudget? budget = null, CancellationToken cancellationToken = default) =>
        new ControllableIteration(plant, budget ?? new(), cancellationToken).Run([[.. Enumerable.Range(0, plant.VertexCount).Select(k => (k, k))]]);

    /// <summary>As <see cref="Robust"/>, for a plant whose B varies independently of A and E.</summary>
    public static BaselineResult Independent(Plant plant, BaselineBudget? budget = null, CancellationToken cancellationToken = default)
    {
        var vertices = Enumerable.Range(0, plant.VertexCount).ToList();
        var pairs = from k in vertices from l in vertices.DistinctBy(l => plant.B[l]) select (k, l);
        return new ControllableIteration(plant, budget ?? new(), cancellationToken).Run([[.. pairs]]);
    }

    /// <summary>
    /// The largest set that the Pólya coefficients of the loop closed by u = ū + K(ξ)(x − x̄) keep invariant.
    /// It is the gain's maximal invariant set when K or B is the same at all vertices.
    /// It follows one-sided limits where a synthesis would. Otherwise it is symmetric, and its rows are F, then −F.
    /// </summary>
    /// <param name="plant">The plant.</param>
    /// <param name="K">The gain at each vertex, or one gain for all.</param>
    /// <param name="budget">The most work to do.</param>
    /// <param name="contraction">
    /// The bound on the invariance and limit ratios. A value such as 1 − 1e-7 leaves the margin that <see cref="Verifier"/> needs.
    /// </param>
    /// <param name="polyaOrder">A higher order may give a larger set when both K and B vary.</param>
    /// <param name="cancellationToken">Stops the iteration.</param>
    /// <exception cref="InvalidInputException">The gain does not fit the plant, or an argument is out of range.</exception>
    public static BaselineResult OfGain(
        Plant plant, PerVertex<Matrix<double>> K, BaselineBudget? budget = null, double contraction = 1, int polyaOrder = 0, CancellationToken cancellationToken = default)
    {
        if (!Fits(plant, K))
        {
            throw new InvalidInputException(Misfit(plant));
        }

        if (contraction is not (> 0 and <= 1) || polyaOrder is < 0 or > SizeLimits.PolyaOrder)
        {
            throw new InvalidInputException($"The contraction must be above 0 and at most 1, and the Pólya order from 0 to {SizeLimits.PolyaOrder}.");
        }

        var gains = PerVertex.Of(plant.VertexCount, k => plant.InputCount > 0 ? K[K.Count == 1 ? 0 : k] : Lmi.Zeros(1, plant.StateCount));
        var found = new GainIteration(plant.Centred(plant.PrefersFree), new(gains), contraction, decay: 1, polyaOrder, cancellationToken).Run(budget ?? new());
        return found with { Set = plant.Placed(found.Set) };
    }

    /// <summary>The gain of u = Kx that minimises Σ xᵀQx + uᵀRu for the mean of the vertices. Both weights default to I.</summary>
    /// <exception cref="InvalidInputException">The weights do not fit, or no gain stabilises the mean plant.</exception>
    public static Matrix<double> LqrGain(Plant plant, Matrix<double>? Q = null, Matrix<double>? R = null)
    {
        if (plant.InputCount == 0)
        {
            return Lmi.Zeros(0, plant.StateCount);
        }

        var (A, B, I) = (plant.A.Mean(), plant.B.Mean(), Matrix<double>.Build.DenseIdentity(plant.StateCount));
        (Q, R) = (Q?.Copy() ?? I, R?.Copy() ?? Matrix<double>.Build.DenseIdentity(plant.InputCount));
        if (Q.Size() != I.Size() || (R.RowCount, R.ColumnCount) != (plant.InputCount, plant.InputCount) || !Q.IsFinite() || Factorisations.InverseRoot(R) is null)
        {
            throw new InvalidInputException($"The LQR weights do not fit. Give a {I.Size()} Q, and a positive definite {plant.InputCount}×{plant.InputCount} R.");
        }

        return Riccati.Gain(A, B, Q, R)
            ?? throw new InvalidInputException("The mean plant has no LQR gain: an unstable mode is out of reach of the inputs, or Q does not see it. Check B and Q.");
    }

    internal static bool Fits(Plant plant, PerVertex<Matrix<double>> K) =>
        (K.Count == 1 || K.Count == plant.VertexCount) && K.All(gain => (gain.RowCount, gain.ColumnCount) == (plant.InputCount, plant.StateCount) && gain.IsFinite());

    internal static string Misfit(Plant plant) =>
        $"The gain does not fit the plant. Give one finite {plant.InputCount}×{plant.StateCount} matrix for u = Kx{(DiscreteModel.HasRates(plant.Definition) ? ", where x ends with the last input" : "")}, or one for each of the {plant.VertexCount} vertices.";
}
