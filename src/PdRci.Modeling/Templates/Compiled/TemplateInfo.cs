using System.ComponentModel;

namespace PdRci.Modeling.Compiled;

/// <summary>For generated code: what is known of a template before it runs.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TemplateInfo
{
    private readonly string name;
    private readonly string[] indices;
    private readonly string? text;
    private readonly string? latex;

    /// <param name="name">The method's name.</param>
    /// <param name="indices">The name of each index.</param>
    /// <param name="simplexes">The simplex of each index.</param>
    /// <param name="text">The body as a formula.</param>
    /// <param name="latex">The body as LaTeX.</param>
    public TemplateInfo(string name, string[] indices, string[] simplexes, string? text = null, string? latex = null)
    {
        (this.name, this.indices, this.text, this.latex) = (name, indices, text, latex);
        SimplexNames = [.. simplexes.Distinct()];
        SimplexOf = Array.ConvertAll(simplexes, simplex => Array.IndexOf(SimplexNames, simplex));
    }

    /// <summary>The distinct simplexes, in the order of the indices.</summary>
    internal string[] SimplexNames { get; }

    /// <summary>For each index, its place in <see cref="SimplexNames"/>.</summary>
    internal int[] SimplexOf { get; }

    /// <summary>Evaluates the body at every combination of indices and adds the results up.</summary>
    public Affine Interpret(Func<Vertex[], Affine> body)
    {
        var counters = Counters();
        var first = Evaluate(body, counters, new int[indices.Length]);
        var simplexes = Simplexes(counters);
        var position = new int[indices.Length];
        var operands = new List<Formula>();
        Affine sum = 0;
        do
        {
            var value = operands.Count == 0 ? first : Evaluate(body, counters, position);
            var monomial = new Monomial([.. position.Select((vertex, index) => (simplexes[SimplexOf[index]], vertex))]);
            var parts = Array.ConvertAll(value.Parts, part => part with { Monomial = part.Monomial.Times(monomial) });
            if (Sums.Mismatch(sum, value) is not null)
            {
                throw new ModelException($"Template {At(position)} is {value.Size}, but it was {sum.Size} at earlier indices. Give the data of all vertices the same size.");
            }

            var sizing = value.Sizing == Sizing.Number && !value.IsZero ? Sizing.Fixed : value.Sizing;
            sum += new Affine(value.Rows, value.Columns, parts, value.Degrees, value.Formula, sizing);
            operands.Add(value.Formula);
        }
        while (Advance(position, simplexes));

        return new(sum.Rows, sum.Columns, sum.Parts, sum.Degrees.Plus(DegreesOn(simplexes)), Formula.Template(this, [.. operands]), sum.Sizing);
    }

    /// <summary>The number of vertices of each simplex, found by evaluating the body once.</summary>
    public int[] CountVertices(Func<Vertex[], Affine> body)
    {
        var counters = Counters();
        Evaluate(body, counters, new int[indices.Length]);
        return Array.ConvertAll(Simplexes(counters), simplex => simplex.Vertices);
    }

    internal string Head(Notation notation) => $"{notation.Name(name)}({string.Join(",", indices.Select(notation.Name))})";

    /// <summary>Null for a template that was given as a lambda.</summary>
    internal string? Definition(Notation notation) => (notation == Notation.Latex ? latex : text) is { } body ? $"{Head(notation)} = {body}" : null;

    internal VertexCounter[] Counters() => Array.ConvertAll(SimplexNames, simplex => new VertexCounter(simplex));

    internal Simplex[] Simplexes(VertexCounter[] counters)
    {
        var simplexes = new Simplex[counters.Length];
        for (var s = 0; s < simplexes.Length; s++)
        {
            simplexes[s] = counters[s].Count > 0
                ? counters[s].Simplex
                : throw new ModelException($"Template {Head(Notation.Text)} does not show how many vertices {SimplexNames[s]} has. Use one of its indices on a PerVertex list, as in A[k].");
        }

        return simplexes;
    }

    internal Degrees DegreesOn(Simplex[] simplexes)
    {
        var degrees = Degrees.None;
        for (var s = 0; s < simplexes.Length; s++)
        {
            degrees = degrees.Plus(Degrees.Of(simplexes[s], SimplexOf.AsSpan().Count(s)));
        }

        return degrees;
    }

    private string At(int[] position) => $"{name}({string.Join(", ", indices.Zip(position, (index, vertex) => Invariant($"{index} = {vertex}")))})";

    private Affine Evaluate(Func<Vertex[], Affine> body, VertexCounter[] counters, int[] position)
    {
        try
        {
            return body([.. position.Select((vertex, index) => new Vertex(vertex, counters[SimplexOf[index]]))]);
        }
        catch (Exception fault) when (fault is ModelException or ArgumentException)
        {
            throw new ModelException($"Template {At(position)}: {fault.Message}", fault);
        }
    }

    private bool Advance(int[] position, Simplex[] simplexes)
    {
        for (var index = position.Length - 1; index >= 0; index--)
        {
            if (++position[index] < simplexes[SimplexOf[index]].Vertices)
            {
                return true;
            }

            position[index] = 0;
        }

        return false;
    }
}
