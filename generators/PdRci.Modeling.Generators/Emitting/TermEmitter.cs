namespace PdRci.Modeling.Generators;

/// <summary>Writes, for each grid, one nest of loops for each set of indices, with the terms that depend on exactly that set.</summary>
internal sealed class TermEmitter(TemplateModel template, CompiledBody body, ValueEmitter values, CodeWriter code)
{
    private readonly string builder = template.Locals.Builder;
    private readonly IndexSets sets = new(template.Indices, body.Binders);

    public void Write()
    {
        // The builder comes as early as it can, since a single value that stands for a list learns its length from it.
        var lastNeeded = body.Lists.SelectMany(lists => lists).SelectMany(Value.ReferencesIn).DefaultIfEmpty(-1).Max();
        values.Write(values.On(0).Where(number => number <= lastNeeded));
        code.Line($"using var {builder} = {TemplateEmitter.Info}.Start(");
        code.Line($"    [{string.Join(", ", body.Lists.Select(CountOf))}],");
        code.Line($"    {TemplateEmitter.List(body.Grids[body.Grids.Count - 1].Blocks)});");
        code.Lines(body.Grids.Where(grid => grid.Name is not null).Select(piece => $"var {piece.Name} = {builder}.Piece({TemplateEmitter.List(piece.Blocks)});"));
        values.WriteMemories();
        values.Write(values.On(0).Where(number => number > lastNeeded));
        for (var number = 0; number < body.Grids.Count; number++)
        {
            Write(body.Grids[number], isFirst: number == 0);
        }
    }

    private string CountOf(EquatableArray<string> lists, int simplex) => string.Join(
        " ?? ", [.. lists.Select(list => $"LmiInfo.CountOf({values.Resolved(list)})"), $"{TemplateEmitter.Info}.CountVertices({template.Locals.Term})[{simplex}]"]);

    /// <summary>The values and the guards share the loops of the first grid.</summary>
    private void Write(Grid grid, bool isFirst)
    {
        var shared = body.Values.Where(value => !value.IsLazy).Select(value => value.Indices).Concat(body.Guards.Select(guard => guard.Indices));

        // A subset has a smaller number than its supersets, so each value comes before its uses.
        foreach (var set in grid.Terms.Select(term => term.Indices).Concat(isFirst ? shared : []).Distinct().OrderBy(set => set))
        {
            code.Lines(set == 0 ? [] : ["", $"// What depends on {(sets.Names(set) is { Length: > 0 } names ? names : "a condition")}"]);
            if (isFirst)
            {
                values.WriteTables(set);
            }

            code.Nest(sets.Positions(set).Select(Header), () =>
            {
                values.Write(isFirst && set != 0 ? values.On(set) : []);
                code.Lines(body.Guards.Where(guard => isFirst && guard.Indices == set).Select(guard => values.Resolved(guard.Code)));
                WriteTerms(grid, set);
            });
        }
    }

    private string Header(int position) => sets.BinderAt(position) switch
    {
        null => $"foreach (var {sets.NameAt(position)} in {builder}.Vertices({position}))",
        { Counter: { } counter } loop => $"for (var {counter} = 0; {counter} < {values.Resolved(loop.Code)}.Length; {counter}++)",
        var branch => $"if ({values.Resolved(branch.Code)})",
    };

    private void WriteTerms(Grid grid, long set)
    {
        var terms = grid.Terms.Where(term => term.Indices == set).ToList();
        if (terms.Count > 0 && (set != 0 || grid.Name is not null))
        {
            code.Line(grid.Name is null ? $"{builder}.At({sets.Names(set & grid.Outer)});" : $"{grid.Name}.Under({sets.Key(set & grid.Outer)});");
        }

        foreach (var term in terms)
        {
            string?[] arguments =
            [
                $"{term.Row}, {term.Column}",
                term.Subject ?? term.Left,
                term is { Subject: not null, Left: not null } ? $"left: {term.Left}" : null,
                term.Right is null ? null : $"right: {term.Right}",
                term.Scale is null ? null : $"scale: {term.Scale}",
                term.Transposed ? "transposed: true" : null,
                term.TimesIdentity ? "timesIdentity: true" : null,
                term.He ? "he: true" : null,
            ];
            code.Line($"{grid.Name ?? builder}.{(term.Subject is null ? "AddData" : "Add")}({values.Resolved(string.Join(", ", arguments.OfType<string>()))});");
        }
    }
}
