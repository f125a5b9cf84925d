using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

public static partial class Lmi
{
    /// <summary>The identity, of whatever size its neighbours need.</summary>
    public static Identity I { get; } = new(1);

    /// <summary>In a <see cref="Block"/>, the (conjugate) transpose of the block across the diagonal.</summary>
    public static Cell Star => Cell.Star;

    /// <summary>A block matrix from its block rows. <c>0</c>, <c>I</c> and <c>Star</c> need no size, and a block may be empty.</summary>
    public static Affine Block(ReadOnlySpan<Cell[]> rows) => Blocks.Assemble(rows);

    /// <summary>The blocks side by side.</summary>
    public static Affine HStack(params ReadOnlySpan<Affine> blocks) => Block([Array.ConvertAll(blocks.ToArray(), Stacked(blocks, block => block.Rows))]);

    /// <summary>The blocks on top of each other.</summary>
    public static Affine VStack(params ReadOnlySpan<Affine> blocks)
    {
        var cell = Stacked(blocks, block => block.Columns);
        return Block(Array.ConvertAll(blocks.ToArray(), block => new[] { cell(block) }));
    }

    /// <summary>The blocks along a diagonal, with zeros elsewhere.</summary>
    public static Affine BlockDiag(params ReadOnlySpan<Affine> blocks)
    {
        Cell zero = 0;
        var diagonal = blocks.ToArray();
        return Block([.. diagonal.Select((block, r) => diagonal.Select((_, c) => r == c ? (Cell)block : zero).ToArray())]);
    }

    /// <summary>X + Xᵀ, or X + Xᴴ if X is complex.</summary>
    public static Affine He(Affine x) => (Rearranged.Square(x, "He") + x.H).With(Formula.Call("He", x.Formula));

    /// <summary>The real part.</summary>
    public static Affine Real(Affine x) => ComplexParts.Real(x);

    /// <summary>The imaginary part.</summary>
    public static Affine Imaginary(Affine x) => ComplexParts.Imaginary(x);

    /// <summary>The sum of the diagonal.</summary>
    public static Scalar Trace(Affine x) => new(Rearranged.Trace(x));

    /// <summary>The sum of all entries.</summary>
    public static Scalar Sum(Affine x) => new(Rearranged.Sum(x));

    /// <summary>The sum of expressions of one size; 0 if there are none.</summary>
    public static Affine Sum(IEnumerable<Affine> terms) => terms.DefaultIfEmpty(0).Aggregate((sum, term) => sum + term);

    /// <summary>The sum of scalars; 0 if there are none.</summary>
    public static Scalar Sum(IEnumerable<Scalar> terms) => new(Sum((IEnumerable<Affine>)terms));

    /// <summary>The diagonal matrix of a vector, or the diagonal of a square matrix as a column.</summary>
    public static Affine Diag(Affine x) => Rearranged.Diag(x);

    /// <summary>The columns on top of each other.</summary>
    public static Affine Vec(Affine x) => Rearranged.Vec(x);

    /// <summary>The Kronecker product with data on the left.</summary>
    [OverloadResolutionPriority(1)]
    public static Affine Kron(MatrixPolynomial data, Affine x) => Products.Kronecker(x, data.Expression, dataOnLeft: true);

    /// <summary>The Kronecker product with data on the right.</summary>
    public static Affine Kron(Affine x, MatrixPolynomial data) => Products.Kronecker(x, data.Expression, dataOnLeft: false);

    /// <summary>TᵀXT.</summary>
    public static Affine Congruence(Matrix<double> t, Affine x) => t.T * x * t;

    /// <summary>TᴴXT, for polynomial or complex data.</summary>
    public static Affine Congruence(MatrixPolynomial t, Affine x) => t.H * x * t;

    /// <summary>[Q S; Sᵀ R], which is ≻ 0 exactly when R ≻ 0 and Q − S R⁻¹ Sᵀ ≻ 0.</summary>
    public static Affine Schur(Affine q, Affine s, Affine r) => Block([[q, s], [Star, r]]);

    /// <summary>
    /// He(LᵀY) − YᵀMY: an affine lower bound on LᵀM⁻¹L for M ≻ 0 and any data Y,
    /// which is exact at Y = M⁻¹L (the linearisation lemma).
    /// </summary>
    public static Affine Linearized(Affine l, Affine m, Matrix<double> y) => He(l.H * y) - (y.T * m * y);

    /// <summary>Beside scalars, a bare 0 is one more entry.</summary>
    private static Converter<Affine, Cell> Stacked(ReadOnlySpan<Affine> blocks, Func<Affine, int> thickness) =>
        blocks.ToArray().All(block => thickness(block) == 1 && block.Sizing != Sizing.Identity)
            ? block => block.IsZero ? block.With(Sizing.Fixed) : block
            : block => block;
}
