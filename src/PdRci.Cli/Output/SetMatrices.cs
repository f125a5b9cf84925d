using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;
using Named = (string Name, MathNet.Numerics.LinearAlgebra.Matrix<double> Matrix);

namespace PdRci.Cli;

/// <summary>A result's matrices under their names, with the formula that they belong to.</summary>
internal sealed record SetMatrices(string Formula, List<Named> Gains, List<Named> Shapes)
{
    public static SetMatrices Of(SynthesisResult result)
    {
        var set = result.SafeSet;
        var hasOffset = set.Gain.Offset.Any(own => own.L1Norm() > 0);
        List<Named> gains = [.. Numbered("K", set.Gain.K.Where(K => K.RowCount > 0)), .. Numbered("k", hasOffset ? set.Gain.Offset.Select(own => own.ToColumnMatrix()) : [])];
        var law = gains.Count == 0 ? "There is no input," : $"The gain is u = K(ξ)x{(hasOffset ? " + k(ξ)" : "")}";
        if (result.Slices is null && set.Gain.IsFixed && gains.Count > 0)
        {
            (law, gains) = (law.Replace("(ξ)", "", StringComparison.Ordinal), [.. gains.DistinctBy(named => named.Name[0]).Select(named => named with { Name = named.Name[..1] })]);
        }

        return set switch
        {
            PolytopeSet { VertexControl: { } control } => new(
                $"The law blends the inputs at {control.Corners.RowCount} corners; pdrci export writes it as code. Near the centre, {law[..1].ToLowerInvariant()}{law[1..]}.", gains, []),
            PolytopeSet { Slices: { } slices } => new(
                $"{law} and the slice is |P(ξ) inv(W) x| ≤ 1.", gains, [.. slices.IsParameterIndependent ? [("P", slices.P[0])] : Numbered("P", slices.P), ("W", slices.W)]),
            PolytopeSet { Polytope: var polytope } => new($"{law} and the set is Ax ≤ b.", gains, [("A", polytope.A), ("b'", polytope.B.ToRowMatrix())]),
            _ => new($"{law} and the set is (x - c)' inv(Q) (x - c) ≤ 1.", gains, [("Q", ((EllipsoidSet)set).Shape), ("c'", set.Centre.ToRowMatrix())]),
        };
    }

    private static IEnumerable<Named> Numbered(string letter, IEnumerable<Matrix<double>> list) => list.Select((matrix, k) => ($"{letter}{k + 1}", matrix));
}
