using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>C# for one operand of a term, and the indices that it depends on (bit i for index i).</summary>
internal readonly record struct Operand(string Code, long Indices);

/// <summary>Collects the distinct values of a template, and sees which indices each depends on.</summary>
internal sealed class ValueTable(SemanticModel model, int position, IReadOnlyList<IParameterSymbol> indices, Names names, Nesting nesting)
{
    private const string FactorType = "LmiFactor";

    private readonly List<Value> values = [];
    private readonly Dictionary<(string Type, string Code), int> numbers = [];
    private readonly Dictionary<Bound, long> dependencies = [];
    private readonly Dictionary<Bound, Operand> named = [];

    public IReadOnlyList<Value> Values => values;

    public Names Names => names;

    /// <summary>The lists that an index is sure to select from, at some of its values at least.</summary>
    public List<(int Index, string List)> Lists { get; } = [];

    /// <summary>The namespaces of the extension members that code from other files uses.</summary>
    public SortedSet<string> Imports { get; } = new(StringComparer.Ordinal);

    public long IndicesOf(Bound expression)
    {
        if (!dependencies.TryGetValue(expression, out var bits))
        {
            foreach (var name in expression.Operation.DescendantsAndSelf().Select(Scope.NameIn).OfType<ISymbol>())
            {
                bits |= expression.Scope.Meaning(name) is { } meaning ? IndicesOf(meaning)
                    : expression.Scope.Item(name)?.Indices ?? (PositionOf(name) is var index and >= 0 ? 1L << index : 0);
            }

            dependencies[expression] = bits;
        }

        return bits;
    }

    public Operand Affine(Bound expression) => Evaluate(expression, "Affine");

    public Operand Number(Bound expression) => Evaluate(expression, "double");

    public Operand Condition(Bound expression) => Add("bool", CodeOf(expression), IndicesOf(expression), $"when {expression.Operation.Syntax}");

    /// <summary>An argument, as the type of its parameter.</summary>
    public Operand Argument(Bound expression) => Evaluate(expression, NameOf(expression.Operation.Type!));

    /// <summary>A sequence as an array.</summary>
    public Operand Items(Bound list, ITypeSymbol item) => Add(NameOf(model.Compilation.CreateArrayTypeSymbol(item)), $"[.. {CodeOf(list)}]", IndicesOf(list), "items");

    public Operand Factor(Bound data) => Add(
        FactorType, Language.IsPolynomial(data.Operation.Type) ? $"{FactorType}.Of({CodeOf(data)})" : $"new({CodeOf(data)})", IndicesOf(data), data.Operation.Syntax.ToString());

    public Operand Column(Bound vector) => Add(FactorType, $"new(({CodeOf(vector)}).ToColumnMatrix())", IndicesOf(vector), vector.Operation.Syntax.ToString());

    public Operand Product(Operand left, Operand right) => Add(FactorType, $"{left.Code} * {right.Code}", left.Indices | right.Indices, "product");

    /// <summary>What to write for a local or for a callee's parameter.</summary>
    public string Reference(ISymbol name, Bound meaning)
    {
        if (!named.TryGetValue(meaning, out var operand))
        {
            var type = (name as ILocalSymbol)?.Type ?? (name as IParameterSymbol)?.Type ?? meaning.Operation.Type!;
            named[meaning] = operand = meaning.Operation is IParameterReferenceOperation or ILocalReferenceOperation
                ? new(CodeOf(meaning), IndicesOf(meaning))
                : Add(NameOf(type), CodeOf(meaning), IndicesOf(meaning), name.Name);
        }

        return operand.Code;
    }

    /// <summary>The value with the given code, which gets a name like the source if it is new.</summary>
    public Operand Add(string type, string code, long bits, string source, bool isLazy = false)
    {
        if (!numbers.TryGetValue((type, code), out var number))
        {
            numbers[(type, code)] = number = values.Count;
            values.Add(new(names.Like(source), type, code, bits, isLazy || nesting.Current != 0 || UsesLazyValue(code)));
        }

        return new(Value.Reference(number), bits);
    }

    public string CodeOf(Bound expression)
    {
        if (OmittedArgument.Code(expression.Operation, NameOf) is { } omitted)
        {
            return omitted;
        }

        foreach (var access in expression.Operation.DescendantsAndSelf().OfType<IPropertyReferenceOperation>())
        {
            if (access is { Instance: { } list, Arguments.Length: 1 } && Language.Is(list.Type, "PerVertex")
                && IndexIn(expression.With(access.Arguments[0].Value)) is var index and >= 0
                && IndicesOf(expression.With(list)) == 0 && !nesting.IsOptional && IsAlwaysEvaluated(access, expression.Operation)
                && Substitution.Apply(expression.With(list), this) is var code && !UsesLazyValue(code))
            {
                Lists.Add((index, code));
            }
        }

        return Substitution.Apply(expression, this);
    }

    private static bool IsAlwaysEvaluated(IOperation operation, IOperation root) => operation == root
        || (operation.Parent is not (null or IConditionalOperation or IConditionalAccessOperation or ICoalesceOperation or ISwitchExpressionOperation or IAnonymousFunctionOperation or ILoopOperation
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }) && IsAlwaysEvaluated(operation.Parent, root));

    private string NameOf(ITypeSymbol type) => type.ToMinimalDisplayString(model, position);

    private bool UsesLazyValue(string code) => Value.ReferencesIn(code).Any(number => values[number].IsLazy);

    private int PositionOf(ISymbol? name) => indices.ToList().FindIndex(index => SymbolEqualityComparer.Default.Equals(index, name));

    private Operand Evaluate(Bound expression, string type) => expression.Operation is IParameterReferenceOperation
        ? new(CodeOf(expression), IndicesOf(expression))
        : Add(type, CodeOf(expression), IndicesOf(expression), expression.Operation.Syntax.ToString());

    private int IndexIn(Bound expression) => Scope.NameIn(expression.Operation) is var name && expression.Scope.Meaning(name) is { } meaning
        ? IndexIn(meaning)
        : PositionOf(name);
}
