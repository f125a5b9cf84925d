using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>
/// Templates as lambdas, for scripts and quick trials. They run interpreted, and give the same result as
/// a method marked <see cref="LmiTemplateAttribute"/>.
/// </summary>
public static class Template
{
    /// <summary>Σₖ ξₖ T(k).</summary>
    public static Affine Of(string name, Func<Vertex, Affine> body) =>
        new TemplateInfo(name, ["k"], [Simplex.DefaultName]).Interpret(index => body(index[0]));

    /// <summary>Σₖ Σₗ ξₖ ξₗ T(k, l).</summary>
    public static Affine Of(string name, Func<Vertex, Vertex, Affine> body) =>
        new TemplateInfo(name, ["k", "l"], [Simplex.DefaultName, Simplex.DefaultName]).Interpret(index => body(index[0], index[1]));

    /// <summary>The sum over any number of indices, given the name of the simplex that each runs over.</summary>
    public static Affine Of(string name, IReadOnlyList<string> simplexes, Func<IReadOnlyList<Vertex>, Affine> body) =>
        new TemplateInfo(name, [.. simplexes.Select((_, index) => Invariant($"k{index}"))], [.. simplexes]).Interpret(body);
}
