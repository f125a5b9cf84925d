namespace PdRci.Modeling;

/// <summary>The degree of an expression on each simplex that it depends on, in the order of their names.</summary>
internal sealed class Degrees
{
    private readonly (Simplex Simplex, int Degree)[] items;

    private Degrees((Simplex, int)[] items) => this.items = items;

    public static Degrees None { get; } = new([]);

    public int Count => items.Length;

    public bool IsEmpty => items.Length == 0;

    public IEnumerable<Simplex> Simplexes => items.Select(item => item.Simplex);

    public (Simplex Simplex, int Degree) this[int index] => items[index];

    /// <summary>Whether all parameters are real, bounded and free of each other.</summary>
    public bool IsPlain => Array.TrueForAll(items, item => item.Simplex.Role is Role.Value or Role.Rate);

    public static Degrees Of(Simplex simplex, int degree) => degree == 0 ? None : new([(simplex, degree)]);

    public bool Has(Role role)
    {
        foreach (var item in items)
        {
            if (item.Simplex.Role == role)
            {
                return true;
            }
        }

        return false;
    }

    public Simplex? Find(string name) => Simplexes.FirstOrDefault(simplex => simplex.Name == name);

    /// <summary>0 for a simplex that the expression does not depend on.</summary>
    public int On(Simplex simplex) => Array.Find(items, item => Simplex.Compare(item.Simplex, simplex) == 0).Degree;

    public Degrees Where(Func<Simplex, bool> isKept) => new(Array.FindAll(items, item => isKept(item.Simplex)));

    public Degrees Without(Simplex simplex) => Where(own => Simplex.Compare(own, simplex) != 0);

    /// <summary>The degrees of a sum.</summary>
    public Degrees Max(Degrees other) => other == this ? this : Combine(other, Math.Max);

    /// <summary>The degrees of a product.</summary>
    public Degrees Plus(Degrees other) => Combine(other, (a, b) => a + b);

    /// <summary>
    /// The degrees after multiplying by (Σξ)^order. Degree 1 stays: its vertex conditions are already exact,
    /// and a higher order would only add their convex combinations.
    /// </summary>
    public Degrees Raised(Func<Simplex, int> order) => IsEmpty ? this : new(Array.ConvertAll(
        items,
        item => (item.Simplex, item.Degree == 1 ? 1 : (int)Math.Min(int.MaxValue, (long)item.Degree + order(item.Simplex)))));

    private Degrees Combine(Degrees other, Func<int, int, int> combine)
    {
        if (IsEmpty || other.IsEmpty)
        {
            return IsEmpty ? other : this;
        }

        var merged = new List<(Simplex, int)>();
        for (int i = 0, j = 0; i < Count || j < other.Count;)
        {
            var order = i == Count ? 1 : j == other.Count ? -1 : Simplex.Compare(items[i].Simplex, other[j].Simplex);
            merged.Add(order < 0 ? items[i++] : order > 0 ? other[j++] : (items[i].Simplex.Rate is null ? other[j].Simplex : items[i].Simplex, combine(items[i++].Degree, other[j++].Degree)));
        }

        return new([.. merged]);
    }
}
