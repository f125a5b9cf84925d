namespace PdRci.Modeling;

/// <summary>
/// Numbers the exponents β with |β| equal to the given degree on each simplex: (2,0), (1,1), (0,2),
/// with the last simplex running fastest.
/// </summary>
internal sealed class Exponents
{
    public const int MaxCount = 1_000_000;

    /// <param name="degrees">|β| on each simplex.</param>
    /// <param name="subject">Who is to blame when there are too many.</param>
    public Exponents(Degrees degrees, Func<string> subject)
    {
        Degrees = degrees;
        var count = CountOf(degrees);
        Count = count <= MaxCount
            ? (int)count
            : throw new ModelException(Invariant(
                $"{subject()} would have {(count < 1e15 ? count.ToString("N0", Numbers.Culture) : count.ToString("G3", Numbers.Culture))} coefficients; the limit is {MaxCount:N0}. Lower the Pólya order, the degree or the number of vertices."));
    }

    /// <summary>The single coefficient of a constraint without parameters.</summary>
    public static Exponents None { get; } = new(Degrees.None, () => "");

    public Degrees Degrees { get; }

    public int Count { get; }

    /// <summary>The exponent on each simplex.</summary>
    public int[][] this[int index]
    {
        get
        {
            var β = new int[Degrees.Count][];
            for (var s = β.Length - 1; s >= 0; s--)
            {
                var (simplex, degree) = Degrees[s];
                index = Math.DivRem(index, (int)Ways(degree, simplex.Vertices), out var rank);
                β[s] = Unrank(rank, degree, simplex.Vertices);
            }

            return β;
        }
    }

    private static double CountOf(Degrees degrees)
    {
        var count = 1.0;
        for (var s = 0; s < degrees.Count; s++)
        {
            count *= Ways(degrees[s].Degree, degrees[s].Simplex.Vertices);
        }

        return count;
    }

    /// <summary>C(total + places − 1, places − 1): the ways to share a total among some places.</summary>
    public static double Ways(int total, int places)
    {
        var ways = total < 0 ? 0.0 : 1.0;
        var (shorter, longer) = (Math.Min(total, places - 1), (double)Math.Max(total, places - 1));
        for (var i = 1; i <= shorter; i++)
        {
            ways = ways * (longer + i) / i;
        }

        return ways;
    }

    /// <summary>Names a coefficient for people: a vertex where it is one, else its exponent.</summary>
    public string Describe(int index) => string.Join(", ", this[index].Select((β, s) =>
    {
        var (simplex, degree) = Degrees[s];
        var vertex = Array.IndexOf(β, degree);
        return vertex < 0 ? Power(simplex, β)
            : simplex.Range is var (lower, upper) ? $"{simplex.Name} = {Numbers.Format(vertex == 0 ? lower : upper)}"
            : Motion.Describe(simplex, vertex) ?? Invariant($"vertex {vertex} of {simplex.Name}");
    }));

    public string Label(int index) => string.Join(" ", this[index].Select((β, s) => Power(Degrees[s].Simplex, β)));

    private static string Power(Simplex simplex, int[] β) => $"{simplex.Name}^({string.Join(",", β)})";

    private static int[] Unrank(int rank, int total, int places)
    {
        var β = new int[places];
        for (var i = 0; i < places - 1; i++)
        {
            β[i] = total;
            for (int ways; rank >= (ways = (int)Ways(total - β[i], places - i - 1)); β[i]--)
            {
                rank -= ways;
            }

            total -= β[i];
        }

        β[^1] = total;
        return β;
    }
}
