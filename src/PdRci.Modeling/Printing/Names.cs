using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Tells apart the variables, and the templates, that share a name: the first that is met keeps it, and the others are numbered, as in P#2.</summary>
internal sealed class Names
{
    private readonly Dictionary<Unknown, int> numbers = [];
    private readonly Dictionary<string, int> counts = [];
    private readonly Dictionary<string, List<string>> bodies = [];
    private readonly Lock gate = new();

    /// <summary>Numbers the variables and templates of some formulas in the order of writing, so that all that is printed of them agrees.</summary>
    public static Names In(IEnumerable<Formula> formulas)
    {
        var names = new Names();
        foreach (var formula in formulas)
        {
            if ((formula.Variable ?? formula.VaryingVariable) is { } unknown)
            {
                names.Number(unknown);
            }
            else if (formula.CalledTemplate is { } template)
            {
                names.Number(template);
            }
        }

        return names;
    }

    public string Of(Unknown unknown, Notation notation) => Number(unknown) is > 1 and var number
        ? notation.Namesake(notation.Name(unknown.Name), number)
        : notation.Name(unknown.Name);

    public string Of(TemplateInfo template, Notation notation, string arguments = "") => template.Head(notation, Number(template), arguments);

    private int Number(TemplateInfo template)
    {
        if (template.WholeBody is not { } body)
        {
            return 1;
        }

        lock (gate)
        {
            var head = template.Head(Notation.Text);
            var known = bodies[head] = bodies.GetValueOrDefault(head) ?? [];
            if (!known.Contains(body))
            {
                known.Add(body);
            }

            return known.IndexOf(body) + 1;
        }
    }

    private int Number(Unknown unknown)
    {
        lock (gate)
        {
            if (!numbers.TryGetValue(unknown, out var number))
            {
                number = numbers[unknown] = counts[unknown.Name] = counts.GetValueOrDefault(unknown.Name) + 1;
            }

            return number;
        }
    }
}
