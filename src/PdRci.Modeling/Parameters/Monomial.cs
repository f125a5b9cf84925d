namespace PdRci.Modeling;

/// <summary>A product of simplex coordinates, such as ξ₀²ξ₁.</summary>
internal sealed class Monomial : IEquatable<Monomial>
{
    private readonly (Simplex Simplex, int Vertex)[] factors;

    /// <summary>Takes over the array and sorts it.</summary>
    public Monomial((Simplex Simplex, int Vertex)[] factors)
    {
        for (var i = 1; i < factors.Length; i++)
        {
            for (var j = i; j > 0 && Compare(factors[j - 1], factors[j]) > 0; j--)
            {
                (factors[j - 1], factors[j]) = (factors[j], factors[j - 1]);
            }
        }

        this.factors = factors;
    }

    /// <summary>The only monomial without factors.</summary>
    public static Monomial One { get; } = new([]);

    public ReadOnlySpan<(Simplex Simplex, int Vertex)> Factors => factors;

    public static Monomial Of(Simplex simplex, int vertex) => new([(simplex, vertex)]);

    public static Monomial Of(Simplex[] simplexes, int[][] exponents) => new([..
        exponents.SelectMany((exponent, s) => exponent.SelectMany((power, vertex) => Enumerable.Repeat((simplexes[s], vertex), power)))]);

    public Monomial Times(Monomial other) => other == One ? this : this == One ? other : new([.. factors, .. other.factors]);

    /// <summary>The power of each coordinate of a simplex, and the other factors.</summary>
    public (int[] Powers, Monomial Others) Split(Simplex simplex)
    {
        var powers = new int[simplex.Vertices];
        foreach (var factor in factors.Where(factor => factor.Simplex.Name == simplex.Name))
        {
            powers[factor.Vertex]++;
        }

        var others = Array.FindAll(factors, factor => factor.Simplex.Name != simplex.Name);
        return (powers, others.Length == 0 ? One : new(others));
    }

    public bool Equals(Monomial? other) => other is not null && Factors.SequenceEqual(other.factors);

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var (simplex, vertex) in factors)
        {
            hash = (hash * 1009) + (simplex.Name[^1] * 37) + vertex;
        }

        return hash;
    }

    private static int Compare((Simplex Simplex, int Vertex) left, (Simplex Simplex, int Vertex) right) =>
        Simplex.Compare(left.Simplex, right.Simplex) is var order and not 0 ? order : left.Vertex - right.Vertex;
}
