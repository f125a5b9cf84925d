using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>A body that is only a formula: locals that are set once, then a result.</summary>
internal sealed record MethodBody(IOperation Result, IReadOnlyDictionary<ISymbol, IOperation> Locals)
{
    /// <exception cref="ObstacleException">The body is more than a formula.</exception>
    public static MethodBody Of(IMethodBodyOperation method)
    {
        var locals = new Dictionary<ISymbol, IOperation>(SymbolEqualityComparer.Default);
        foreach (var statement in (method.BlockBody ?? method.ExpressionBody)?.Operations ?? [])
        {
            if (statement is IReturnOperation { ReturnedValue: { } result })
            {
                RefuseEffects(method);
                return new(result, locals);
            }

            if (statement is not IVariableDeclarationGroupOperation group)
            {
                throw new ObstacleException(statement, "it has a statement other than 'var name = value;' and the final return");
            }

            foreach (var local in group.Declarations.SelectMany(declaration => declaration.Declarators))
            {
                // Half-typed code may use a local before it is set, which would make the formula circular.
                if (local.Descendants().OfType<ILocalReferenceOperation>().Any(use => use.Local.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Ordinary } && !locals.ContainsKey(use.Local)))
                {
                    throw new ObstacleException(local, $"the local {local.Symbol.Name} uses one that is not yet set");
                }

                locals[local.Symbol] = local.Initializer is { } initializer && !local.Symbol.IsRef && CanBeStored(local.Symbol.Type)
                    ? initializer.Value
                    : throw new ObstacleException(local, $"the local {local.Symbol.Name} has no initial value, or a type that an array cannot hold");
            }
        }

        throw new ObstacleException(method, "it does not end in a return");
    }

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
                not IConversionOperation when Language.IsPolynomial(operation.Type) => "it uses named or polynomial data",
                _ => null,
            };
            if (reason is not null)
            {
                throw new ObstacleException(operation, reason);
            }
        }
    }
}
