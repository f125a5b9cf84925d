using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Prints formulas for a snapshot so that nothing is hidden: whatever a line only names is defined below it.</summary>
internal sealed class Glossary(Model model)
{
    private readonly Dictionary<Formula, string> labels = [];
    private readonly Dictionary<string, int> counts = [];
    private readonly List<TemplateInfo> templates = [];

    // Definitions wait their turn, since a chain of names may be longer than the stack allows.
    private readonly Queue<(string Name, Formula Meaning)> pending = new();

    private HashSet<Formula> Shared => field ??= [.. model.Formulas.SelectMany(formula => formula.Operands)
        .Where(operand => operand.Kind is not (FormulaKind.Symbol or FormulaKind.Varying) && operand.Operands.Any())
        .CountBy(operand => operand).Where(uses => uses.Value > 1).Select(uses => uses.Key)];

    /// <summary>The formula as it prints anywhere else, if that leaves nothing out.</summary>
    public string Print(Formula formula) => Print(formula, isDefinition: false);

    /// <summary>The definitions of the model's templates, and of all that has been named so far.</summary>
    /// <param name="wholeBodies">False to give the whole body only of the templates that this glossary has printed.</param>
    public IEnumerable<string> Definitions(bool wholeBodies)
    {
        var named = new List<string>();
        while (pending.TryDequeue(out var next))
        {
            named.Add($"{next.Name} = {Print(next.Meaning, isDefinition: true)}");
        }

        return model.Formulas.Select(formula => formula.CalledTemplate).OfType<TemplateInfo>().Concat(templates)
            .Where(template => template.WholeBody is not null)
            .Select(template => $"{model.Names.Of(template, Notation.Text)} = {(wholeBodies || templates.Contains(template) ? template.WholeBody : template.Body(Notation.Text))}")
            .Distinct()
            .Concat(named);
    }

    public bool IsShared(Formula formula) => Shared.Contains(formula);

    /// <summary>A name for a part of a formula that is too long for one line.</summary>
    public string Label(Formula part) => part.Kind is FormulaKind.Symbol or FormulaKind.Template || !part.Operands.Any()
        ? Print(part, isDefinition: true)
        : Define(part, "part", name => [(name, part)]);

    /// <summary>The name of an expression that has one; null for data and parameters, whose names are all that a formula holds of them.</summary>
    public string? Symbol(Formula symbol, string name) => labels.GetValueOrDefault(symbol)
        ?? (symbol.Left is { } meaning && meaning.Variable?.Name != name && HoldsMoreThanData(meaning) ? Define(symbol, Notation.Text.Name(name), label => [(label, meaning)]) : null);

    /// <summary>A use of a template, with the arguments that its body does not account for. Its terms are listed if its body does not tell them.</summary>
    public string Template(Formula use, TemplateCall call, Formula[] operands)
    {
        var template = call.Template;
        if (!templates.Contains(template))
        {
            templates.Add(template);
        }

        if (template.IsSpeltOut)
        {
            return model.Names.Of(template, Notation.Text, TemplateArguments.Print(call, argument => Print(argument, isDefinition: true)));
        }

        var head = model.Names.Of(template, Notation.Text);
        return Define(use, head, label => call.Terms(operands).Select(term => ($"{label} at ({string.Join(",", term.Position)})", term.Formula)));
    }

    /// <summary>Whether a formula has variables, or combines data that have names of their own.</summary>
    public static bool HoldsMoreThanData(Formula formula) => Formula.Walk([formula]).Any(part =>
        part.Kind is FormulaKind.Variable or FormulaKind.Template || (part != formula && part is { Kind: FormulaKind.Symbol, Left: not null }));

    private string Print(Formula formula, bool isDefinition)
    {
        var trial = new FormulaPrinter(Notation.Text, model.Names, FormulaPrinter.FullBudget);
        trial.Print(formula);
        var isInParts = trial.WasCut || (isDefinition && labels.ContainsKey(formula));
        return new FormulaPrinter(Notation.Text, model.Names, int.MaxValue, this) { LabelsSharedParts = isInParts, DropsNoise = isDefinition || isInParts }.Print(formula);
    }

    private string Define(Formula formula, string name, Func<string, IEnumerable<(string, Formula)>> definitions)
    {
        if (!labels.TryGetValue(formula, out var label))
        {
            var number = counts[name] = counts.GetValueOrDefault(name) + 1;
            label = labels[formula] = number > 1 ? Notation.Text.Namesake(name, number) : name;
            foreach (var definition in definitions(label))
            {
                pending.Enqueue(definition);
            }
        }

        return label;
    }
}
