using PdRci.Modeling.Compiled;

namespace PdRci.Modeling;

/// <summary>One use of a template, with what a snapshot may ask of it later.</summary>
/// <param name="Template">The template.</param>
/// <param name="Counters">The counters of its simplexes.</param>
/// <param name="Arguments">Gives the expressions and switches that it was called with, by name.</param>
/// <param name="Body">Set if it ran compiled. Otherwise the operands of its formula are its terms.</param>
internal sealed record TemplateCall(TemplateInfo Template, VertexCounter[] Counters, Func<(string Name, object? Value)[]>? Arguments, Func<Vertex[], Affine>? Body = null)
{
    /// <summary>The formula of the term at each combination of indices.</summary>
    public IEnumerable<(int[] Position, Formula Formula)> Terms(Formula[] operands)
    {
        var interpreter = new Interpreter(Template, Counters);
        return interpreter.Positions().Select((position, number) => (position, Body is null ? operands[number] : interpreter.Evaluate(Body, position).Formula));
    }
}
