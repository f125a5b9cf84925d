using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>Spells a formula with the brackets it needs. What exceeds a budget of nodes or of depth becomes "…".</summary>
internal sealed class FormulaPrinter(Notation notation, Names names, int budget)
{
    private const int MaxDepth = 100;

    private int depth;

    private enum Binding
    {
        Sum,
        Signed,
        Product,
        Atom,
    }

    public static string Print(Formula formula, Notation notation, Names names, int budget) => new FormulaPrinter(notation, names, budget).Print(formula, Binding.Sum);

    private static bool IsSum(Formula formula) => formula.Kind is FormulaKind.Sum or FormulaKind.Difference;

    private string Print(Formula formula, Binding needed)
    {
        if (budget-- <= 0 || depth >= MaxDepth)
        {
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
        (FormulaKind.Symbol, string name) => (notation.Name(name), Binding.Atom),
        (FormulaKind.Variable, Unknown variable) => (names.Of(variable, notation), Binding.Atom),
        (FormulaKind.Varying, ((Unknown variable, Simplex[] arguments), _)) =>
            ($"{names.Of(variable, notation)}({string.Join(", ", arguments.Select(simplex => notation.Name(simplex.Name)))})", Binding.Atom),
        (FormulaKind.Number, double value) => (Number(value), Binding.Atom),
        (FormulaKind.Data, (int rows, int columns, double[] entries)) =>
            (notation.Block(Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, columns).Select(j => Number(entries[i + (j * rows)])))), Binding.Atom),
        (FormulaKind.Data, (int rows, int columns, _)) => (Invariant($"[{rows} {notation.Sign('×')} {columns}]"), Binding.Atom),
        (FormulaKind.Sum or FormulaKind.Difference, _) => (Sum(f), Binding.Sum),
        (FormulaKind.Negative, _) => ("-" + Print(f.Left!, Binding.Product), Binding.Signed),
        (FormulaKind.Product, _) => (notation.Product(Print(f.Left!, Binding.Signed), Print(f.Right!, Binding.Product)), Binding.Product),
        (FormulaKind.Kronecker, _) => (notation.Group($"{Print(f.Left!, Binding.Atom)} {notation.Sign('⊗')} {Print(f.Right!, Binding.Atom)}"), Binding.Atom),
        (FormulaKind.Transpose, _) => (notation.Transpose(Print(f.Left!, Binding.Atom)), Binding.Atom),
        (FormulaKind.Index, string index) => (notation.Index(Print(f.Left!, Binding.Atom), index), Binding.Atom),
        (FormulaKind.Call, string function) => (notation.Call(function, Print(f.Left!, Binding.Sum)), Binding.Atom),
        (FormulaKind.Block, Formula[][] rows) => (notation.Block(rows.Select(row => row.Select(cell => Print(cell, Binding.Sum)))), Binding.Atom),
        (FormulaKind.Template, (TemplateInfo template, _)) => (template.Head(notation), Binding.Atom),
        _ => (notation.Star, Binding.Atom),
    };

    private string Number(double value) => notation.Number(Numbers.Format(value));

    /// <summary>A sum built in a loop is as deep as it is long, so its spine is walked without recursion.</summary>
    private string Sum(Formula sum)
    {
        var spine = new Stack<Formula>();
        for (; IsSum(sum); sum = sum.Left!)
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
