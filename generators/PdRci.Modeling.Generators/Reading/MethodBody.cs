using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>What follows a statement: the result if a condition holds and if it does not, or without a condition the result after a guard.</summary>
internal sealed record Fork(IOperation? Condition, IOperation Then, IOperation? Else);

/// <summary>A body that is only a formula: locals that are set once, guards, and results that conditions choose between.</summary>
internal sealed class MethodBody
{
    /// <exception cref="ObstacleException">The body is more than a formula.</exception>
    public MethodBody(IBlockOperation block)
    {
        Result = Read([block], block);
        RefuseEffects(block);
    }

    /// <summary>An expression, a <c>throw</c>, or a statement that has a fork.</summary>
    public IOperation Result { get; }

    public Dictionary<ISymbol, IOperation> Locals { get; } = new(SymbolEqualityComparer.Default);

    public Dictionary<IOperation, Fork> Forks { get; } = [];

    public static MethodBody Of(IMethodBodyOperation method) =>
        new(method.BlockBody ?? method.ExpressionBody ?? throw new ObstacleException(method, "it has no body"));

    public static bool CanBeStored(ITypeSymbol type) => type switch
    {
        { IsRefLikeType: true } or { IsAnonymousType: true } or IPointerTypeSymbol => false,
        IArrayTypeSymbol array => CanBeStored(array.ElementType),
        INamedTypeSymbol named => named.TypeArguments.All(CanBeStored),
        _ => true,
    };

    /// <summary>Terms are evaluated fewer times than the method would be, and in another order.</summary>
    private static void RefuseEffects(IOperation method)
    {
        foreach (var operation in method.Descendants())
        {
            var reason = operation switch
            {
                IAssignmentOperation { Parent: not (IObjectOrCollectionInitializerOperation or IAnonymousObjectCreationOperation) }
                    or IIncrementOrDecrementOperation
                    or IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => "it changes a variable",
                IDeclarationPatternOperation { DeclaredSymbol: not null } or IRecursivePatternOperation { DeclaredSymbol: not null }
                    or IListPatternOperation { DeclaredSymbol: not null } => "it declares a variable in a pattern",
                ILocalFunctionOperation => "it has a local function",
                IInvocationOperation call when Language.Is(call.TargetMethod.ContainingType, "Variable") => "it makes new variables at each index",
                _ when IsParameter(operation) => $"{operation.Syntax} depends on a parameter that is not one of its indices",
                _ => null,
            };
            if (reason is not null)
            {
                throw new ObstacleException(operation, reason);
            }
        }
    }

    private static bool IsParameter(IOperation operation) => operation switch
    {
        IInvocationOperation { Instance: var instance } when Language.Is(instance?.Type, "Simplex") => Language.IsPolynomial(operation.Type) || Language.IsAffine(operation.Type),
        IPropertyReferenceOperation { Instance: var instance } when Language.Is(instance?.Type, "Simplex") => Language.IsPolynomial(operation.Type),
        _ => Language.Is(operation.Type, "Interval") && operation.Parent is IConversionOperation,
    };

    private static string Fault(IOperation statement) => statement switch
    {
        ILoopOperation => "it has a loop; write a sum as Sum(list.Select(...))",
        ISwitchOperation => "it has a switch statement; choose with if or ?: instead",
        ILocalFunctionOperation => "it has a local function",
        IExpressionStatementOperation { Operation: IInvocationOperation call } => $"it calls {call.TargetMethod.Name} for its effect",
        IExpressionStatementOperation => "it changes a variable",
        _ => "it has a statement that is not a local, a guard, an if or a return",
    };

    private IOperation Read(IOperation[] statements, IOperation body)
    {
        for (var i = 0; i < statements.Length; i++)
        {
            var (statement, rest) = (statements[i], statements.Skip(i + 1));
            switch (statement)
            {
                case IReturnOperation { ReturnedValue: { } result }:
                    return result;
                case IThrowOperation:
                case var _ when Forks.ContainsKey(statement):
                    return statement;
                case IBlockOperation block:
                    return Read([.. block.Operations, .. rest], body);
                case IVariableDeclarationGroupOperation group:
                    Declare(group);
                    break;
                case IEmptyOperation:
                    break;
                case var _ when Guards.IsGuard(statement):
                    Forks[statement] = new(null, Read([.. rest], body), null);
                    return statement;
                case IConditionalOperation choice:
                    Forks[statement] = new(choice.Condition, Read([choice.WhenTrue, .. rest], body), Read(choice.WhenFalse is { } other ? [other, .. rest] : [.. rest], body));
                    return statement;
                default:
                    throw new ObstacleException(statement, Fault(statement));
            }
        }

        throw new ObstacleException(body, "it does not end in a return");
    }

    private void Declare(IVariableDeclarationGroupOperation group)
    {
        foreach (var local in group.Declarations.SelectMany(declaration => declaration.Declarators))
        {
            // Half-typed code may use a local before it is set, which would make the formula circular.
            var span = local.Syntax.Span;
            if (local.Descendants().OfType<ILocalReferenceOperation>().Select(use => use.Local.Locations[0].SourceSpan.Start).Any(start => start == span.Start || start >= span.End))
            {
                throw new ObstacleException(local, $"the local {local.Symbol.Name} uses one that is not yet set");
            }

            var value = local.Initializer?.Value ?? throw new ObstacleException(local, $"the local {local.Symbol.Name} has no initial value");
            Locals[local.Symbol] = !local.Symbol.IsRef && CanBeStored(local.Symbol.Type)
                ? value
                : throw new ObstacleException(local, $"the local {local.Symbol.Name} has a type that an array cannot hold");
        }
    }
}
