namespace PdRci.Modeling.Generators;

/// <summary>The loops and branches of a template, and those around the part that is being reduced.</summary>
internal sealed class Nesting(IReadOnlyList<Index> indices, Names names)
{
    /// <summary>A set of indices is the bits of a positive long.</summary>
    private const int MaxPositions = 63;

    private readonly List<Binder> binders = [];
    private readonly Dictionary<(string Code, long Around), int> positions = [];

    public IReadOnlyList<Binder> Binders => binders;

    public IndexSets Sets => new(indices, binders);

    /// <summary>The binders around the current part, with the indices that they depend on.</summary>
    public long Current { get; private set; }

    /// <summary>Whether the arguments alone, whatever the indices, may rule the current part out.</summary>
    public bool IsOptional { get; private set; }

    /// <summary>The terms of a part that counts only where the condition has the given value.</summary>
    public List<Product> When(Operand condition, bool holds, IOperation place, Func<List<Product>> reduce)
    {
        var wasOptional = IsOptional;
        IsOptional |= condition.Indices == 0;
        var terms = Inside(PositionOf(holds ? condition.Code : "!" + condition.Code, counter: null, place), condition, reduce);
        IsOptional = wasOptional;
        return terms;
    }

    /// <summary>The terms of a part that counts once for each entry of an array. It is given that entry and its position.</summary>
    public List<Product> ForEach(Operand array, string counter, IOperation place, Func<Operand, Operand, List<Product>> reduce)
    {
        var position = PositionOf(array.Code, counter, place);
        var index = new Operand(Sets.NameAt(position)!, array.Indices | (1L << position));
        return Inside(position, array, () => reduce(index with { Code = $"{array.Code}[{index.Code}]" }, index));
    }

    private int PositionOf(string code, string? counter, IOperation place)
    {
        if (!positions.TryGetValue((code, Current), out var position))
        {
            position = positions[(code, Current)] = indices.Count + binders.Count;
            binders.Add(new(code, counter is null ? null : names.Like(counter)));
        }

        return position < MaxPositions ? position : throw new ObstacleException(place, $"it has more than {MaxPositions} indices, sums and branches");
    }

    private List<Product> Inside(int position, Operand operand, Func<List<Product>> reduce)
    {
        var around = Current;
        var inside = Current |= operand.Indices | (1L << position);
        var terms = reduce();
        Current = around;
        return terms.ConvertAll(product => product with { Within = product.Within | inside });
    }
}
