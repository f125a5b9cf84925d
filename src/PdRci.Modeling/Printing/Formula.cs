using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

internal enum FormulaKind
{
    Symbol,
    Variable,
    Varying,
    Number,
    Data,
    Star,
    Sum,
    Difference,
    Negative,
    Product,
    Kronecker,
    Transpose,
    Index,
    Call,
    Block,
    Template,
}

/// <summary>How an expression was written, kept for printing and messages. It plays no part in the numbers.</summary>
internal sealed class Formula
{
    private Formula(FormulaKind kind, Formula? left = null, Formula? right = null, object? detail = null) =>
        (Kind, Left, Right, Detail) = (kind, left, right, detail);

    public static Formula Star { get; } = new(FormulaKind.Star);

    public FormulaKind Kind { get; }

    public Formula? Left { get; }

    public Formula? Right { get; }

    /// <summary>What the factory method of this kind was given besides the operands.</summary>
    public object? Detail { get; }

    /// <summary>The variable, if the formula is nothing else.</summary>
    public Unknown? Variable => Detail as Unknown;

    /// <summary>The variable, if the formula is its polynomial and nothing else.</summary>
    public Unknown? VaryingVariable => Detail is ((Unknown variable, Simplex[] _), _) ? variable : null;

    /// <summary>The template, if the formula is one use of it.</summary>
    public TemplateInfo? CalledTemplate => Detail is (TemplateCall call, _) ? call.Template : null;

    public string Brief => BriefIn(new());

    public IEnumerable<Formula> Operands => Detail switch
    {
        Formula[][] rows => rows.SelectMany(row => row),
        (_, Formula[] operands) => operands,
        _ => new[] { Left, Right }.OfType<Formula>(),
    };

    public static Formula Symbol(string name) => new(FormulaKind.Symbol, detail: name);

    public static Formula Named(string name, Formula hidden) => new(FormulaKind.Symbol, hidden, detail: name);

    public static Formula Of(Unknown variable) => new(FormulaKind.Variable, detail: variable);

    public static Formula Varying(Unknown variable, Simplex[] arguments, Formula[] coefficients) =>
        new(FormulaKind.Varying, detail: ((variable, arguments), coefficients));

    public static Formula Number(double value) => new(FormulaKind.Number, detail: value);

    /// <summary>Math.NET matrices can change, so the entries are copied.</summary>
    public static Formula Data(in Factor data) => new(FormulaKind.Data, detail: (data.Rows, data.Columns, data.ToArray()));

    public static Formula Sum(Formula left, Formula right, int sign) => new(sign < 0 ? FormulaKind.Difference : FormulaKind.Sum, left, right);

    public static Formula Negative(Formula operand) => new(FormulaKind.Negative, operand);

    public static Formula Product(Formula left, Formula right) => new(FormulaKind.Product, left, right);

    public static Formula Multiple(double factor, Formula operand) =>
        factor switch { 1 => operand, -1 => Negative(operand), _ => Product(Number(factor), operand) };

    public static Formula Kronecker(Formula left, Formula right) => new(FormulaKind.Kronecker, left, right);

    public static Formula Transpose(Formula operand) => new(FormulaKind.Transpose, operand);

    public static Formula Index(Formula operand, string index) => new(FormulaKind.Index, operand, detail: index);

    public static Formula Call(string function, Formula operand) => new(FormulaKind.Call, operand, detail: function);

    public static Formula Block(Formula[][] rows) => new(FormulaKind.Block, detail: rows);

    public static Formula Template(TemplateCall call, Formula[] operands) => new(FormulaKind.Template, detail: (call, operands));

    /// <summary>Every node below the given ones, once, in the order of writing.</summary>
    public static IEnumerable<Formula> Walk(IEnumerable<Formula> roots)
    {
        var seen = new HashSet<Formula>();
        var pending = new Stack<Formula>(roots.Reverse());
        while (pending.TryPop(out var formula))
        {
            if (seen.Add(formula))
            {
                yield return formula;
                foreach (var operand in formula.Operands.Reverse())
                {
                    pending.Push(operand);
                }
            }
        }
    }

    public string BriefIn(Names names) => FormulaPrinter.Print(this, Notation.Text, names, budget: 40);

    public string Print(Notation notation, Names? names = null) => FormulaPrinter.Print(this, notation, names ?? new(), FormulaPrinter.FullBudget);
}
