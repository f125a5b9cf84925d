using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>C# for one operand of a term, and the indices that it depends on (bit i for index i).</summary>
internal readonly record struct Operand(string Code, int Indices);

/// <summary>Collects the distinct values of a template, and sees which indices each depends on.</summary>
internal sealed class ValueTable(SemanticModel model, int position, IReadOnlyList<IParameterSymbol> indices, Names names)
{
    private const string FactorType = "LmiFactor";

    private readonly List<Value> values = [];
    private readonly Dictionary<(string Type, string Code), int> numbers = [];
    private readonly Dictionary<Bound, int> dependencies = [];
    private readonly Dictionary<Bound, Operand> named = [];

    public IReadOnlyList<Value> Values => values;

    /// <summary>For an index, a list that it always selects from.</summary>
    public Dictionary<int, string> Lists { get; } = [];

    /// <summary>The namespaces of the extension members that code from other files uses.</summary>
    public SortedSet<string> Imports { get; } = new(StringComparer.Ordinal);

    public int IndicesOf(Bound expression)
    {
        if (!dependencies.TryGetValue(expression, out var bits))
        {
            foreach (var name in expression.Operation.DescendantsAndSelf().Select(Scope.NameIn).OfType<ISymbol>())
            {
                bits |= expression.Scope.Meaning(name) is { } meaning ? IndicesOf(meaning) : PositionOf(name) is var index and >= 0 ? 1 << index : 0;
            }

            dependencies[expression] = bits;
        }

        return bits;
    }

    public Operand Affine(Bound expression) => Evaluate(expression, "Affine");

    public Operand Number(Bound expression) => Evaluate(expression, "double");

    public Operand Factor(Bound matrix) => Add(FactorType, $"new({CodeOf(matrix)})", IndicesOf(matrix), matrix.Operation.Syntax.ToString());

    public Operand Column(Bound vector) => Add(FactorType, $"new(({CodeOf(vector)}).ToColumnMatrix())", IndicesOf(vector), vector.Operation.Syntax.ToString());

    public Operand Product(Operand left, Operand right) => Add(FactorType, $"{left.Code} * {right.Code}", left.Indices | right.Indices, "product");

    /// <summary>What to write for a local or for a callee's parameter.</summary>
    public string Reference(ISymbol name, Bound meaning)
    {
        if (!named.TryGetValue(meaning, out var operand))
        {
            var type = name is ILocalSymbol local ? local.Type : ((IParameterSymbol)name).Type;
            named[meaning] = operand = meaning.Operation is IParameterReferenceOperation or ILocalReferenceOperation
                ? new(CodeOf(meaning), IndicesOf(meaning))
                : Add(type.ToMinimalDisplayString(model, position), CodeOf(meaning), IndicesOf(meaning), name.Name);
        }

        return operand.Code;
    }

    private static bool IsAlwaysEvaluated(IOperation operation, IOperation root) => operation == root
        || (operation.Parent is not (null or IConditionalOperation or IConditionalAccessOperation or ICoalesceOperation or ISwitchExpressionOperation or IAnonymousFunctionOperation
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }) && IsAlwaysEvaluated(operation.Parent, root));

    private int PositionOf(ISymbol? name) => indices.ToList().FindIndex(index => SymbolEqualityComparer.Default.Equals(index, name));

    private Operand Evaluate(Bound expression, string type) => expression.Operation is IParameterReferenceOperation
        ? new(CodeOf(expression), IndicesOf(expression))
        : Add(type, CodeOf(expression), IndicesOf(expression), expression.Operation.Syntax.ToString());

    private string CodeOf(Bound expression)
    {
        foreach (var access in expression.Operation.DescendantsAndSelf().OfType<IPropertyReferenceOperation>())
        {
            if (access is { Instance: { } list, Arguments.Length: 1 } && Language.Is(list.Type, "PerVertex")
                && IndexIn(expression.With(access.Arguments[0].Value)) is var index and >= 0 && !Lists.ContainsKey(index)
                && IndicesOf(expression.With(list)) == 0 && IsAlwaysEvaluated(access, expression.Operation))
            {
                Lists[index] = Substitution.Apply(expression.With(list), this);
            }
        }

        return Substitution.Apply(expression, this);
    }

    private int IndexIn(Bound expression) => Scope.NameIn(expression.Operation) is var name && expression.Scope.Meaning(name) is { } meaning
        ? IndexIn(meaning)
        : PositionOf(name);

    private Operand Add(string type, string code, int bits, string source)
    {
        if (!numbers.TryGetValue((type, code), out var number))
        {
            numbers[(type, code)] = number = values.Count;
            values.Add(new(names.Like(source), type, code, bits));
        }

        return new(Value.Reference(number), bits);
    }
}
