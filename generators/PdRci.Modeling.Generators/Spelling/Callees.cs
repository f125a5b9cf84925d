using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Follows a template into all the user's code that it runs, which is as much a part of its formula as its body is.</summary>
internal sealed class Callees
{
    private readonly HashSet<IMethodSymbol> seen = new(SymbolEqualityComparer.Default);
    private readonly Queue<IMethodSymbol> pending = new();
    private readonly IMethodSymbol template;
    private readonly Compilation compilation;

    public Callees(IMethodSymbol template, Compilation compilation, CancellationToken cancellationToken)
    {
        (this.template, this.compilation) = (template, compilation);
        Follow(template);
        while (pending.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Read(pending.Dequeue());
        }
    }

    /// <summary>A line for each method, operator, constructor and computed property.</summary>
    public List<string> Definitions { get; } = [];

    /// <summary>The fields, properties and primary constructor parameters that are read.</summary>
    public List<ISymbol> Members { get; } = [];

    /// <summary>Whether an override, a delegate or another assembly has a say.</summary>
    public bool HasUnseenCode { get; private set; }

    /// <summary>Whether a symbol belongs to .NET, Math.NET or the language, whose names mean the same everywhere.</summary>
    public static bool IsVocabulary(ISymbol symbol) => symbol.ContainingAssembly?.Name is not { } assembly
        || assembly is "PdRci.Modeling" or "netstandard" or "mscorlib" || assembly.Split('.')[0] is "System" or "MathNet";

    private static bool CanBeOverridden(IMethodSymbol method) =>
        method is { IsSealed: false, ContainingType.IsSealed: false } and ({ IsVirtual: true } or { IsOverride: true } or { IsAbstract: true });

    /// <summary>A property that gives a value, or hands one on, is only a name for data.</summary>
    private static bool Computes(IOperation body) =>
        body.Descendants().Any(operation => operation is IBinaryOperation or IUnaryOperation or IInvocationOperation or IConditionalOperation or ISwitchExpressionOperation)
        && body.Descendants().Any(operation => operation is IParameterReferenceOperation
            || ((operation as IMemberReferenceOperation)?.Member ?? (operation as IInvocationOperation)?.TargetMethod) is { } member && !IsVocabulary(member));

    private static string Parameter(IParameterSymbol parameter) =>
        parameter.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is ParameterSyntax { Default: { } value } ? $"{parameter.Name} {SourceLine.Of(value)}" : parameter.Name;

    private void Follow(IMethodSymbol? method)
    {
        if (method is { MethodKind: not (MethodKind.LocalFunction or MethodKind.DelegateInvoke), IsImplicitlyDeclared: false } && !IsVocabulary(method)
            && (method.ReducedFrom ?? method).OriginalDefinition is var definition && seen.Add(definition))
        {
            pending.Enqueue(definition);
        }
    }

    private void Read(IMethodSymbol method)
    {
        var body = Language.BodyOf(method, compilation);
        var isGetter = method.MethodKind == MethodKind.PropertyGet;
        if (body is null)
        {
            // A property or a constructor without a body here holds data, and a method that returns nothing is a check.
            HasUnseenCode |= !isGetter && !method.ReturnsVoid;
            return;
        }

        HasUnseenCode |= CanBeOverridden(method) && (!isGetter || Computes(body));
        if (!SymbolEqualityComparer.Default.Equals(method, template) && (!isGetter || Computes(body)))
        {
            Definitions.Add(Definition(method, body));
        }

        foreach (var operation in body.Descendants())
        {
            Read(operation);
        }
    }

    private void Read(IOperation operation)
    {
        Follow(operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IMethodReferenceOperation reference => reference.Method,
            IPropertyReferenceOperation reference => reference.Property.GetMethod,
            IObjectCreationOperation creation => creation.Constructor,
            IBinaryOperation binary => binary.OperatorMethod,
            IUnaryOperation unary => unary.OperatorMethod,
            ICompoundAssignmentOperation assignment => assignment.OperatorMethod,
            IConversionOperation conversion => conversion.OperatorMethod,
            _ => null,
        });

        var read = operation is IParameterReferenceOperation { Parameter: var parameter } ? parameter : (operation as IMemberReferenceOperation)?.Member;
        var isFromOutside = read is IFieldSymbol or IPropertySymbol or IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } };
        if (isFromOutside && !Members.Contains(read!, SymbolEqualityComparer.Default))
        {
            Members.Add(read!);
        }

        // The overloads of other templates do not exist yet, so a call of one is invalid here.
        var isArgument = SymbolEqualityComparer.Default.Equals((read as IParameterSymbol)?.ContainingSymbol, template);
        var holdsDelegate = (Language.ItemType(operation.Type) ?? operation.Type)?.TypeKind == TypeKind.Delegate;
        HasUnseenCode |= operation is IInvalidOperation || ((isFromOutside || isArgument) && holdsDelegate);
    }

    private string Definition(IMethodSymbol method, IOperation body)
    {
        var formula = body.Syntax is MethodDeclarationSyntax syntax && Speller.Spell(syntax, body.SemanticModel!, Notation.Text) is (var text, true) ? text : null;
        var code = body.Syntax switch
        {
            BaseMethodDeclarationSyntax declaration => declaration.Body ?? (SyntaxNode?)declaration.ExpressionBody?.Expression,
            AccessorDeclarationSyntax accessor => accessor.Body ?? (SyntaxNode?)accessor.ExpressionBody?.Expression,
            _ => (body.Syntax as ArrowExpressionClauseSyntax)?.Expression,
        };
        var owner = SymbolEqualityComparer.Default.Equals(method.ContainingType, template.ContainingType) ? "" : method.ContainingType.Name + ".";
        var name = method.MethodKind == MethodKind.Constructor ? $"new {method.ContainingType.Name}" : owner + (method.AssociatedSymbol ?? method).Name;
        var parameters = method is { AssociatedSymbol: not null, Parameters.IsEmpty: true } ? "" : $"({string.Join(", ", method.Parameters.Select(Parameter))})";
        return $"{name}{parameters} = {formula ?? SourceLine.Of(code ?? body.Syntax)}";
    }
}
