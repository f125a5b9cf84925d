namespace PdRci.Invariance;

/// <summary>The closed loop of u = K(ξ)x + k(ξ), which takes (x, w, 1) to x⁺, as a quadratic form in ξ.</summary>
internal static class LoopCoefficients
{
    /// <summary>The Pólya coefficients of an order, whose hull holds the closed loop at every ξ, less some inside that hull.</summary>
    public static List<Matrix<double>> Polya(Plant plant, GainController gain, int order)
    {
        Matrix<double> Term(int k, int l) => (plant.A[k] + (plant.B[k] * gain.K[l])).Beside(plant.E[k]).Beside((plant.Offset[k] + (plant.B[k] * gain.Offset[l])).ToColumnMatrix());

        // Unless both B and the controller change along an edge, the loop is affine on it.
        bool Bends(int k, int l) => !plant.B[k].Equals(plant.B[l]) && !gain.IsSameAt(k, l);

        return
        [
            .. SimplexGrid.PolyaWeights(plant.VertexCount, order)
                .Where(weights => weights is [var only] && only.K == only.L || weights.Any(term => Bends(term.K, term.L)))
                .Select(weights => weights.Select(term => term.Weight * ((Term(term.K, term.L) + Term(term.L, term.K)) / 2)).Aggregate((a, b) => a + b))
                .Distinct(),
        ];
    }
}
