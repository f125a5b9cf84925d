using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>A call <c>Block([[...], [...]])</c> whose blocks are all written out.</summary>
internal sealed record BlockLiteral(IOperation Call, IOperation[] Rows, IOperation[][] Cells)
{
    public bool IsReturned => Call.Parent is IReturnOperation;

    public static BlockLiteral? Of(IOperation operation)
    {
        if (Language.FunctionOf(operation) != "Block" || Elements(Language.Argument(operation, 0)) is not { Length: > 0 } rows)
        {
            return null;
        }

        var cells = rows.Select(Elements).OfType<IOperation[]>().ToArray();
        return cells.Length == rows.Length ? new(operation, rows, cells) : null;
    }

    /// <summary>The items of a list that is written out, in brackets or as <c>params</c>.</summary>
    public static IOperation[]? Elements(IOperation operation) => operation switch
    {
        IConversionOperation conversion => Elements(conversion.Operand),
        ICollectionExpressionOperation list when !list.Elements.OfType<ISpreadOperation>().Any() => [.. list.Elements],
        IArrayCreationOperation { Initializer: { } initializer } => [.. initializer.ElementValues],
        _ => null,
    };
}
