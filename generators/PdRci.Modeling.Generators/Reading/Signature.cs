using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>The header of a template's overload, and its place in the user's types.</summary>
internal sealed class Signature(IMethodSymbol method, MethodDeclarationSyntax syntax)
{
    private const int MaxIndices = 16;

    public IReadOnlyList<IParameterSymbol> Indices { get; } = [.. method.Parameters.Where(IsIndex)];

    /// <summary>The compiler takes file names that differ only in case for the same, so such namesakes are numbered too.</summary>
    public string FileName
    {
        get
        {
            var namesakes = method.ContainingType.GetMembers().Where(member => member.Name.Equals(method.Name, StringComparison.OrdinalIgnoreCase)).ToList();
            var number = namesakes.FindIndex(member => SymbolEqualityComparer.Default.Equals(member, method));
            var type = new string([.. method.ContainingType.ToDisplayString().Select(c => char.IsLetterOrDigit(c) || c == '.' ? c : '_')]);
            return $"{type}.{method.Name}{(number > 0 ? $".{number + 1}" : "")}.g.cs";
        }
    }

    public string Declaration => Header(OwnParameters.Select(OneLine));

    private IEnumerable<ParameterSyntax> OwnParameters =>
        syntax.ParameterList.Parameters.Where((_, position) => !IsIndex(method.Parameters[position])).Select(parameter => parameter.WithAttributeLists(default));

    /// <summary>
    /// Beside T(X, Vertex k, double s = 1), the call T(X, 2) would be the term at k = 2, since an int is nearer to a Vertex
    /// than to a double. An overload that takes the int as it is keeps that call for the sum. Null if there is no such doubt.
    /// </summary>
    public string? Forwarder(Compilation compilation)
    {
        var own = WithoutIndices(method);
        var integer = compilation.GetSpecialType(SpecialType.System_Int32);
        var isInDoubt = method.Parameters.Count(parameter => !parameter.IsOptional && !parameter.IsParams) <= own.Count
            && Indices.All(index => index.Ordinal < own.Count && compilation.ClassifyConversion(integer, own[index.Ordinal].Type).IsImplicit)
            && Indices.Any(index => own[index.Ordinal].Type.SpecialType != SpecialType.System_Int32);
        if (!isInDoubt || method.ContainingType.GetMembers(method.Name).Length > 1)
        {
            return null;
        }

        var parameters = OwnParameters.Select((parameter, position) => IsIndex(method.Parameters[position])
            ? $"int {parameter.Identifier}"
            : OneLine(position < Indices[Indices.Count - 1].Ordinal ? parameter.WithDefault(null) : parameter));
        var arguments = OwnParameters.Select((parameter, position) => (IsIndex(method.Parameters[position]) ? $"({parameter.Type})" : "") + parameter.Identifier);
        return $"{Header(parameters)} => {syntax.Identifier}{syntax.TypeParameterList}({string.Join(", ", arguments)});";
    }

