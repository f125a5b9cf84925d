using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>The default of an optional parameter, which has no syntax at the call to be copied.</summary>
internal static class OmittedArgument
{
    /// <summary>Null if the operation is not such a default.</summary>
    public static string? Code(IOperation operation, Func<ITypeSymbol, string> nameOf)
    {
        var parent = operation.Parent;
        while (parent is IConversionOperation)
        {
            parent = parent.Parent;
        }

        if (parent is not IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter.Type: var type } argument)
        {
            return null;
        }

        var value = argument.Value.DescendantsAndSelf().FirstOrDefault(inner => inner.ConstantValue.HasValue)?.ConstantValue.Value;
        return value is null ? $"default({nameOf(type)})" : $"({nameOf(type)})({Literal(value)})";
    }

    private static string Literal(object value) => value switch
    {
        float number => Literal((double)number),
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        double number => number.ToString("R", CultureInfo.InvariantCulture) + "d",
        decimal number => number.ToString(CultureInfo.InvariantCulture) + "m",
        _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)!,
    };
}
