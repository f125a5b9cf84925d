using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Multiplies an expression out into a sum of products: data · variable · data.</summary>
internal sealed class Reducer(Inliner inliner, ValueTable table)
{
    private const int MaxSteps = 5000;

    private int steps;

    /// <summary>The pieces that depend on an index but could not be reduced, and why.</summary>
    public List<(SyntaxNode Place, string Reason)> Opaque { get; } = [];

    public List<Product> Reduce(Bound expression)
    {
        var resolved = Step(expression);
        var operation = resolved.Operation;
        return Language.NumberOf(operation) == 0 ? []
            : Language.IsMatrix(operation.Type) ? [new(null, Chain(resolved))]
            : Expand(resolved) ?? [Leaf(resolved)];
    }

    public static List<Product> Transpose(List<Product> sum) => sum.ConvertAll(product => product.Transpose());

    private static List<Product> Negate(List<Product> sum) => sum.ConvertAll(product => product.Times(-1));

    private static List<Product> He(List<Product> sum) => [.. sum, .. Transpose(sum)];

    private static List<Product> Between(ImmutableList<Factor> left, List<Product> sum, ImmutableList<Factor> right) =>
        sum.ConvertAll(product => product.Between(left, right));

    private static string ReasonFor(IOperation operation) => operation switch
    {
        IConditionalOperation or ISwitchExpressionOperation => "it chooses between expressions; choose between data instead, as in (k == l ? 1 : 0) * X",
        _ when Language.FunctionOf(operation) is "Block" or "Schur" => "only a Block that is written out as the whole result is compiled",
        _ when Language.FunctionOf(operation) is { } name => $"{name} of an indexed product is not reduced to terms",
        IInvocationOperation { TargetMethod: var method } when !Language.IsOurs(method) => Language.IsTemplate(method)
            ? $"the body of {method.Name} cannot be copied here: it is virtual, generic, called on another object or in another assembly, or it has statements, lambdas or members that are private to it"
            : $"{method.Name} is not marked [LmiTemplate]",
        _ => "it is not a sum of products of data and variables",
    };

    private Bound Step(Bound expression) => ++steps <= MaxSteps
        ? inliner.Resolve(expression)
        : throw new ObstacleException(expression.Operation, "it multiplies out to too many terms");

    /// <summary>Null if the expression is none of the forms that distribute over a sum.</summary>
    private List<Product>? Expand(Bound x)
    {
        List<Product> Argument(int position) => Reduce(x.With(Language.Argument(x.Operation, position)));
        ImmutableList<Factor> Data(int position) => Chain(x.With(Language.Argument(x.Operation, position)));

        return !Language.IsAffine(x.Operation.Type) ? null
            : Language.Transposed(x.Operation) is { } operand ? Transpose(Reduce(x.With(operand)))
            : x.Operation switch
            {
                IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus, OperatorMethod: { } method } minus when Language.IsOurs(method) => Negate(Reduce(x.With(minus.Operand))),
                IBinaryOperation { OperatorMethod: { } method } binary when Language.IsOurs(method) => Expand(binary, method, x.With(binary.LeftOperand), x.With(binary.RightOperand)),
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
            : Language.IsMatrix(type) ? (dataOnLeft ? Between(Chain(data), Sum(), []) : Between([], Sum(), Chain(data)))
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
            : x.Operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply } product && Language.IsMatrix(product.LeftOperand.Type) && Language.IsMatrix(product.RightOperand.Type)
                ? [.. Chain(x.With(product.LeftOperand)), .. Chain(x.With(product.RightOperand))]
            : [new(table.Factor(x), Transposed: false)];
    }

    private Product Leaf(Bound x)
    {
        if (Language.Is(x.Operation.Type, "Cell"))
        {
            throw new ObstacleException(x.Operation, "a block is chosen as a Cell, which may or may not be Star");
        }

        if (!IsSelection(x))
        {
            Opaque.Add((x.Operation.Syntax, ReasonFor(x.Operation)));
        }

        return new(table.Affine(x), []);
    }

    /// <summary>Whether an expression only picks a variable, or entries of one, without building anything for each index.</summary>
    private bool IsSelection(Bound expression)
    {
        var x = Step(expression);
        return table.IndicesOf(x) == 0 || !Language.IsAffine(x.Operation.Type) || x.Operation switch
        {
            IMemberReferenceOperation member => member.Instance is null || IsSelection(x.With(member.Instance)),
            IInvocationOperation { Instance: { } instance } when Language.IsAffine(instance.Type) => IsSelection(x.With(instance)),
            IConditionalOperation { WhenFalse: { } other } choice => IsSelection(x.With(choice.WhenTrue)) && IsSelection(x.With(other)),
            IArrayElementReferenceOperation => true,
            _ => Language.FunctionOf(x.Operation) is "Sum" or "Trace" or "Diag" or "Vec"
                && Language.Argument(x.Operation, 0) is var argument && Language.IsAffine(argument.Type) && IsSelection(x.With(argument)),
        };
    }
}
