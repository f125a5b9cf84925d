using System.Runtime.InteropServices;

namespace PdRci.Modeling;

/// <summary>How an expression gets its size.</summary>
internal enum Sizing
{
    Fixed,

    /// <summary>A bare number: 1×1, except that zero fits any size.</summary>
    Number,

    /// <summary>A scalar times I, which takes the size of its neighbours. The terms hold the scalar.</summary>
    Identity,
}

/// <summary>
/// An immutable matrix that is affine in the variables, and may be polynomial in parameters.
/// <c>&gt;=</c>, <c>&lt;=</c>, <c>&gt;</c> and <c>&lt;</c> mean the semidefinite order.
/// </summary>
public partial class Affine
{
    // A long sum is a list that is added up once, so that a loop of += takes linear time.
    private readonly Affine? earlier;
    private readonly Part[] latest;
    private Part[]? parts;

    internal Affine(int rows, int columns, Part[] parts, Degrees degrees, Formula formula, Sizing sizing = Sizing.Fixed, Affine? earlier = null)
    {
        (Rows, Columns, Degrees, Formula, Sizing) = (rows, columns, degrees, formula, sizing);
        this.earlier = earlier;
        latest = parts;
        this.parts = earlier is null && !Modeling.Parts.AnyMirrored(parts) ? parts : null;
        TermCount = (earlier?.TermCount ?? 0) + Modeling.Parts.TermCount(parts);
    }

    private protected Affine(Affine value, Formula formula, Sizing sizing)
        : this(value.Rows, value.Columns, value.latest, value.Degrees, formula, sizing, value.earlier) => (Pending, parts) = (value.Pending, value.parts);

    /// <summary>The number of rows. A multiple of <c>I</c> has no size until it is used, and reports 1.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The transpose.</summary>
    public Affine T => Rearranged.Transpose(this);

    /// <summary>The conjugate transpose, which for a real expression is the transpose.</summary>
    public Affine H => ComplexParts.Conjugate(this).T;

    internal Degrees Degrees { get; }

    internal Formula Formula { get; }

    internal Sizing Sizing { get; }

    /// <summary>Roughly the number of terms, known without adding up a sum. It is 0 only if there are none.</summary>
    internal long TermCount => Pending?.TermCount ?? field;

    /// <summary>Set, in place of any terms, on a product that may never be needed in full.</summary>
    internal PendingProduct? Pending { get; init; }

    internal Part[] Parts => Pending?.Parts ?? (parts ??= AddUp());

    /// <summary>The same sum, in which a template or a Block may have left out the mirror images that an LMI does not need.</summary>
    internal Part[] Compact => earlier is null && Pending is null ? latest : Parts;

    internal bool IsZero => Sizing == Sizing.Number && TermCount == 0;

    internal bool IsScalar => Rows == 1 && Columns == 1 && Sizing != Sizing.Identity;

    internal string Size => Sizing == Sizing.Identity ? "a multiple of I" : Invariant($"{Rows}×{Columns}");

    /// <summary>The formula, cut short for messages.</summary>
    internal string Brief => Formula.Brief;

    private bool IsColumn => Rows == 1 || Columns == 1
        ? Columns == 1
        : throw new ModelException($"{Brief} is {Size}, not a vector. Give a row and a column, as in X[i, j].");

    /// <summary>One entry, counted from 0.</summary>
    public Scalar this[int row, int column] => new(Rearranged.Entry(this, row, column));

    /// <summary>One entry of a row or column vector, counted from 0.</summary>
    public Scalar this[Index index] => IsColumn ? this[index.GetOffset(Rows), 0] : this[0, index.GetOffset(Columns)];

    /// <summary>A slice of a row or column vector, as in <c>x[..2]</c>.</summary>
    public Affine this[Range range] => IsColumn ? this[range, ..] : this[.., range];

    /// <summary>A slice, as in <c>X[..2, 1..]</c>.</summary>
    public Affine this[Range rows, Range columns] => Rearranged.Slice(this, rows, columns);

    /// <summary>One row, counted from 0.</summary>
    public Affine Row(int index) => Rearranged.Row(this, index);

    /// <summary>One column, counted from 0.</summary>
    public Affine Column(int index) => Rearranged.Column(this, index);

    /// <summary>The same expression, printed as <paramref name="name"/>.</summary>
    public Affine Named(string name) => With(Formula.Named(name, Formula));

    /// <summary>
    /// Turns a variable into a polynomial variable of the given degree on each simplex or interval,
    /// with a variable of the same shape for each coefficient. <c>P.Varying(1, ξ)</c> and <c>P.Varying(1, next)</c> are one function at two points.
    /// </summary>
    public Affine Varying(int degree, params ReadOnlySpan<Simplex> simplexes) => MatrixFunction.Of(this, degree, simplexes);

    /// <summary>The expression at the given values of some of its parameters, as in <c>P.At(θ.At(0))</c>.</summary>
    public Affine At(params ReadOnlySpan<ParameterValue> parameters) => parameters.ToArray().Aggregate(this, Calculus.At);

    /// <summary>The formula in the names of its variables.</summary>
    public override string ToString() => Formula.Print(Notation.Text);

    /// <summary>The formula as LaTeX, for math mode with amsmath.</summary>
    public string ToLatex() => Formula.Print(Notation.Latex);

    internal Affine With(Formula formula) => new(this, formula, Sizing);

    internal Affine With(Sizing sizing) => new(this, Formula, sizing);

    private Part[] AddUp()
    {
        var summands = new Stack<Part[]>();
        for (var sum = this; sum is not null;)
        {
            var known = sum.Pending?.Parts ?? sum.parts;
            summands.Push(known ?? sum.latest);
            sum = known is null ? sum.earlier : null;
        }

        return Modeling.Parts.Collect(CollectionsMarshal.AsSpan(summands.SelectMany(summand => summand).Select(Modeling.Parts.WrittenOut).ToList()), merge: true);
    }
}
