namespace PdRci.Invariance;

/// <summary>The closed loop [A(ξ) + B(ξ)K(ξ), E(ξ)], which takes (x, w) to x⁺, as a quadratic form in ξ.</summary>
internal static class LoopCoefficients
{
    /// <summary>The symmetric coefficient of ξₖξₗ.</summary>
    public static Matrix<double> Step(Plant plant, PerVertex<Matrix<double>> K, int k, int l) =>
        ((plant.A[k] + (plant.B[k] * K[l])).Beside(plant.E[k]) + (plant.A[l] + (plant.B[l] * K[k])).Beside(plant.E[l])) / 2;

    /// <summary>The Pólya coefficients of an order, whose hull holds the closed loop at every ξ, less some inside that hull.</summary>
    public static List<Matrix<double>> Polya(Plant plant, PerVertex<Matrix<double>> K, int order) =>
    [
        .. SimplexGrid.PolyaWeights(plant.VertexCount, order)
            .Where(weights => weights is [var only] && only.K == only.L || weights.Any(term => Bends(plant, K, term.K, term.L)))
            .Select(weights => weights.Select(term => term.Weight * Step(plant, K, term.K, term.L)).Aggregate((a, b) => a + b))
            .Distinct(),
    ];

    /// <summary>Unless both B and K change along an edge, the loop is affine on it.</summary>
    private static bool Bends(Plant plant, PerVertex<Matrix<double>> K, int k, int l) => !plant.B[k].Equals(plant.B[l]) && !K[k].Equals(K[l]);
}
