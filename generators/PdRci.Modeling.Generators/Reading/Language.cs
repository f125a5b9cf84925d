using System.Globalization;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Recognises the words of the modelling language and of Math.NET in bound code.</summary>
internal static class Language
{
    public const string DefaultSimplex = "ξ";

    private const string Modeling = "PdRci.Modeling";
    private const string LinearAlgebra = "MathNet.Numerics.LinearAlgebra";

    public static bool Is(ITypeSymbol? type, string name) => type?.Name == name && IsOurs(type);

    public static bool IsOurs(ISymbol symbol) => symbol.ContainingNamespace?.ToDisplayString() == Modeling;

    public static bool IsAffine(ITypeSymbol? type) => Is(type, "Affine") || Is(type, "Scalar");

    public static bool IsPolynomial(ITypeSymbol? type) => Is(type, "MatrixPolynomial") || Is(type, "Interval");

    public static bool IsMatrix(ITypeSymbol? type) => Derives(type, "Matrix");

    public static bool IsVector(ITypeSymbol? type) => Derives(type, "Vector");

    public static bool IsStar(IOperation operation) => IsWord(Unconverted(operation), "Star");

    public static bool IsWord(IOperation operation, string name) =>
        operation is IPropertyReferenceOperation { Property: var property } && property.Name == name && Is(property.ContainingType, "Lmi");

    /// <summary>The name of the function of the language that is called, if one is.</summary>
    public static string? FunctionOf(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: var method } && Is(method.ContainingType, "Lmi") ? method.Name : null;

    /// <summary>The argument of the parameter at a position, in whatever order the call names them.</summary>
    public static IOperation Argument(IOperation call, int position) =>
        ((IInvocationOperation)call).Arguments.First(argument => argument.Parameter?.Ordinal == position).Value;

    /// <summary>The operand of <c>.T</c> or <c>.Transpose()</c>.</summary>
    public static IOperation? Transposed(IOperation operation) => operation switch
    {
        IPropertyReferenceOperation { Property.Name: "T", Instance: { } operand } property when IsOurs(property.Property) && !IsVector(operand.Type) => operand,
        IInvocationOperation { TargetMethod.Name: "Transpose", Arguments.Length: 0, Instance: { } operand } when IsMatrix(operand.Type) => operand,
        _ => null,
    };

    /// <summary>Strips the conversions that only wrap a value as an expression, a block or a matrix.</summary>
    public static IOperation Unconverted(IOperation operation)
    {
        while (operation is IConversionOperation { Conversion.IsImplicit: true, Operand.Type: not null } conversion
            && (IsAffine(conversion.Type) || Is(conversion.Type, "Cell") || IsMatrix(conversion.Type))
            && (conversion.OperatorMethod is null || IsOurs(conversion.OperatorMethod)))
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    public static double? NumberOf(IOperation operation) =>
        operation.ConstantValue is { HasValue: true, Value: (int or long or float or double) and var number }
            && Convert.ToDouble(number, CultureInfo.InvariantCulture) is var value && !double.IsNaN(value) && !double.IsInfinity(value)
            ? value
            : null;

    /// <summary>The type of the items of an array or a sequence.</summary>
    public static ITypeSymbol? ItemType(ITypeSymbol? list) => (list as IArrayTypeSymbol)?.ElementType ?? list?.AllInterfaces.Prepend(list).OfType<INamedTypeSymbol>()
        .FirstOrDefault(type => type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0];

    /// <summary>The body of a method, accessor or constructor; null unless this project has its source.</summary>
    public static IOperation? BodyOf(IMethodSymbol method, Compilation compilation)
    {
        var definition = (method.ReducedFrom ?? method).OriginalDefinition;
        return (definition.PartialImplementationPart ?? definition).DeclaringSyntaxReferences is { Length: 1 } declarations && compilation.ContainsSyntaxTree(declarations[0].SyntaxTree)
            ? compilation.GetSemanticModel(declarations[0].SyntaxTree).GetOperation(declarations[0].GetSyntax())
            : null;
    }

    public static bool IsTemplate(IMethodSymbol method) => method.GetAttributes().Any(attribute => Is(attribute.AttributeClass, "LmiTemplateAttribute"));

    /// <summary>The name in a [Simplex] attribute. On a positional record it sits on the constructor's parameter.</summary>
    public static string? SimplexOf(ISymbol symbol) =>
        symbol.GetAttributes().FirstOrDefault(attribute => Is(attribute.AttributeClass, "SimplexAttribute"))?.ConstructorArguments.FirstOrDefault().Value as string
        ?? (symbol is IPropertySymbol { ContainingType.IsRecord: true }
            ? symbol.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
                .Where(parameter => parameter.Name == symbol.Name).Select(SimplexOf).FirstOrDefault()
            : null);

    private static bool IsReal(ITypeSymbol type) => type is INamedTypeSymbol { TypeArguments: { Length: 1 } entries } && entries[0].SpecialType == SpecialType.System_Double;

    private static bool Derives(ITypeSymbol? type, string name) => type is not null
        && ((type.Name == name && type.ContainingNamespace?.ToDisplayString() == LinearAlgebra && IsReal(type)) || Derives(type.BaseType, name));
}
