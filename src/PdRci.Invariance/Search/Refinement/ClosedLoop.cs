namespace PdRci.Invariance;

/// <summary>One Pólya coefficient of the closed loop: x⁺ = Ax + Σₗ Bₗ(Kˡx + kˡ) + Ew + offset, with the gains left open.</summary>
internal sealed record ClosedLoop(Matrix<double> A, (int Gain, Matrix<double> B)[] Inputs, Matrix<double> E, Vector<double> Offset)
{
    private const int MostCoefficients = 12;

    /// <summary>The weight of each vertex in it.</summary>
    public required double[] Shares { get; init; }

    /// <summary>The order that was asked for, or a higher one where that costs little.</summary>
    public static int Order(Plant plant, SynthesisOptions options) => Bends(plant, options.FixedGain)
        ? Math.Max(options.PolyaOrder, SimplexGrid.LargestDegree(plant.VertexCount, 2, 8, MostCoefficients) - 2)
        : 0;

    /// <summary>Coefficients whose hull holds the closed loop at every ξ, divided by the decay.</summary>
    public static ClosedLoop[] Of(Plant plant, SynthesisOptions options)
    {
        var leaders = Variables.Leaders(plant, options.FixedGain);
        return
        [
            .. SimplexGrid.PolyaWeights(plant.VertexCount, Order(plant, options))
                .Where(weights => (weights is [var only] && only.K == only.L) || weights.Any(term => leaders[term.K] != leaders[term.L] && !plant.B[term.K].Equals(plant.B[term.L])))
                .Select(weights => weights.SelectMany(term => new[] { (term.K, term.L, Weight: term.Weight / 2), (K: term.L, L: term.K, Weight: term.Weight / 2) }))
                .Select(terms => terms.Select(term => term with { Weight = term.Weight / (options.Decay ?? 1) }).ToList())
                .Select(terms => new ClosedLoop(
                    Sum(terms.Select(term => term.Weight * plant.A[term.K])),
                    [.. terms.GroupBy(term => leaders[term.L]).Select(gain => (gain.Key, Sum(gain.Select(term => term.Weight * plant.B[term.K]))))],
                    plant.G.ColumnCount == 0 ? plant.E[0] : Sum(terms.Select(term => term.Weight * plant.E[term.K])),
                    terms.Select(term => term.Weight * plant.Offset[term.K]).Aggregate((a, b) => a + b))
                {
                    Shares = [.. plant.A.Select((_, k) => terms.Where(term => term.K == k).Sum(term => term.Weight))],
                }),
        ];
    }

    /// <summary>Unless both B and K vary, the loop is affine in ξ and its vertices are enough.</summary>
    public static bool Bends(Plant plant, bool fixedGain) => Variables.Leaders(plant, fixedGain).Any(leader => leader > 0) && !plant.B.All(plant.B[0].Equals);

    public Matrix<double> Under(PerVertex<Matrix<double>> K) => Inputs.Aggregate(A, (sum, input) => sum + (input.B * K[input.Gain]));

    /// <summary>Where the origin goes without a disturbance.</summary>
    public Vector<double> Drift(Design design) => design.Feedforward is { } k ? Inputs.Aggregate(Offset, (sum, input) => sum + (input.B * k[input.Gain])) : Offset;

    private static Matrix<double> Sum(IEnumerable<Matrix<double>> terms) => terms.Aggregate((a, b) => a + b);
}
