using System.Globalization;

namespace PdRci.Modeling.Generators;

/// <summary>Writes one nest of loops for each set of indices, with the values and terms that depend on exactly that set.</summary>
internal sealed class TermEmitter(TemplateModel template, CompiledBody body, CodeWriter code)
{
    private readonly string builder = template.Locals.Builder;

    /// <summary>The indexed values that a larger nest uses too, which are kept in arrays.</summary>
    private readonly HashSet<int> tabled = [..
        body.Values.Select(value => (value.Code, value.Indices))
            .Concat(body.Terms.SelectMany(term => term.Code.Select(text => (Code: text, term.Indices))))
            .SelectMany(use => References(use.Code).Where(number => body.Values[number].Indices is var own && own != 0 && own != use.Indices))];

    public void Write(string interpreted)
    {
        WriteValues(0);
        var vertices = body.Lists is { } lists
            ? $"[{string.Join(", ", lists.Select(list => $"{Resolved(list)}.Count"))}]"
            : $"{TemplateEmitter.Info}.CountVertices({interpreted})";
        code.Line($"var {builder} = new global::PdRci.Modeling.Compiled.TemplateBuilder({TemplateEmitter.Info}, {vertices}, {TemplateEmitter.List(body.Blocks)});");
        WriteTerms(0);

        // A subset has a smaller number than its supersets, so each value comes before its uses.
        foreach (var set in body.Values.Select(value => value.Indices).Concat(body.Terms.Select(term => term.Indices)).Where(set => set != 0).Distinct().OrderBy(set => set))
        {
            WriteNest(set);
        }
    }

    private static IEnumerable<int> References(string text) =>
        text.Split(Value.Mark).Where((_, position) => position % 2 == 1).Select(number => int.Parse(number, CultureInfo.InvariantCulture));

    private IEnumerable<int> Positions(int set) => Enumerable.Range(0, template.Indices.Count).Where(position => (set & (1 << position)) != 0);

    private string IndexNames(int set, string suffix = "") => string.Join(", ", Positions(set).Select(position => template.Indices[position].Name + suffix));

    private IEnumerable<int> ValuesOn(int set) => Enumerable.Range(0, body.Values.Count).Where(number => body.Values[number].Indices == set);

    private string NameOf(int number) => body.Values[number].Name + (tabled.Contains(number) ? $"[{IndexNames(body.Values[number].Indices, ".Index")}]" : "");

    private string Resolved(string text) =>
        string.Concat(text.Split(Value.Mark).Select((piece, position) => position % 2 == 0 ? piece : NameOf(int.Parse(piece, CultureInfo.InvariantCulture))));

    private void WriteNest(int set)
    {
        code.Lines(["", $"// What depends on {IndexNames(set)}"]);
        var lengths = string.Join(", ", Positions(set).Select(position => $"{builder}.Vertices({position}).Length"));
        foreach (var value in ValuesOn(set).Where(tabled.Contains).Select(number => body.Values[number]))
        {
            // The new dimension comes before any that the element type has itself.
            var element = value.Type.Length;
            while (value.Type[element - 1] == ']')
            {
                element = value.Type.LastIndexOf('[', element - 1);
            }

            code.Line($"var {value.Name} = new {value.Type.Insert(element, $"[{lengths}]")};");
        }

        code.Nest(Positions(set).Select(position => $"foreach (var {template.Indices[position].Name} in {builder}.Vertices({position}))"), () =>
        {
            WriteValues(set);
            WriteTerms(set);
        });
    }

    private void WriteValues(int set) => code.Lines(ValuesOn(set).Select(number =>
        $"{(tabled.Contains(number) ? "" : body.Values[number].Type + " ")}{NameOf(number)} = {Resolved(body.Values[number].Code)};"));

    private void WriteTerms(int set)
    {
        var terms = body.Terms.Where(term => term.Indices == set).ToList();
        if (set != 0 && terms.Count > 0)
        {
            code.Line($"{builder}.At({IndexNames(set)});");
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
            code.Line($"{builder}.{(term.Subject is null ? "AddData" : "Add")}({Resolved(string.Join(", ", arguments.OfType<string>()))});");
        }
    }
}
