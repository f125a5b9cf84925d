using System.ComponentModel;
using System.Runtime.InteropServices;

namespace PdRci.Modeling.Compiled;

/// <summary>
/// For generated code: collects the terms of a template as sparse entries, each under the monomial of the indices
/// that it depends on. Pólya's weights later copy them into the rows of the cones.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TemplateBuilder
{
    private const int LargestKept = 1 << 14;
    private const int ShortOperand = 64;

    [ThreadStatic]
    private static List<Term>? spare;

    private readonly TemplateInfo template;
    private readonly VertexCounter[] counters;
    private readonly Simplex[] simplexes;
    private readonly BlockLayout layout;
    private readonly string[] blocks;
    private readonly List<Term> terms;
    private readonly List<Run> runs = [];
    private readonly List<Formula> operands = [];
    private readonly Dictionary<Monomial, int> monomials = new() { [Monomial.One] = 0 };
    private int part;

    // Sizes that do not fit, and operands with parameters of their own, are left to the interpreter and its messages.
    private bool isIrregular;

    /// <param name="template">The template.</param>
    /// <param name="vertices">The number of vertices of each distinct simplex.</param>
    /// <param name="blocks">A string for each block row, with '*' where a block is Star.</param>
    public TemplateBuilder(TemplateInfo template, ReadOnlySpan<int> vertices, string[] blocks)
    {
        (this.template, this.blocks) = (template, blocks);
        counters = template.Counters();
        for (var s = 0; s < counters.Length; s++)
        {
            counters[s].Observe(vertices[s]);
        }

        simplexes = template.Simplexes(counters);
        layout = new(blocks.Length, blocks[0].Length);
        (terms, spare) = (spare ?? [], null);
    }

    /// <summary>The values of the index at the given place among the indices.</summary>
    public Vertex[] Vertices(int index)
    {
        var counter = counters[template.SimplexOf[index]];
        var vertices = new Vertex[counter.Count];
        for (var k = 0; k < vertices.Length; k++)
        {
            vertices[k] = new(k, counter);
        }

        return vertices;
    }

    /// <summary>Says which indices the following terms depend on.</summary>
    public void At(params ReadOnlySpan<Vertex> indices)
    {
        var factors = new (Simplex, int)[indices.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = (simplexes[Array.IndexOf(counters, indices[i].Counter)], indices[i].Index);
        }

        var monomial = new Monomial(factors);
        if (!monomials.TryGetValue(monomial, out part))
        {
            monomials.Add(monomial, part = monomials.Count);
        }
    }

    /// <summary>Adds scale · data to a block; with <paramref name="he"/>, its transpose too.</summary>
    public void AddData(int row, int column, Factor data, double scale = 1, bool he = false)
    {
        var start = terms.Count;
        data.AppendTo(terms, scale);
        Close(row, column, data.Rows, data.Columns, start, he);
    }

    /// <summary>
    /// Adds scale · left · value · right to a block; with <paramref name="he"/>, its transpose too.
    /// <paramref name="transposed"/> applies to the value, and <paramref name="timesIdentity"/> makes a scalar value fit any size.
    /// </summary>
    public void Add(int row, int column, Affine value, Factor left = default, Factor right = default, double scale = 1, bool transposed = false, bool timesIdentity = false, bool he = false)
    {
        operands.Add(value.Formula);
        isIrregular |= !value.Degrees.IsEmpty || left.Rows < 0 || right.Rows < 0;
        if (isIrregular || (value.IsZero && !left.Exists && !right.Exists && !timesIdentity))
        {
            return;
        }

        var source = value.Parts is [var only] ? only.Terms : [];
        var start = terms.Count;
        if (timesIdentity || value.Sizing == Sizing.Identity)
        {
            AddMultiple(row, column, source, left.Exists && right.Exists ? left * right : left.Exists ? left : right, scale, he);
            return;
        }

        var (height, width) = transposed ? (value.Columns, value.Rows) : (value.Rows, value.Columns);
        isIrregular |= (left.Exists && left.Columns != height) || (right.Exists && right.Rows != width);
        if (!isIrregular)
        {
            Multiply(source, left, right, scale, transposed);
            Close(row, column, left.Exists ? left.Rows : height, right.Exists ? right.Columns : width, start, he);
        }
    }

    /// <summary>The sum over the simplexes, or null if the template must be interpreted for these arguments.</summary>
    public Affine? Finish()
    {
        for (var r = 0; r < blocks.Length; r++)
        {
            for (var c = 0; c < blocks[r].Length; c++)
            {
                if (blocks[r][c] == '*')
                {
                    layout.RequireSquare(r, r);
                    layout.RequireSquare(c, c);
                }
            }
        }

        var result = isIrregular || layout.Resolve() is not null ? null : Assemble();
        terms.Clear();
        spare = terms.Capacity <= LargestKept ? terms : null;
        return result;
    }

    private void AddMultiple(int row, int column, Term[] scalar, Factor data, double scale, bool he)
    {
        var start = terms.Count;
        if (!data.Exists)
        {
            Multiply(scalar, default, default, he ? 2 * scale : scale, transposed: false);
            layout.RequireSquare(row, column);
            runs.Add(new(part, row, column, start, terms.Count - start, IsMultipleOfI: true));
            return;
        }

        foreach (var term in scalar)
        {
            data.AppendTo(terms, scale * term.Value, term);
        }

        Close(row, column, data.Rows, data.Columns, start, he);
    }

    private void Multiply(Term[] source, Factor left, in Factor right, double scale, bool transposed)
    {
        // Merging halfway keeps a long operand between two factors from costing their product.
        if (left.Exists && right.Exists && source.Length > ShortOperand)
        {
            source = Products.Multiply(source, transposed ? left.T : left, dataOnLeft: !transposed);
            left = default;
        }

        foreach (ref readonly var term in source.AsSpan())
        {
            var (r, c) = transposed ? (term.Column, term.Row) : (term.Row, term.Column);
            for (int i = left.Exists ? 0 : r, bottom = left.Exists ? left.Rows : r + 1; i < bottom; i++)
            {
                var value = scale * term.Value * (left.Exists ? left[i, r] : 1);
                for (int j = right.Exists ? 0 : c, end = right.Exists ? right.Columns : c + 1; value != 0 && j < end; j++)
                {
                    if ((right.Exists ? right[c, j] : 1) is var entry and not 0)
                    {
                        terms.Add(term.At(i, j, value * entry));
                    }
                }
            }
        }
    }

    private void Close(int row, int column, int height, int width, int start, bool he)
    {
        isIrregular |= height < 0 || (he && height != width) || !layout.Place(row, column, height, width);
        for (int i = start, end = terms.Count; he && i < end; i++)
        {
            terms.Add(terms[i].At(terms[i].Column, terms[i].Row, terms[i].Value));
        }

        runs.Add(new(part, row, column, start, terms.Count - start, IsMultipleOfI: false));
    }

    private bool IsMirrored(in Run run) => blocks.Length == blocks[0].Length && blocks[run.Column][run.Row] == '*';

    private int Copies(in Run run) => run.IsMultipleOfI ? layout.Height(run.Row) : 1;

    private Affine Assemble()
    {
        var counts = new int[monomials.Count];
        foreach (var run in runs)
        {
            counts[run.Part] += run.Length * Copies(run) * (IsMirrored(run) ? 2 : 1);
        }

        var parts = new Part[counts.Length];
        foreach (var (monomial, index) in monomials)
        {
            parts[index] = new(monomial, new Term[counts[index]]);
            counts[index] = 0;
        }

        var (tops, lefts) = layout.Offsets();
        foreach (var run in runs)
        {
            var source = CollectionsMarshal.AsSpan(terms).Slice(run.Start, run.Length);
            for (var i = 0; i < Copies(run); i++)
            {
                Blocks.Shift(source, parts[run.Part].Terms.AsSpan(counts[run.Part]), tops[run.Row] + i, lefts[run.Column] + i, transposed: false);
                counts[run.Part] += run.Length;
                if (IsMirrored(run))
                {
                    Blocks.Shift(source, parts[run.Part].Terms.AsSpan(counts[run.Part]), tops[run.Column] + i, lefts[run.Row] + i, transposed: true);
                    counts[run.Part] += run.Length;
                }
            }
        }

        return new(tops[^1], lefts[^1], parts, template.DegreesOn(simplexes), Formula.Template(template, [.. operands]));
    }

    /// <summary>The entries of one term, counted from the corner of its block.</summary>
    private readonly record struct Run(int Part, int Row, int Column, int Start, int Length, bool IsMultipleOfI);
}
