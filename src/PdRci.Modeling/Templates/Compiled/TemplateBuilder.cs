using System.ComponentModel;

namespace PdRci.Modeling.Compiled;

/// <summary>
/// For generated code: collects the terms of a template as sparse entries, each under the monomial of the indices
/// that it depends on. Pólya's weights later copy them into the rows of the cones.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class TemplateBuilder : IDisposable
{
    private const int ShortOperand = 64;

    private readonly TemplateInfo template;
    private readonly VertexCounter[] counters;
    private readonly BlockLayout layout;
    private readonly string[] blocks;
    private readonly TermRuns runs = TermRuns.Start();
    private VertexCounter[]? outerCounters;

    // Sizes that do not fit, and operands with parameters of their own, are left to the interpreter and its messages.
    private bool isIrregular;

    /// <param name="template">The template.</param>
    /// <param name="vertices">The number of vertices of each distinct simplex.</param>
    /// <param name="blocks">A string for each block row, with '*' where a block is Star.</param>
    public TemplateBuilder(TemplateInfo template, ReadOnlySpan<int> vertices, string[] blocks)
        : this(template, template.Counters(), blocks, whole: null)
    {
        for (var s = 0; s < counters.Length; s++)
        {
            counters[s].Observe(vertices[s]);
            isIrregular |= vertices[s] == 0;
        }
    }

    private TemplateBuilder(TemplateInfo template, VertexCounter[] counters, string[] blocks, TemplateBuilder? whole)
    {
        (this.template, this.counters, this.blocks, this.whole) = (template, counters, blocks, whole ?? this);
        layout = new(blocks.Length, blocks[0].Length);
    }

    /// <summary>The values of the index at the given place among the indices.</summary>
    public ReadOnlySpan<Vertex> Vertices(int index) => counters[template.SimplexOf[index]].Vertices;

    /// <summary>Says which indices the following terms depend on.</summary>
    public void At(params ReadOnlySpan<Vertex> indices)
    {
        var factors = new (Simplex, int)[indices.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            factors[i] = (indices[i].Counter!.Simplex, indices[i].Position);
        }

        runs.Under(new Monomial(factors));
    }

    /// <summary>Adds scale · data to a block; with <paramref name="he"/>, its transpose too.</summary>
    public void AddData(int row, int column, Factor data, double scale = 1, bool he = false)
    {
        data.AppendTo(runs.Entries, scale);
        Close(row, column, data.Rows, data.Columns, he);
    }

    /// <summary>
    /// Adds scale · left · value · right to a block; with <paramref name="he"/>, its transpose too.
    /// <paramref name="transposed"/> applies to the value, and <paramref name="timesIdentity"/> makes a scalar value fit any size.
    /// </summary>
    public void Add(int row, int column, Affine value, Factor left = default, Factor right = default, double scale = 1, bool transposed = false, bool timesIdentity = false, bool he = false)
    {
        whole.runs.Operands.Add(value.Formula);
        if (left.IsMultiplier || right.IsMultiplier)
        {
            scale *= Factor.TakeMultiplier(ref left) * Factor.TakeMultiplier(ref right);

            // A Scalar times a multiplier is 1×1, but times I as well it fits any size, and only the interpreter can tell which this is.
            isIrregular |= timesIdentity && !left.Exists && !right.Exists;
        }

        isIrregular |= !value.Degrees.IsEmpty || left.Rows < 0 || right.Rows < 0;
        if (isIrregular || (value.IsZero && !left.Exists && !right.Exists && !timesIdentity))
        {
            return;
        }

        var source = scale != 0 && value.Parts is [var only] ? only.Terms : [];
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
            Close(row, column, left.Exists ? left.Rows : height, right.Exists ? right.Columns : width, he);
        }
    }

    /// <summary>The sum over the simplexes, or null if the template must be interpreted for these arguments.</summary>
    public Affine? Finish() => Finish(new(template, counters, Arguments: null));

    /// <summary>The sum over the simplexes, interpreted if these arguments need it. See <see cref="TemplateInfo"/> for the parameters.</summary>
    public Affine Finish(Func<Vertex[], Affine> body, Func<(string, object?)[]>? arguments) =>
        Finish(new(template, counters, arguments, body)) ?? new Interpreter(template, counters).Sum(body, arguments);

    /// <summary>Ends what <see cref="TemplateInfo.Start"/> began.</summary>
    public void Dispose() => VertexCounter.Running = outerCounters;

    internal TemplateBuilder Entered()
    {
        (outerCounters, VertexCounter.Running) = (VertexCounter.Running, counters);
        return this;
    }

    private Affine? Finish(TemplateCall call)
    {
        var result = Place(owners: null) is var (rows, columns, parts)
            ? new Affine(rows, columns, parts, template.DegreesOn(counters), Formula.Template(call, [.. runs.Operands]))
            : null;
        runs.Release();
        return result;
    }

    private (int Rows, int Columns, Part[] Parts)? Place(List<object>? owners)
    {
        if (Array.Exists(blocks, row => row.Contains('*')))
        {
            layout.RequireSymmetry();
        }

        if (isIrregular || layout.Resolve() is not null)
        {
            return null;
        }

        var (tops, lefts) = layout.Offsets();
        return runs.Place(tops, lefts, owners) is { } parts ? (tops[^1], lefts[^1], parts) : null;
    }

    private void AddMultiple(int row, int column, Term[] scalar, Factor data, double scale, bool he)
    {
        if (!data.Exists)
        {
            Multiply(scalar, default, default, he ? 2 * scale : scale, transposed: false);
            layout.RequireSquare(row, column);
            runs.Close(row, column, IsStarred(row, column), isMultipleOfI: true);
            return;
        }

        foreach (var term in scalar)
        {
            data.AppendTo(runs.Entries, scale * term.Value, term);
        }

        Close(row, column, data.Rows, data.Columns, he);
    }

    private void Multiply(Term[] source, Factor left, in Factor right, double scale, bool transposed)
    {
        // Merging halfway keeps a long operand between two factors from costing their product.
        if (left.Exists && right.Exists && source.Length > ShortOperand)
        {
            source = Products.Multiply(source, transposed ? left.T : left, dataOnLeft: !transposed);
            left = default;
        }

        var entries = runs.Entries;
        foreach (ref readonly var term in source.AsSpan())
        {
            var (r, c) = transposed ? (term.Column, term.Row) : (term.Row, term.Column);
            if (!left.Exists)
            {
                right.AppendRow(entries, term.At(r, c, scale * term.Value));
                continue;
            }

            for (var i = 0; i < left.Rows; i++)
            {
                if (left[i, r] is var entry and not 0)
                {
                    right.AppendRow(entries, term.At(i, c, scale * term.Value * entry));
                }
            }
        }
    }

    private void Close(int row, int column, int height, int width, bool he)
    {
        isIrregular |= height < 0 || (he && height != width) || !layout.Place(row, column, height, width);

        // On the diagonal, He is one more kind of mirroring, except in a piece, which need not be square.
        var isMirrored = he && row == column && whole == this;
        if (he && !isMirrored)
        {
            runs.AddTransposes();
        }

        runs.Close(row, column, isMirrored || IsStarred(row, column));
    }

    private bool IsStarred(int row, int column) => blocks.Length == blocks[0].Length && blocks[column][row] == '*';
}
