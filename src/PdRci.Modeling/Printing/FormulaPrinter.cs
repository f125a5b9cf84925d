namespace PdRci.Modeling;

/// <summary>
/// Spells a formula with the brackets it needs. What exceeds a budget of nodes or of depth becomes "…".
/// With a glossary nothing is left out: the glossary defines whatever the line itself only names.
/// </summary>
internal sealed class FormulaPrinter(Notation notation, Names names, int budget, Glossary? glossary = null)
{
    public const int FullBudget = 2000;

    private const int MaxDepth = 100;
    private const int LargestPrintedData = 36;

    private int depth;

    private enum Binding
    {
        Sum,
        Signed,
        Product,
        Atom,
    }

    /// <summary>Whether anything has become "…".</summary>
    public bool WasCut { get; private set; }

    /// <summary>Whether the parts that the model uses more than once go to the glossary, which keeps a long formula linear in size.</summary>
    public bool LabelsSharedParts { get; init; }

    /// <summary>Whether entries that are mere round-off beside the rest of their matrix print as 0.</summary>
    public bool DropsNoise { get; init; }

    public static string Print(Formula formula, Notation notation, Names names, int budget) => new FormulaPrinter(notation, names, budget).Print(formula);

    public string Print(Formula formula) => Print(formula, Binding.Sum);

    private static bool IsSum(Formula formula) => formula.Kind is FormulaKind.Sum or FormulaKind.Difference;

    private string Print(Formula formula, Binding needed)
    {
        if (glossary is not null && (depth >= MaxDepth || (depth > 0 && IsLabelled(formula))))
        {
            return glossary.Label(formula);
        }

        if (budget-- <= 0 || depth >= MaxDepth)
        {
            WasCut = true;
            return notation.Sign('…');
        }

        depth++;
        var (text, binding) = Spell(formula);
        depth--;
        binding = binding > Binding.Signed && text.StartsWith('-') ? Binding.Signed : binding;
        return binding < needed ? notation.Group(text) : text;
    }

    private (string, Binding) Spell(Formula f) => (f.Kind, f.Detail) switch
    {
        (FormulaKind.Symbol, string name) => (glossary?.Symbol(f, name) ?? notation.Name(name), Binding.Atom),
        (FormulaKind.Variable, Unknown variable) => (names.Of(variable, notation), Binding.Atom),
        (FormulaKind.Varying, ((Unknown variable, Simplex[] arguments), _)) =>
            ($"{names.Of(variable, notation)}({string.Join(", ", arguments.Select(simplex => notation.Name(simplex.Name)))})", Binding.Atom),
        (FormulaKind.Number, double value) => (Number(value), Binding.Atom),
        (FormulaKind.Data, (int rows, int columns, double[] entries)) => (Data(rows, columns, entries), Binding.Atom),
        (FormulaKind.Sum or FormulaKind.Difference, _) => (Sum(f), Binding.Sum),
        (FormulaKind.Negative, _) => ("-" + Print(f.Left!, Binding.Product), Binding.Signed),
        (FormulaKind.Product, _) => (notation.Product(Print(f.Left!, Binding.Signed), Print(f.Right!, Binding.Product)), Binding.Product),
        (FormulaKind.Kronecker, _) => (notation.Group($"{Print(f.Left!, Binding.Atom)} {notation.Sign('⊗')} {Print(f.Right!, Binding.Atom)}"), Binding.Atom),
        (FormulaKind.Transpose, _) => (notation.Transpose(Print(f.Left!, Binding.Atom)), Binding.Atom),
        (FormulaKind.Index, string index) => (notation.Index(Print(f.Left!, Binding.Atom), index), Binding.Atom),
        (FormulaKind.Call, string function) => (notation.Call(function, Print(f.Left!, Binding.Sum)), Binding.Atom),
        (FormulaKind.Block, Formula[][] rows) => (notation.Block(rows.Select(row => row.Select(cell => Print(cell, Binding.Sum)))), Binding.Atom),
        (FormulaKind.Template, (TemplateCall call, Formula[] operands)) => (glossary?.Template(f, call, operands) ?? names.Of(call.Template, notation), Binding.Atom),
        _ => (notation.Star, Binding.Atom),
    };

    private bool IsLabelled(Formula formula) => LabelsSharedParts && glossary!.IsShared(formula);

    private string Data(int rows, int columns, double[] entries)
    {
        if (entries.Length is 0 or > LargestPrintedData)
        {
            var fingerprint = glossary is null || entries.Length == 0 ? "" : $" #{Numbers.Fingerprint(entries)}";
            return Invariant($"[{rows} {notation.Sign('×')} {columns}{fingerprint}]");
        }

        var shown = DropsNoise ? Numbers.WithoutNoise(entries) : entries;
        return notation.Block(Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => Number(shown[i + (j * rows)]))));
    }

    private string Number(double value) => notation.Number(Numbers.Format(value));

    /// <summary>A sum built in a loop is as deep as it is long, so its spine is walked without recursion.</summary>
    private string Sum(Formula sum)
    {
        var spine = new Stack<Formula>();
        for (; IsSum(sum) && (spine.Count == 0 || !IsLabelled(sum)); sum = sum.Left!)
        {
            spine.Push(sum);
        }

        var pieces = new List<string> { Print(sum, Binding.Sum) };
        foreach (var node in spine)
        {
            var isLast = budget <= 0;
            var text = Print(node.Right!, node.Kind == FormulaKind.Sum ? Binding.Sum : Binding.Product);
            pieces.Add(node.Kind == FormulaKind.Difference ? $" - {text}" : text.StartsWith('-') ? $" - {text[1..]}" : $" + {text}");
            if (isLast)
            {
                break;
            }
        }

        return string.Concat(pieces);
    }
}
