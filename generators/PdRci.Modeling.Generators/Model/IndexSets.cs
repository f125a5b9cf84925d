namespace PdRci.Modeling.Generators;

/// <summary>Turns a set of indices, given as bits, into code.</summary>
internal sealed class IndexSets(IReadOnlyList<Index> indices, IReadOnlyList<Binder> binders)
{
    /// <summary>The template's own indices.</summary>
    public long Vertices => (1L << indices.Count) - 1;

    public IEnumerable<int> Positions(long set) => Enumerable.Range(0, indices.Count + binders.Count).Where(position => (set & (1L << position)) != 0);

    /// <summary>Null for one of the template's own indices.</summary>
    public Binder? BinderAt(int position) => position < indices.Count ? null : binders[position - indices.Count];

    /// <summary>Null for a branch.</summary>
    public string? NameAt(int position) => BinderAt(position) is { } binder ? binder.Counter : indices[position].Name;

    /// <summary>The set without its branches, which have no value.</summary>
    public long Named(long set) => Positions(set).Where(position => NameAt(position) is not null).Sum(position => 1L << position);

    public string Names(long set, string suffix = "") => string.Join(", ", Positions(Named(set)).Select(position => NameAt(position) + suffix));

    /// <summary>What tells a share of a piece from the others: which indices it depends on, and their values.</summary>
    public string Key(long set) => Names(set) is { Length: > 0 } names ? $"(\"{names}\", {names})" : "\"constant\"";
}
