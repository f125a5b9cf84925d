using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Looks through locals, parameters and calls of other templates to the expression that they stand for.</summary>
internal sealed class Inliner(Compilation compilation, INamedTypeSymbol host, CancellationToken cancellationToken)
{
    private const int MaxDepth = 16;

    public Bound Resolve(Bound expression)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            expression = expression.With(Language.Unconverted(expression.Operation));
            if ((expression.Scope.Meaning(Scope.NameIn(expression.Operation)) ?? Enter(expression)) is not { } inner)
            {
                return expression;
            }

            expression = inner;
        }
    }

    private Bound? Enter(Bound expression)
    {
        if (expression.Operation is not IInvocationOperation { TargetMethod: var method } call
            || !Language.IsTemplate(method)
            || expression.Scope.Depth >= MaxDepth
            || !IsPlain(call)
            || method.DeclaringSyntaxReferences is not { Length: 1 } declarations
            || !compilation.ContainsSyntaxTree(declarations[0].SyntaxTree))
        {
            return null;
        }

        var syntax = declarations[0].GetSyntax(cancellationToken);
        if (compilation.GetSemanticModel(syntax.SyntaxTree).GetOperation(syntax, cancellationToken) is not IMethodBodyOperation body
            || !body.Descendants().All(operation => CanMove(operation, method)))
        {
            return null;
        }

        try
        {
            return new Scope(MethodBody.Of(body), call, expression.Scope).Result;
        }
        catch (ObstacleException)
        {
            // The caller treats the call as one opaque term, and says so.
            return null;
        }
    }

    private static bool IsPlain(IInvocationOperation call) =>
        call is { IsVirtual: false, TargetMethod.IsGenericMethod: false, Instance: null or IInstanceReferenceOperation }
        && SymbolEqualityComparer.Default.Equals(call.TargetMethod, call.TargetMethod.OriginalDefinition)
        && call.Arguments.All(argument => argument.ArgumentKind == ArgumentKind.Explicit && MethodBody.CanBeStored(argument.Parameter!.Type));

    /// <summary>Whether an operation of the callee means the same when it is copied into the host type.</summary>
    private bool CanMove(IOperation operation, IMethodSymbol callee) => operation switch
    {
        IInvalidOperation or IAnonymousFunctionOperation or IObjectOrCollectionInitializerOperation or IAnonymousObjectCreationOperation => false,
        IParameterReferenceOperation reference => SymbolEqualityComparer.Default.Equals(reference.Parameter.ContainingSymbol, callee),
        IInstanceReferenceOperation => SymbolEqualityComparer.Default.Equals(callee.ContainingType, host),
        IMemberReferenceOperation reference => IsVisible(reference.Member),
        IInvocationOperation call => IsVisible(call.TargetMethod),
        IObjectCreationOperation { Constructor: { } constructor } => IsVisible(constructor),
        _ => operation.Type is null || IsVisible(operation.Type),
    };

    private bool IsVisible(ISymbol symbol) =>
        (symbol as INamedTypeSymbol ?? symbol.ContainingType) is not { IsFileLocal: true } && compilation.IsSymbolAccessibleWithin(symbol, host);
}
