namespace PdRci.Invariance;

/// <summary>Points of the unit simplex and exponents of its monomials, apart from the code that builds the LMIs.</summary>
internal static class SimplexGrid
{
    /// <summary>How far weights that a user has computed may miss the simplex.</summary>
    public const double RoundOff = 1e-9;

    public static double[] Centre(int vertices) => [.. Enumerable.Repeat(1.0 / vertices, vertices)];

    public static double[] Corner(int vertices, int k) => [.. Enumerable.Range(0, vertices).Select(i => i == k ? 1.0 : 0)];

    public static double[][] Corners(int vertices) => [.. Enumerable.Range(0, vertices).Select(k => Corner(vertices, k))];

    /// <summary>Each way to choose so many vertices, with repeats, in rising order.</summary>
    public static IEnumerable<int[]> Choices(int vertices, int count)
    {
        var choice = new int[count];
        while (true)
        {
            yield return [.. choice];
            var last = Array.FindLastIndex(choice, vertex => vertex < vertices - 1);
            if (last < 0)
            {
                yield break;
            }

            choice.AsSpan(last).Fill(choice[last] + 1);
        }
    }

    /// <exception cref="ArgumentException">The weights are no point of the simplex.</exception>
    public static double[] Checked(IEnumerable<double> xi, int vertices)
    {
        double[] weights = [.. xi];
        return weights.Length == vertices && weights.All(weight => weight >= -RoundOff) && Math.Abs(weights.Sum() - 1) <= RoundOff
            ? weights
            : throw new ArgumentException(
                $"ξ = ({string.Join(", ", weights.Select(weight => FormattableString.Invariant($"{weight}")))}) is outside the simplex, where nothing is guaranteed. " +
                $"Give {vertices} weights, none negative, with sum 1.",
                nameof(xi));
    }

    /// <summary>The points whose coordinates are multiples of 1/divisions.</summary>
    public static IEnumerable<double[]> Points(int vertices, int divisions) =>
        Exponents(vertices, divisions).Select(beta => Array.ConvertAll(beta, power => (double)power / divisions));

    /// <summary>The largest degree, between the two given, with at most so many monomials.</summary>
    public static int LargestDegree(int vertices, int lowest, int highest, double monomials)
    {
        var degree = lowest;
        while (degree < highest && Count(vertices, degree + 1) <= monomials)
        {
            degree++;
        }

        return degree;
    }

    public static double Count(int vertices, int degree) => Enumerable.Range(1, degree).Aggregate(1.0, (count, i) => count * (vertices - 1 + i) / i);

    /// <summary>
    /// For each coefficient of (Σξ)^order · Σ ξₖξₗ T(k,l), the weights, summing to 1, of the T(k,l) + T(l,k) over 2
    /// with l ≤ k. Every value of the form is a convex combination of the coefficients.
    /// </summary>
    public static IEnumerable<(int K, int L, double Weight)[]> PolyaWeights(int vertices, int order) =>
        from beta in Exponents(vertices, order + 2)
        let present = Enumerable.Range(0, vertices).Where(k => beta[k] > 0).ToArray()
        select (from k in present
                from l in present
                where l < k || (l == k && beta[k] > 1)
                select (k, l, beta[k] * (l == k ? beta[k] - 1.0 : 2.0 * beta[l]) / ((order + 2) * (order + 1)))).ToArray();

    private static IEnumerable<int[]> Exponents(int vertices, int degree)
    {
        var beta = new int[vertices];
        beta[0] = degree;
        while (true)
        {
            yield return [.. beta];
            var first = Array.FindIndex(beta, power => power > 0);
            if (first < 0 || first == vertices - 1)
            {
                yield break;
            }

            var rest = beta[first] - 1;
            beta[first] = 0;
            beta[first + 1]++;
            beta[0] = rest;
        }
    }
}
