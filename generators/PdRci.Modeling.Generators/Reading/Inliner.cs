using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Looks through locals, parameters and calls of other templates to the expression that they stand for.</summary>
internal sealed class Inliner(Compilation compilation, INamedTypeSymbol host, CancellationToken cancellationToken)
{
    private const int MaxDepth = 16;

    private readonly Dictionary<IMethodSymbol, (MethodBody? Body, string? Obstacle)> bodies = new(SymbolEqualityComparer.Default);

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

    /// <summary>Why the body of a called template cannot be copied to the call; null if it can.</summary>
    public string? Obstacle(Bound call) => Open(call).Obstacle;

    private static string? Obstacle(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var unfit = call.Arguments.FirstOrDefault(argument => argument.ArgumentKind is not (ArgumentKind.Explicit or ArgumentKind.DefaultValue) || !MethodBody.CanBeStored(argument.Parameter!.Type));
        return call.IsVirtual ? $"an override may replace the body of {method.Name}"
            : call.Instance is not (null or IInstanceReferenceOperation) ? $"{method.Name} is called on another object"
            : method.IsGenericMethod || !SymbolEqualityComparer.Default.Equals(method, method.OriginalDefinition) ? $"{method.Name} or its type is generic"
            : unfit is not null ? $"the arguments for {unfit.Parameter!.Name} of {method.Name} are not one value; pass them as a list"
            : null;
    }

    private Bound? Enter(Bound expression) => expression.Operation is IInvocationOperation call && Language.IsTemplate(call.TargetMethod) && Open(expression).Body is { } body
        ? new Scope(body, call, expression.Scope).Result
        : null;

    private (MethodBody? Body, string? Obstacle) Open(Bound expression)
    {
        var call = (IInvocationOperation)expression.Operation;
        var method = call.TargetMethod;
        if ((Obstacle(call) ?? (expression.Scope.Depth >= MaxDepth ? $"{method.Name} is recursive, or called through more than {MaxDepth} templates" : null)) is { } obstacle)
        {
            return (null, obstacle);
        }

        if (!bodies.TryGetValue(method, out var opened))
        {
            opened = bodies[method] = Open(method);
        }

        return opened;
    }

    private (MethodBody? Body, string? Obstacle) Open(IMethodSymbol method)
    {
        if (Language.BodyOf(method, compilation) is not IMethodBodyOperation source)
        {
            return (null, $"{method.Name} is in another assembly");
        }

        try
        {
            var body = MethodBody.Of(source);

            // Data are computed by C#, which has no place for a fork in the midst of an expression.
            return body.Forks.Count > 0 && !Language.IsAffine(method.ReturnType) ? (null, $"{method.Name} returns data")
                : source.Descendants().FirstOrDefault(operation => !CanMove(operation, method)) is { } rooted ? (null, $"{method.Name} uses {rooted.Syntax}, which is out of reach here")
                : (body, null);
        }
        catch (ObstacleException obstacle)
        {
            return (null, $"{method.Name} is interpreted too: {obstacle.Message}");
        }
    }

    /// <summary>Whether an operation of the callee means the same when it is copied into the host type.</summary>
    private bool CanMove(IOperation operation, IMethodSymbol callee) => operation switch
    {
        IInvalidOperation or IObjectOrCollectionInitializerOperation or IAnonymousObjectCreationOperation { IsImplicit: false } => false,
        IParameterReferenceOperation reference => reference.Parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Constructor },
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => true,
        IInstanceReferenceOperation => SymbolEqualityComparer.Default.Equals(callee.ContainingType, host),
        IMemberReferenceOperation reference => IsVisible(reference.Member),
        IInvocationOperation call => IsVisible(call.TargetMethod),
        IObjectCreationOperation { Constructor: { } constructor } => IsVisible(constructor),
        _ => operation.Type is null || IsVisible(operation.Type),
    };

    private bool IsVisible(ISymbol symbol) =>
        (symbol as INamedTypeSymbol ?? symbol.ContainingType) is not { IsFileLocal: true } && compilation.IsSymbolAccessibleWithin(symbol, host);
}