    public string Call(string indices)
    {
        var position = 0;
        var arguments = method.Parameters.Select(parameter => IsIndex(parameter) ? $"{indices}[{position++}]" : Names.Escaped(parameter.Name));
        var types = method.IsGenericMethod ? $"<{string.Join(", ", method.TypeParameters.Select(type => Names.Escaped(type.Name)))}>" : "";

        // A parameter with the template's own name would hide it.
        var owner = method.Parameters.All(parameter => parameter.Name != method.Name) ? ""
            : method.IsStatic ? method.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat) + "."
            : "this.";
        return $"{owner}{syntax.Identifier}{types}({string.Join(", ", arguments)})";
    }

    public Surroundings Surroundings(IEnumerable<string> imports)
    {
        var outer = syntax.SyntaxTree.GetCompilationUnitRoot().Usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None)).Select(OneLine);
        var inner = syntax.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().SelectMany(space => space.Usings).Select(OneLine);
        var types = syntax.Ancestors().OfType<TypeDeclarationSyntax>().Reverse().Select(type =>
            $"partial {type.Keyword}{(type is RecordDeclarationSyntax record && record.ClassOrStructKeyword.IsKind(SyntaxKind.StructKeyword) ? " struct" : "")} {type.Identifier}{type.TypeParameterList}");
        return new(
            new(outer.Concat(imports.Select(space => $"using {space};")).Distinct()),
            method.ContainingNamespace.IsGlobalNamespace ? null : method.ContainingNamespace.ToDisplayString(),
            new(inner.Distinct()),
            new(types));
    }

    public Diagnostic? Fault(Compilation compilation)
    {
        var affine = compilation.GetTypeByMetadataName("PdRci.Modeling.Affine");
        var reason = Indices.Count is 0 or > MaxIndices ? $"give it 1 to {MaxIndices} parameters of type Vertex"
            : affine is null || method.ReturnsByRef || !compilation.ClassifyConversion(method.ReturnType, affine).IsImplicit ? "it must return Affine, Scalar or data"
            : method.Parameters.FirstOrDefault(parameter => parameter.RefKind != RefKind.None || parameter.Type.IsRefLikeType) is { } parameter ? $"pass {parameter.Name} by value, and not as a span"
            : method is { IsStatic: false, ContainingType.IsValueType: true } ? "in a struct it must be static"
            : syntax.ExplicitInterfaceSpecifier is not null || method.ContainingType.IsExtension || (syntax.Body ?? (SyntaxNode?)syntax.ExpressionBody) is null ? "make it an ordinary method with a body"
            : Rival(compilation) is { } rival ? $"without its indices it has the parameters of {rival.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}, so a call could mean either; rename one of them"
            : null;
        if (reason is not null)
        {
            return Diagnostic.Create(Catalogue.NotATemplate, syntax.Identifier.GetLocation(), method.Name, reason);
        }

        return syntax.Ancestors().OfType<TypeDeclarationSyntax>().FirstOrDefault(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword) || type.Modifiers.Any(SyntaxKind.FileKeyword)) is { } closed
            ? Diagnostic.Create(Catalogue.NotPartial, closed.Identifier.GetLocation(), method.Name, closed.Identifier.ValueText)
            : null;
    }

    private static bool IsIndex(IParameterSymbol parameter) => Language.Is(parameter.Type, "Vertex");

    private static List<IParameterSymbol> WithoutIndices(IMethodSymbol template) => [.. template.Parameters.Where(parameter => !IsIndex(parameter))];

    private static string OneLine(SyntaxNode node) => node.WithoutTrivia().NormalizeWhitespace().ToString();

    private string Header(IEnumerable<string> parameters)
    {
        var modifiers = syntax.Modifiers.Where(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()) || modifier.IsKind(SyntaxKind.StaticKeyword) || modifier.IsKind(SyntaxKind.ReadOnlyKeyword));
        var name = $"{syntax.Identifier}{syntax.TypeParameterList}({string.Join(", ", parameters)})";
        return string.Join(" ", [.. modifiers.Select(modifier => modifier.Text), "Affine", name, .. syntax.ConstraintClauses.Select(OneLine)]);
    }

    /// <summary>A method that has the signature of this template's overload, or an earlier template whose overload has.</summary>
    private IMethodSymbol? Rival(Compilation compilation)
    {
        var own = WithoutIndices(method);
        bool IsSame(IReadOnlyList<IParameterSymbol> other) => other.Count == own.Count
            && other.Zip(own, (a, b) => a.RefKind == RefKind.None && compilation.ClassifyConversion(a.Type, b.Type).IsIdentity).All(same => same);
        IMethodSymbol InOwnTypes(IMethodSymbol other) => other.IsGenericMethod ? other.Construct([.. method.TypeParameters]) : other;

        var namesakes = method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>().Where(other => other.Arity == method.Arity).ToList();
        return namesakes.Find(other => IsSame(InOwnTypes(other).Parameters))
            ?? namesakes.TakeWhile(other => !SymbolEqualityComparer.Default.Equals(other, method)).FirstOrDefault(other => Language.IsTemplate(other) && IsSame(WithoutIndices(InOwnTypes(other))));
    }
}
