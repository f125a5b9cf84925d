using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>An expression, with the meanings of the names in it.</summary>
internal readonly record struct Bound(IOperation Operation, Scope Scope)
{
    public Bound With(IOperation operation) => new(operation, Scope);
}

/// <summary>The locals of a template's body and, where it is called from another template, the arguments of that call.</summary>
internal sealed class Scope
{
    private readonly Dictionary<ISymbol, Bound> meanings = new(SymbolEqualityComparer.Default);

    public Scope(MethodBody body, IInvocationOperation? call = null, Scope? caller = null)
    {
        Depth = caller is null ? 0 : caller.Depth + 1;
        Result = new(body.Result, this);
        foreach (var local in body.Locals)
        {
            meanings[local.Key] = new(local.Value, this);
        }

        foreach (var argument in call?.Arguments ?? [])
        {
            meanings[argument.Parameter!] = new(argument.Value, caller!);
        }
    }

    /// <summary>0 for the template that is being compiled.</summary>
    public int Depth { get; }

    public Bound Result { get; }

    public static ISymbol? NameIn(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        _ => null,
    };

    public Bound? Meaning(ISymbol? name) => name is not null && meanings.TryGetValue(name, out var meaning) ? meaning : null;
}
