using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Multiplies an expression out into a sum of products: data · variable · data.</summary>
internal sealed partial class Reducer(Inliner inliner, ValueTable table, Nesting nesting, BodyCompiler compiler)
{
    private const int MaxSteps = 5000;

    private int steps;

    public List<Guard> Guards { get; } = [];

    public List<Product> Reduce(Bound expression)
    {
        var resolved = PastGuards(expression);
        var operation = resolved.Operation;
        if (operation is IThrowOperation or IConversionOperation { Operand: IThrowOperation })
        {
            AddGuard(resolved);
            return [];
        }

        return resolved.Fork is { Condition: { } condition, Else: { } other } fork ? Choose(resolved.With(condition), fork.Then, other)
            : Language.NumberOf(operation) == 0 ? []
            : Language.IsMatrix(operation.Type) ? [new(null, Chain(resolved))]
            : Expand(resolved) ?? Rearrange(resolved) ?? [Leaf(resolved)];
    }

    /// <summary>What an expression stands for, after noting the guards on the way there.</summary>
    public Bound PastGuards(Bound expression)
    {
        var x = Step(expression);
        for (; x.Fork is { Condition: null } guard; x = Step(x.With(guard.Then)))
        {
            AddGuard(x);
        }

        return x;
    }

    public static List<Product> Transpose(List<Product> sum) => sum.ConvertAll(product => product.Transpose());

    private static bool IsData(ITypeSymbol? type) => Language.IsMatrix(type) || Language.IsPolynomial(type);

    private static List<Product> Negate(List<Product> sum) => sum.ConvertAll(product => product.Times(-1));

    private static List<Product> He(List<Product> sum) => [.. sum, .. Transpose(sum)];

    private static List<Product> Between(ImmutableList<Factor> left, List<Product> sum, ImmutableList<Factor> right) =>
        sum.ConvertAll(product => product.Between(left, right));

    private Bound Step(Bound expression) => ++steps <= MaxSteps
        ? inliner.Resolve(expression)
        : throw new ObstacleException(expression.Operation, "it multiplies out to too many terms");

    private void AddGuard(Bound guard) =>
        Guards.Add(new(table.CodeOf(guard) + (guard.Operation.Syntax is ExpressionSyntax ? ";" : ""), table.IndicesOf(guard) | nesting.Current));

    private List<Product> Choose(Bound condition, IOperation then, IOperation otherwise)
    {
        var test = table.Condition(condition);
        List<Product> Branch(bool holds, IOperation result) => nesting.When(test, holds, condition.Operation, () => Reduce(condition.With(result)));
        return [.. Branch(true, then), .. Branch(false, otherwise)];
    }

    /// <summary>Null if the expression is none of the forms that distribute over a sum.</summary>
    private List<Product>? Expand(Bound x)
    {
        List<Product> Argument(int position) => Reduce(x.Argument(position));
        ImmutableList<Factor> Data(int position) => Chain(x.Argument(position));

        return !Language.IsAffine(x.Operation.Type) ? null
            : Language.Transposed(x.Operation) is { } operand ? Transpose(Reduce(x.With(operand)))
            : x.Operation switch
            {
                IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus, OperatorMethod: { } method } minus when Language.IsOurs(method) => Negate(Reduce(x.With(minus.Operand))),
                IBinaryOperation { OperatorMethod: { } method } binary when Language.IsOurs(method) => Expand(binary, method, x.With(binary.LeftOperand), x.With(binary.RightOperand)),
                IInvocationOperation { TargetMethod.Name: "Named", Instance: { } named } when Language.IsAffine(named.Type) => Reduce(x.With(named)),
                IConditionalOperation { WhenFalse: { } other } choice when !IsSelection(x) => Choose(x.With(choice.Condition), choice.WhenTrue, other),
                _ => Language.FunctionOf(x.Operation) switch
                {
                    "He" => He(Argument(0)),
                    "Congruence" => Between(Product.Transpose(Data(0)), Argument(1), Data(0)),
                    "Linearized" => [.. He(Between([], Transpose(Argument(0)), Data(2))), .. Negate(Between(Product.Transpose(Data(2)), Argument(1), Data(2)))],
                    _ => null,
                },
            };
    }

    private List<Product>? Expand(IBinaryOperation binary, IMethodSymbol method, Bound left, Bound right)
    {
        switch (binary.OperatorKind)
        {
            case BinaryOperatorKind.Add:
                return [.. Reduce(left), .. Reduce(right)];
            case BinaryOperatorKind.Subtract:
                return [.. Reduce(left), .. Negate(Reduce(right))];
            case BinaryOperatorKind.Divide:
                return Scale(left, right, inverse: true);
        }

        var dataOnLeft = !Language.IsAffine(method.Parameters[0].Type);
        var (data, value) = dataOnLeft ? (left, right) : (right, left);
        var type = method.Parameters[dataOnLeft ? 0 : 1].Type;
        var isScalar = Language.Is(method.ContainingType, "Scalar");
        List<Product> Sum() => Reduce(value).ConvertAll(product => isScalar ? product with { TimesIdentity = true } : product);

        return type.SpecialType == SpecialType.System_Double ? Scale(value, data, inverse: false)
            : IsData(type) ? (dataOnLeft ? Between(Chain(data), Sum(), []) : Between([], Sum(), Chain(data)))
            : Language.IsVector(type) ? (dataOnLeft && !isScalar ? Between([new(table.Column(data), Transposed: true)], Sum(), []) : Between([], Sum(), [new(table.Column(data), Transposed: false)]))
            : isScalar && Language.IsWord(data.Operation, "I") ? Sum()
            : null;
    }

    private List<Product> Scale(Bound value, Bound factor, bool inverse)
    {
        if (Language.NumberOf(factor.Operation) is { } number && !(inverse && number == 0))
        {
            return Reduce(value).ConvertAll(product => product.Times(inverse ? 1 / number : number));
        }

        var scalar = table.Number(factor);
        return Reduce(value).ConvertAll(product => product with { Scalars = product.Scalars.Add(inverse ? scalar with { Code = $"(1.0 / {scalar.Code})" } : scalar) });
    }

    private ImmutableList<Factor> Chain(Bound data)
    {
        var x = Step(data);
        return Language.Transposed(x.Operation) is { } operand ? Product.Transpose(Chain(x.With(operand)))
            : x.Operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply } product && IsData(product.LeftOperand.Type) && IsData(product.RightOperand.Type)
                ? [.. Chain(x.With(product.LeftOperand)), .. Chain(x.With(product.RightOperand))]
            : [new(table.Factor(x), Transposed: false)];
    }
}
