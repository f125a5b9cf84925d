using System.Globalization;

namespace PdRci.Modeling.Generators;

/// <summary>Writes each value as a local, as an array if another nest of loops uses it, or as a function with a memory if it is lazy.</summary>
internal sealed class ValueEmitter(TemplateModel template, CompiledBody body, CodeWriter code)
{
    /// <summary>Stands for a place other than the nests of the first grid, which is where the values are computed.</summary>
    private const long Elsewhere = -1;

    private readonly IndexSets sets = new(template.Indices, body.Binders);

    private readonly HashSet<int> tabled = [.. Uses(body).SelectMany(use =>
        Value.ReferencesIn(use.Code).Where(number => body.Values[number] is { IsLazy: false, Indices: not 0 and var own } && own != use.Nest))];

    private IEnumerable<Value> Lazy => body.Values.Where(value => value.IsLazy);

    public string Resolved(string text) =>
        string.Concat(text.Split(Value.Mark).Select((piece, position) => position % 2 == 0 ? piece : NameOf(int.Parse(piece, CultureInfo.InvariantCulture))));

    /// <summary>The numbers of the values that are computed in the nest of a set of indices.</summary>
    public IEnumerable<int> On(long set) => Enumerable.Range(0, body.Values.Count).Where(number => body.Values[number] is { IsLazy: false } value && value.Indices == set);

    public void Write(IEnumerable<int> numbers) => code.Lines(numbers.Select(number =>
        $"{(tabled.Contains(number) ? "" : body.Values[number].Type + " ")}{NameOf(number)} = {Resolved(body.Values[number].Code)};"));

    public void WriteTables(long set)
    {
        var lengths = string.Join(", ", sets.Positions(set).Select(position => $"{template.Locals.Builder}.Vertices({position}).Length"));
        foreach (var value in On(set).Where(tabled.Contains).Select(number => body.Values[number]))
        {
            // The new dimension comes before any that the element type has itself.
            var type = value.Type.EndsWith("]?", StringComparison.Ordinal) ? value.Type.TrimEnd('?') : value.Type;
            var element = type.Length;
            while (type[element - 1] == ']')
            {
                element = type.LastIndexOf('[', element - 1);
            }

            code.Line($"var {value.Name} = new {type.Insert(element, $"[{lengths}]")};");
        }
    }

    public void WriteMemories() => code.Lines(Lazy.Select(value =>
        $"var {Memory(value)} = new global::System.Collections.Generic.Dictionary<{Tuple(Parameters(value).Select(parameter => parameter.Type), "int")}, {value.Type}>();"));

    public void WriteLazyFunctions()
    {
        code.Lines(Lazy.Any() ? ["", "// These are computed when first needed, once for their indices."] : []);
        foreach (var value in Lazy)
        {
            var (key, known) = (Tuple(Parameters(value).Select(parameter => parameter.Name), "0"), template.Locals.Known);
            code.Line($"{value.Type} {value.Name}({string.Join(", ", Parameters(value).Select(parameter => $"{parameter.Type} {parameter.Name}"))}) =>");
            code.Line($"    {Memory(value)}.TryGetValue({key}, out var {known}) ? {known} : {Memory(value)}[{key}] = {Resolved(value.Code)};");
        }
    }

    private static IEnumerable<(string Code, long Nest)> Uses(CompiledBody body) =>
    [
        .. body.Values.Select(value => (value.Code, value.IsLazy ? Elsewhere : value.Indices)),
        .. body.Binders.Select(binder => (binder.Code, Elsewhere)),
        .. body.Guards.Select(guard => (guard.Code, guard.Indices)),
        .. body.Grids.SelectMany((grid, number) => grid.Terms.SelectMany(term => term.Code.Select(text => (text, number == 0 ? term.Indices : Elsewhere)))),
    ];

    private static string Tuple(IEnumerable<string> items, string none) => items.ToList() switch
    {
        { Count: 0 } => none,
        { Count: 1 } one => one[0],
        var several => $"({string.Join(", ", several)})",
    };

    /// <summary>No other name has two underscores there, since <see cref="Names"/> joins words by one.</summary>
    private static string Memory(Value value) => $"{value.Name}__known";

    private IEnumerable<(string Type, string Name)> Parameters(Value value) =>
        sets.Positions(value.Indices).Select(position => (sets.BinderAt(position) is null ? "LmiVertex" : "int", sets.NameAt(position)!));

    private string NameOf(int number) => body.Values[number] switch
    {
        { IsLazy: true } value => $"{value.Name}({sets.Names(value.Indices)})",
        var value => tabled.Contains(number) ? $"{value.Name}[{sets.Names(value.Indices, ".Index")}]" : value.Name,
    };
}
