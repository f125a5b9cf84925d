using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

// What is not multiplied out is one operand, computed by the user's own code. That costs nothing if it only picks a variable.
internal sealed partial class Reducer
{
    /// <summary>The pieces that depend on an index but could not be reduced, and why.</summary>
    public List<(SyntaxNode Place, string Reason)> Opaque { get; } = [];

    /// <summary>Whether a part of a called template depends on that template's own indices, so that it is warned of there.</summary>
    private static bool UsesOwnIndex(Bound x) => x.Operation.DescendantsAndSelf().Select(Scope.NameIn).Any(name => name is IParameterSymbol parameter
        ? Language.Is(parameter.Type, "Vertex")
        : x.Scope.Meaning(name) is { } meaning && UsesOwnIndex(meaning));

    private Product Leaf(Bound x)
    {
        if (Language.Is(x.Operation.Type, "Cell"))
        {
            throw new ObstacleException(x.Operation, "a block is chosen as a Cell, which may or may not be Star");
        }

        if (!IsSelection(x))
        {
            Warn(x, ReasonFor(x));
        }

        return new(table.Affine(x), []);
    }

    private void Warn(Bound x, string reason)
    {
        if (x.Scope.Depth == 0 || !UsesOwnIndex(x))
        {
            Opaque.Add((x.Operation.Syntax, reason));
        }
    }

    private string ReasonFor(Bound x) => x.Operation switch
    {
        ISwitchExpressionOperation => "it is a switch between expressions; choose with if or ?: instead",
        ICoalesceOperation => "?? chooses an expression that is built for each index; choose with if or ?: instead",
        _ when Language.FunctionOf(x.Operation) is ("Block" or "HStack" or "VStack" or "BlockDiag") and var name => $"the blocks of this {name} are not written out in the call",
        IInvocationOperation { TargetMethod: var method } when Language.IsTemplate(method) => inliner.Obstacle(x)!,
        IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke } => "it calls a delegate, whose body is not known",
        IInvocationOperation { TargetMethod: var method } => Language.IsOurs(method) || method.ContainingNamespace.ToDisplayString() == Linq
            ? $"{method.Name} is not multiplied out"
            : $"{method.Name} is not marked [LmiTemplate]",
        _ => "it is not a sum of products of data and variables",
    };

    /// <summary>Whether an expression only picks a variable, or entries of one, without building anything for each index.</summary>
    private bool IsSelection(Bound expression)
    {
        var x = Step(expression);
        if (x.Fork is not null || x.Operation is IThrowOperation)
        {
            return false;
        }

        return table.IndicesOf(x) == 0 || !Language.IsAffine(x.Operation.Type) || Scope.NameIn(x.Operation) is not null || x.Operation switch
        {
            IMemberReferenceOperation member => member.Instance is null || IsSelection(x.With(member.Instance)),
            IInvocationOperation { Instance: { } instance } when Language.IsAffine(instance.Type) => IsSelection(x.With(instance)),
            IConditionalOperation { WhenFalse: { } other } choice => IsSelection(x.With(choice.WhenTrue)) && IsSelection(x.With(other)),
            ICoalesceOperation choice => IsSelection(x.With(choice.Value)) && IsSelection(x.With(choice.WhenNull)),
            IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => true,
            _ => Language.FunctionOf(x.Operation) is "Sum" or "Trace" or "Diag" or "Vec" && Language.IsAffine(x.Argument(0).Operation.Type) && IsSelection(x.Argument(0)),
        };
    }
}
