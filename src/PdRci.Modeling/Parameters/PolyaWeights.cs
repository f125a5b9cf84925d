namespace PdRci.Modeling;

/// <summary>
/// Pólya's relaxation. On each simplex a monomial ξ^α is brought to degree D by powers of Σξ, and enters the
/// normalised coefficient β ≥ α with weight Π βᵢ!/(βᵢ−αᵢ)! · (D−|α|)!/D!. This holds for every |α| ≤ D, so nothing
/// needs to be homogenised first, and each coefficient has the scale of the expression itself at every order.
/// </summary>
internal readonly ref struct PolyaWeights
{
    private readonly Degrees degrees;
    private readonly List<(int Coefficient, double Weight)> weights;
    private readonly ReadOnlySpan<(Simplex Simplex, int Vertex)> factors;

    private PolyaWeights(Degrees degrees, Monomial monomial, List<(int, double)> weights)
    {
        this.degrees = degrees;
        this.weights = weights;
        factors = monomial.Factors;
    }

    /// <summary>Replaces the list with the coefficients, numbered as by <see cref="Exponents"/>, that a monomial enters.</summary>
    public static void Of(Monomial monomial, Degrees degrees, List<(int Coefficient, double Weight)> weights)
    {
        weights.Clear();
        new PolyaWeights(degrees, monomial, weights).Enter(0, 0, 0, 1);
    }

    /// <summary>The number of coefficients that a monomial enters.</summary>
    public static double Count(Monomial monomial, Degrees degrees)
    {
        var count = 1.0;
        for (var s = 0; s < degrees.Count; s++)
        {
            var (simplex, left) = degrees[s];
            foreach (var factor in monomial.Factors)
            {
                left -= factor.Simplex.Name == simplex.Name ? 1 : 0;
            }

            count *= Exponents.Ways(left, simplex.Vertices);
        }

        return count;
    }

    /// <summary>Starts on simplex s, whose factors begin at <paramref name="next"/>.</summary>
    private void Enter(int s, int next, int index, double weight)
    {
        if (s == degrees.Count)
        {
            weights.Add((index, weight));
            return;
        }

        var (simplex, D) = degrees[s];
        var end = next;
        for (; end < factors.Length && (s == degrees.Count - 1 || factors[end].Simplex.Name == simplex.Name); end++)
        {
            weight /= D - (end - next);
        }

        Choose(s, 0, D, next, end, index * (int)Exponents.Ways(D, simplex.Vertices), weight);
    }

    /// <summary>Chooses β from <paramref name="vertex"/> on, with <paramref name="left"/> still to share.</summary>
    private void Choose(int s, int vertex, int left, int next, int end, int index, double weight)
    {
        // The choice βᵢ = αᵢ continues in this loop, so the depth is bounded by the degree, not by the vertices.
        for (var N = degrees[s].Simplex.Vertices; left > 0; vertex++)
        {
            var α = 0;
            for (; next < end && factors[next].Vertex == vertex; next++)
            {
                α++;
            }

            var least = vertex == N - 1 ? left : α;
            for (var β = left - (end - next); β > least; β--)
            {
                Choose(s, vertex + 1, left - β, next, end, index + (int)Exponents.Ways(left - β - 1, N - vertex), weight * Falling(β, α));
            }

            index += (int)Exponents.Ways(left - least - 1, N - vertex);
            weight *= Falling(least, α);
            left -= least;
        }

        Enter(s + 1, end, index, weight);
    }

    private static double Falling(int β, int α)
    {
        var product = 1.0;
        for (var i = 0; i < α; i++)
        {
            product *= β - i;
        }

        return product;
    }
}
