using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>Recognises the statements that do nothing but throw when an argument is wrong.</summary>
internal static class Guards
{
    /// <summary>How deep checking methods may call each other, which also ends a recursion.</summary>
    private const int MaxDepth = 4;

    public static bool IsGuard(IOperation? statement, int depth = 0) => statement switch
    {
        null or IThrowOperation or IEmptyOperation or IVariableDeclarationGroupOperation => true,
        IReturnOperation { ReturnedValue: null } => true,
        IBlockOperation block => block.Operations.All(inner => IsGuard(inner, depth)),
        IConditionalOperation choice => IsGuard(choice.WhenTrue, depth) && IsGuard(choice.WhenFalse, depth),
        IForEachLoopOperation loop => IsGuard(loop.Body, depth),
        IExpressionStatementOperation { Operation: IThrowOperation } => true,
        IExpressionStatementOperation { Operation: IInvocationOperation { TargetMethod.ReturnsVoid: true } call } => OnlyChecks(call, depth),
        _ => false,
    };

    private static bool OnlyChecks(IInvocationOperation call, int depth)
    {
        var method = call.TargetMethod;
        if (Language.BodyOf(method, call.SemanticModel!.Compilation) is not IMethodBodyOperation body)
        {
            return method.IsStatic && (method.Name.StartsWith("Throw", StringComparison.Ordinal) || method.Name == "Assert" || method.ContainingType.Name == "Guard");
        }

        return !call.IsVirtual && depth < MaxDepth && IsGuard(body.BlockBody ?? body.ExpressionBody, depth + 1);
    }
}
