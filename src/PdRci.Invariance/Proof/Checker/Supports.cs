namespace PdRci.Invariance;

/// <summary>
/// Upper bounds on g·x over a polytope Rx ≤ b. For any weights y ≥ 0, g·x ≤ y·b + |g − yR|·β, where β bounds |x|.
/// A linear program proposes the weights, and nothing rests on it.
/// </summary>
internal sealed class Supports<T>
    where T : struct, IRigorous<T>
{
    private readonly Polytope polytope;
    private readonly Table<T> R, b;
    private readonly Table<T> β;

    private Supports(Polytope polytope)
    {
        (this.polytope, R, b) = (polytope, polytope.A, polytope.B);

        // ±xⱼ ≤ sⱼ + |r|·|x| for each axis. With t = max |xⱼ|/sⱼ this gives t ≤ 1 + εt.
        var n = polytope.Dimension;
        var axes = Table<T>.Identity(n).Above(-1.0 * Table<T>.Identity(n));
        var parts = Enumerable.Range(0, 2 * n).Select(j => Split(axes.Row(j), double.NegativeInfinity)).ToList();
        var s = new Table<T>(n, 1, (j, _) => T.Max(T.Max(parts[j].Sum, parts[n + j].Sum), double.Epsilon));
        var ε = parts.Select((part, j) => (part.Miss * s)[0, 0] / s[j % n, 0]).Aggregate(T.Max);
        IsBounded = ε.Upper < 1;
        β = IsBounded ? 1.0 / (1.0 - ε) * s : s;
    }

    private bool IsBounded { get; }

    /// <summary>Null unless the polytope is proved to be bounded.</summary>
    public static Supports<T>? Of(Polytope polytope) => new Supports<T>(polytope) is { IsBounded: true } supports ? supports : null;

    /// <param name="g">A row.</param>
    /// <param name="enough">Any bound up to this will do.</param>
    public T Of(Table<T> g, double enough = double.NegativeInfinity)
    {
        var (sum, miss) = Split(g, enough);
        return sum + (miss * β)[0, 0];
    }

    /// <summary>y·b and |g − yR|.</summary>
    private (T Sum, Table<T> Miss) Split(Table<T> g, double enough)
    {
        var (rows, proposed) = Proposals.Weights(polytope, g, enough);
        var y = new Table<T>(1, rows.Length, (_, j) => T.Max(proposed[j], default));
        var miss = g - (y * new Table<T>(rows.Length, R.Columns, (i, j) => R[rows[i], j]));
        return ((y * new Table<T>(rows.Length, 1, (i, _) => b[rows[i], 0]))[0, 0], new(1, miss.Columns, (_, j) => T.Max(miss[0, j], -miss[0, j])));
    }
}
