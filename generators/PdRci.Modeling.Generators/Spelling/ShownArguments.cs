using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdRci.Modeling.Generators;

/// <summary>Finds the expressions and switches that reach a template from outside, as parameters or as members of them, of its object or of a type.</summary>
internal sealed class ShownArguments(IMethodSymbol template, IReadOnlyList<ISymbol> members, Compilation compilation)
{
    /// <summary>As in system.Plant.Gain; it also ends the search in a type that holds itself.</summary>
    private const int MaxDepth = 3;

    /// <summary>C# for each pair of a name and a value.</summary>
    public IEnumerable<string> All()
    {
        var parameters = template.Parameters.SelectMany(parameter => In(parameter.Name, Names.Escaped(parameter.Name), parameter.Type, depth: 0));
        return parameters.Concat(members.SelectMany(member => Root(member) is { } code ? In(member.Name, code, TypeOf(member), depth: 0) : []));
    }

    private static ITypeSymbol TypeOf(ISymbol member) => (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? ((IParameterSymbol)member).Type;

    private static bool IsSwitch(ITypeSymbol type) => type.TypeKind == TypeKind.Enum || type.SpecialType == SpecialType.System_Boolean;

    private static bool HoldsExpressions(ITypeSymbol? type, int depth = 0) => Language.IsAffine(type) || Language.IsPolynomial(type)
        || (type as ITypeParameterSymbol)?.ConstraintTypes.Any(Language.IsAffine) == true
        || (type is not null && depth < MaxDepth && HoldsExpressions(Language.ItemType(type), depth + 1));

    private static bool Has(ITypeSymbol? type, ISymbol member) =>
        type is not null && (SymbolEqualityComparer.Default.Equals(type, member.ContainingType) || Has(type.BaseType, member) || type.Interfaces.Any(inherited => Has(inherited, member)));

    private bool IsReadable(ISymbol member) => member is (IFieldSymbol or IPropertySymbol { IsIndexer: false }) and { CanBeReferencedByName: true, ContainingType: { IsFileLocal: false, IsExtension: false } }
        && member.ContainingType.TypeKind != TypeKind.Enum && !member.ContainingType.IsAnonymousType
        && (member.ContainingType.IsTupleType || !Callees.IsVocabulary(member))
        && compilation.IsSymbolAccessibleWithin((member as IPropertySymbol)?.GetMethod ?? member, template.ContainingType);

    /// <summary>How the template's overload reads a member without going through a parameter; null if it cannot.</summary>
    private string? Root(ISymbol member)
    {
        var name = Names.Escaped(member.Name);
        var isOwn = !template.IsStatic && Has(template.ContainingType, member);
        if (member is IParameterSymbol)
        {
            var isPrimary = member.ContainingSymbol.DeclaringSyntaxReferences.Any(declaration => declaration.GetSyntax() is TypeDeclarationSyntax);
            return isOwn && isPrimary && SymbolEqualityComparer.Default.Equals(member.ContainingType, template.ContainingType) && template.Parameters.All(parameter => parameter.Name != member.Name) ? name : null;
        }

        return !IsReadable(member) ? null
            : member is { IsStatic: true, ContainingType.IsGenericType: false } ? $"{member.ContainingType.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.{name}"
            : isOwn && !member.IsStatic ? $"this.{name}"
            : null;
    }

    private IEnumerable<string> In(string name, string code, ITypeSymbol type, int depth)
    {
        if (IsSwitch(type) || HoldsExpressions(type))
        {
            return MethodBody.CanBeStored(type) ? [$"(\"{name}\", {code})"] : [];
        }

        var dot = type.IsReferenceType ? "?." : ".";
        return members.Where(member => depth < MaxDepth && !member.IsStatic && IsReadable(member) && Has(type, member))
            .SelectMany(member => In($"{name}.{member.Name}", code + dot + Names.Escaped(member.Name), TypeOf(member), depth + 1));
    }
}
