using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>An expression, with the meanings of the names in it.</summary>
internal readonly record struct Bound(IOperation Operation, Scope Scope)
{
    /// <summary>Set if the operation is a guard or an <c>if</c>, which stands for the rest of its body.</summary>
    public Fork? Fork => Scope.ForkAt(Operation);

    public Bound With(IOperation operation) => new(operation, Scope);

    public Bound Argument(int position) => With(Language.Argument(Operation, position));
}

/// <summary>The names of a template's body, with the arguments if another template calls it; or those of a lambda or query within one.</summary>
internal sealed class Scope
{
    private readonly Dictionary<ISymbol, Bound> meanings = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Operand> items = new(SymbolEqualityComparer.Default);
    private readonly MethodBody? body;
    private readonly Scope? outer;

    public Scope(MethodBody body, IInvocationOperation? call = null, Scope? caller = null)
        : this(body, outer: null, depth: caller is null ? 0 : caller.Depth + 1)
    {
        foreach (var argument in call?.Arguments ?? [])
        {
            meanings[argument.Parameter!] = new(argument.Value, caller!);
        }
    }

    private Scope(MethodBody? body, Scope? outer, int depth)
    {
        (this.body, this.outer, Depth) = (body, outer, depth);
        foreach (var local in body?.Locals.ToList() ?? [])
        {
            Define(local.Key, local.Value);
        }
    }

    /// <summary>0 for the template that is being compiled.</summary>
    public int Depth { get; }

    public Bound Result => new(body!.Result, this);

    public static ISymbol? NameIn(IOperation operation) => operation switch
    {
        IParameterReferenceOperation or IPropertyReferenceOperation
            when operation.Syntax is IdentifierNameSyntax name && name.FirstAncestorOrSelf<QueryExpressionSyntax>() is not null
                && operation.SemanticModel!.GetSymbolInfo(name).Symbol is IRangeVariableSymbol variable => variable,
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        _ => null,
    };

    /// <summary>The scope of a lambda with the given body, or of a query.</summary>
    public Scope Inner(MethodBody? lambda = null) => new(lambda, this, Depth);

    public void Define(ISymbol name, IOperation value) => meanings[name] = new(value, this);

    /// <summary>Lets a name stand for the current item of a loop, or for its position.</summary>
    public void Define(ISymbol name, Operand item) => items[name] = item;

    public Bound? Meaning(ISymbol? name) => name is not null && meanings.TryGetValue(name, out var meaning) ? meaning : outer?.Meaning(name);

    public Operand? Item(ISymbol? name) => name is not null && items.TryGetValue(name, out var item) ? item : outer?.Item(name);

    public Fork? ForkAt(IOperation statement) => body is not null && body.Forks.TryGetValue(statement, out var fork) ? fork : null;
}
