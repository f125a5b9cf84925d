namespace PdRci.Modeling;

/// <summary>The corners of the rates and of the steps that a bound allows a point of a simplex.</summary>
internal static class Corners
{
    /// <summary>Beyond these many vertices there are too many corners to put an LMI at each.</summary>
    private const int MostVerticesForRates = 14, MostVerticesForSteps = 6;

    private const double RoundOff = 1e-12;

    /// <summary>|ξ̇ₖ| ≤ r and Σξ̇ₖ = 0: half the coordinates rise and half fall, and an odd one rests.</summary>
    public static IReadOnlyList<double[]> OfRates(Simplex ξ)
    {
        IEnumerable<double[]> Arrange(int rising, int falling, int resting) => rising + falling + resting == 0 ? [[]] :
        [
            .. rising > 0 ? Arrange(rising - 1, falling, resting).Select(rest => (double[])[ξ.Share, .. rest]) : [],
            .. falling > 0 ? Arrange(rising, falling - 1, resting).Select(rest => (double[])[-ξ.Share, .. rest]) : [],
            .. resting > 0 ? Arrange(rising, falling, 0).Select(rest => (double[])[0, .. rest]) : [],
        ];

        Refuse(ξ.Vertices, MostVerticesForRates, "Dot");
        return [.. Arrange(ξ.Vertices / 2, ξ.Vertices / 2, ξ.Vertices % 2)];
    }

    /// <summary>
    /// The pairs (ξ, ξ⁺) with |ξ⁺ₖ − ξₖ| ≤ r, each as one array. The pair of each coordinate lies in a strip, and only two equations
    /// join them. So at a corner all pairs but two are at corners of their strips, and those two have two freedoms between them.
    /// </summary>
    public static IReadOnlyList<double[]> OfSteps(int vertices, double r)
    {
        Refuse(vertices, MostVerticesForSteps, "Next");
        (double Now, double Next)[] tips = [(0, 0), (r, 0), (0, r)], directions = [(1, 0), (0, 1), (1, 1)];
        var freedoms = Enumerable.Range(0, vertices).SelectMany(k => directions.Select(along => (K: k, Along: along))).ToList();
        var corners = new Dictionary<string, double[]>();
        for (var choice = 0; choice < Math.Pow(tips.Length, vertices); choice++)
        {
            var start = Enumerable.Range(0, vertices).Select(k => tips[choice / (int)Math.Pow(tips.Length, k) % tips.Length]).ToList();
            var (now, next) = (1 - start.Sum(tip => tip.Now), 1 - start.Sum(tip => tip.Next));
            foreach (var ((k, u), (l, v)) in freedoms.SelectMany((first, index) => freedoms.Skip(index + 1).Select(second => (first, second))))
            {
                var determinant = (u.Now * v.Next) - (u.Next * v.Now);
                var (a, b) = (((now * v.Next) - (next * v.Now)) / determinant, ((u.Now * next) - (u.Next * now)) / determinant);
                double[] pair = [.. start.Select(tip => tip.Now), .. start.Select(tip => tip.Next)];
                (pair[k], pair[vertices + k]) = (pair[k] + (a * u.Now), pair[vertices + k] + (a * u.Next));
                (pair[l], pair[vertices + l]) = (pair[l] + (b * v.Now), pair[vertices + l] + (b * v.Next));
                if (IsCorner(pair, r))
                {
                    corners.TryAdd(string.Join(" ", pair.Select(value => (long)Math.Round(value / RoundOff / 10))), Array.ConvertAll(pair, value => value < RoundOff ? 0 : value));
                }
            }
        }

        return [.. corners.Values.Order(Comparer<double[]>.Create((left, right) => right.AsSpan().SequenceCompareTo(left)))];
    }

    /// <summary>Whether a pair is allowed, and the faces of the strips that it lies in leave it no way to move.</summary>
    private static bool IsCorner(double[] pair, double r)
    {
        var vertices = pair.Length / 2;
        List<(int, int)> freedoms = [];
        for (var k = 0; k < vertices; k++)
        {
            var (now, next, room) = (pair[k], pair[vertices + k], r - Math.Abs(pair[k] - pair[vertices + k]));
            if (!(now > -RoundOff && next > -RoundOff && room > -RoundOff))
            {
                return false;
            }

            var (nowMoves, nextMoves) = (now > RoundOff, next > RoundOff);
            freedoms.AddRange(room < RoundOff ? (nowMoves && nextMoves ? [(1, 1)] : []) : [.. nowMoves ? new[] { (1, 0) } : [], .. nextMoves ? new[] { (0, 1) } : []]);
        }

        return freedoms.Count < 2 || (freedoms is [var first, var second] && first != second);
    }

    private static void Refuse(int vertices, int most, string function)
    {
        if (vertices > most)
        {
            throw new ModelException(Invariant(
                $"{function} with a rate takes a simplex of up to {most} vertices, but this one has {vertices}. Use an Interval for each parameter, or leave the rate out."));
        }
    }
}
