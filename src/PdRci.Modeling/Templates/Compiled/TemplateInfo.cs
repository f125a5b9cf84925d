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

    /// <summary>The whole body, if the formula leaves something out. Snapshots print it in its place.</summary>
    public string? Source { get; init; }

    /// <summary>The definition of each method that the body calls, directly or not.</summary>
    public IReadOnlyList<string> Helpers { get; init; } = [];

    /// <summary>Whether the body runs code that the generator could not see, so that a snapshot must list the terms.</summary>
    public bool CallsUnseenCode { get; init; }

    /// <summary>The distinct simplexes, in the order of the indices.</summary>
    internal string[] SimplexNames { get; }

    /// <summary>For each index, its place in <see cref="SimplexNames"/>.</summary>
    internal int[] SimplexOf { get; }

    internal string Name => name;

    /// <summary>The whole body and its helpers; null for a template that was given as a lambda.</summary>
    internal string? WholeBody => text is null ? null : field ??= string.Join("\n  where ", [Source ?? text, .. Helpers]);

    /// <summary>Whether <see cref="WholeBody"/> tells all that the template does. An earlier generator wrote "…" and no source.</summary>
    internal bool IsSpeltOut => !CallsUnseenCode && (Source ?? text) is not (null or "…");

    /// <summary>The number of vertices of a list; null if it shows none, being a single value.</summary>
    public static int? CountOf<T>(PerVertex<T>? list) => list is { IsSingleValue: false } ? list.Count : null;

    /// <summary>Begins to collect compiled terms. The arguments are those of <see cref="TemplateBuilder"/>'s constructor.</summary>
    public TemplateBuilder Start(ReadOnlySpan<int> vertices, string[] blocks) => new TemplateBuilder(this, vertices, blocks).Entered();

    /// <summary>Evaluates the body at every combination of indices and adds the results up.</summary>
    public Affine Interpret(Func<Vertex[], Affine> body) => Interpret(body, arguments: null);

    /// <summary>The same, with the expressions and switches among the arguments, which a snapshot may ask for.</summary>
    public Affine Interpret(Func<Vertex[], Affine> body, Func<(string, object?)[]>? arguments) => new Interpreter(this, Counters()).Sum(body, arguments);

    /// <summary>The number of vertices of each simplex, found by evaluating the body; 0 where it makes no difference.</summary>
    public int[] CountVertices(Func<Vertex[], Affine> body)
    {
        var counters = Counters();
        new Interpreter(this, counters).Count(body);
        return Array.ConvertAll(counters, counter => counter.Count);
    }

    /// <summary>The name and the indices. The second or a later template that has the same gets its number.</summary>
    internal string Head(Notation notation, int number = 1, string arguments = "") =>
        $"{(number > 1 ? notation.Namesake(notation.Name(name), number) : notation.Name(name))}({string.Join(",", indices.Select(notation.Name))}{arguments})";

    /// <summary>The body as a formula; null for a template that was given as a lambda.</summary>
    internal string? Body(Notation notation) => notation == Notation.Latex ? latex : text;

    internal VertexCounter[] Counters() => Array.ConvertAll(SimplexNames, simplex => new VertexCounter(simplex));

    internal Degrees DegreesOn(VertexCounter[] counters)
    {
        var degrees = Degrees.None;
        for (var s = 0; s < counters.Length; s++)
        {
            degrees = counters[s].Count == 0 ? degrees : degrees.Plus(Degrees.Of(counters[s].Simplex, SimplexOf.AsSpan().Count(s)));
        }

        return degrees;
    }

    internal string At(int[] position) => $"{name}({string.Join(", ", indices.Zip(position, (index, vertex) => Invariant($"{index} = {vertex}")))})";
}
