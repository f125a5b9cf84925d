using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

// Blocks, Kron, Trace and slices are linear but not products. Their operands are split into shares by the indices that
// they depend on, and the function is applied to each share.
internal sealed partial class Reducer
{
    /// <summary>Null if the expression is none of these, or needs no splitting.</summary>
    private List<Product>? Rearrange(Bound x)
    {
        if (IsSelection(x))
        {
            return null;
        }

        var function = Language.FunctionOf(x.Operation);
        if (new Layouts(inliner).Of(x) is { } cells)
        {
            return compiler.Shares(cells, function!.ToLowerInvariant()).ConvertAll(share => new Product(share, []));
        }

        return x.Operation switch
        {
            _ when function == "Sum" && !Language.IsAffine(x.Argument(0).Operation.Type) => SumOf(x.Argument(0)),
            _ when function is "Sum" or "Trace" or "Diag" or "Vec" => Apply(x.Argument(0), function, [], (share, _) => $"Lmi.{function}({share})"),
            _ when function == "Kron" && Language.IsAffine(x.Argument(0).Operation.Type) => Apply(x.Argument(0), function, [x.Argument(1)], (share, data) => $"Lmi.Kron({share}, {data})"),
            _ when function == "Kron" => Apply(x.Argument(1), function, [x.Argument(0)], (share, data) => $"Lmi.Kron({data}, {share})"),
            IInvocationOperation { TargetMethod.Name: ("Row" or "Column") and var name, Instance: { } matrix } when Language.IsAffine(matrix.Type) =>
                Apply(x.With(matrix), name, [x.Argument(0)], (share, index) => $"{share}.{name}({index})"),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } matrix } entry when Language.IsAffine(matrix.Type) =>
                Apply(x.With(matrix), "Slice", [.. entry.Arguments.OrderBy(index => index.Parameter!.Ordinal).Select(index => x.With(index.Value))], (share, at) => $"{share}[{at}]"),
            _ => null,
        };
    }

    /// <summary>A linear function of an operand. Its code is given that of a share, and that of the other arguments.</summary>
    private List<Product> Apply(Bound operand, string name, Bound[] others, Func<string, string, string> code)
    {
        var arguments = Array.ConvertAll(others, table.Argument);
        var shares = IsSelection(operand) ? [table.Affine(Step(operand))] : compiler.Shares([[new(operand)]], $"inside{name}");
        return shares.ConvertAll(share => new Product(
            table.Add(
                "Affine",
                code(share.Code, string.Join(", ", arguments.Select(argument => argument.Code))),
                arguments.Aggregate(share.Indices, (bits, argument) => bits | argument.Indices),
                name.ToLowerInvariant()),
            []));
    }
}
