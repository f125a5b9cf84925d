using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

public static partial class Lmi
{
    /// <summary>The identity, of whatever size its neighbours need.</summary>
    public static Identity I { get; } = new(1);

    /// <summary>In a <see cref="Block"/>, the transpose of the block across the diagonal.</summary>
    public static Cell Star => Cell.Star;

    /// <summary>A matrix from its rows: <c>Mat([[1, 2], [3, 4]])</c>.</summary>
    [OverloadResolutionPriority(1)]
    public static Matrix<double> Mat(ReadOnlySpan<double[]> rows)
    {
        for (var r = 1; r < rows.Length; r++)
        {
            if (rows[r].Length != rows[0].Length)
            {
                throw new ModelException(Invariant($"Row {r} of the matrix has {rows[r].Length} entries but row 0 has {rows[0].Length}. Give every row the same length."));
            }
        }

        return rows.IsEmpty ? Zeros(0, 0) : Matrix<double>.Build.DenseOfRowArrays(rows.ToArray());
    }

    /// <summary>Polynomial data from rows of entries or blocks: <c>Mat([[0, 1], [-k, -c * k]])</c>.</summary>
    public static MatrixPolynomial Mat(ReadOnlySpan<MatrixPolynomial[]> rows)
    {
        var entries = rows.ToArray();
        var areScalars = entries.All(row => row.All(entry => entry.Expression.IsScalar));
        return new(Block([.. entries.Select(row => Array.ConvertAll(row, entry => (Cell)(areScalars ? entry.Expression.With(Sizing.Fixed) : entry.Expression)))]));
    }

    /// <summary>The identity matrix of a given side.</summary>
    public static Matrix<double> Eye(int side) => Matrix<double>.Build.DenseIdentity(side);

    /// <summary>A matrix of zeros.</summary>
    public static Matrix<double> Zeros(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns);

    /// <summary>A matrix of ones.</summary>
    public static Matrix<double> Ones(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, 1);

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

    /// <summary>X + Xᵀ.</summary>
    public static Affine He(Affine x) => (Rearranged.Square(x, "He") + x.T).With(Formula.Call("He", x.Formula));

    /// <summary>X + Xᵀ, for data.</summary>
    public static Matrix<double> He(Matrix<double> x) => x.RowCount == x.ColumnCount
        ? x + x.Transpose()
        : throw new ModelException(Invariant($"He needs a square matrix, but the data are {x.RowCount}×{x.ColumnCount}. Check the order of the factors and their transposes."));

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

    /// <summary>The diagonal matrix with the given entries.</summary>
    public static Matrix<double> Diag(ReadOnlySpan<double> entries) => Matrix<double>.Build.DenseOfDiagonalArray(entries.ToArray());

    /// <summary>The columns on top of each other.</summary>
    public static Affine Vec(Affine x) => Rearranged.Vec(x);

    /// <summary>The Kronecker product with data on the left.</summary>
    [OverloadResolutionPriority(1)]
    public static Affine Kron(Matrix<double> data, Affine x) => Products.Kronecker(x, data, dataOnLeft: true);

    /// <summary>The Kronecker product with data on the right.</summary>
    public static Affine Kron(Affine x, Matrix<double> data) => Products.Kronecker(x, data, dataOnLeft: false);

    /// <summary>TᵀXT.</summary>
    public static Affine Congruence(Matrix<double> t, Affine x) => t.T * x * t;

    /// <summary>[Q S; Sᵀ R], which is ≻ 0 exactly when R ≻ 0 and Q − S R⁻¹ Sᵀ ≻ 0.</summary>
    public static Affine Schur(Affine q, Affine s, Affine r) => Block([[q, s], [Star, r]]);

    /// <summary>
    /// He(LᵀY) − YᵀMY: an affine lower bound on LᵀM⁻¹L for M ≻ 0 and any data Y,
    /// which is exact at Y = M⁻¹L (the linearisation lemma).
    /// </summary>
    public static Affine Linearized(Affine l, Affine m, Matrix<double> y) => He(l.T * y) - (y.T * m * y);

    /// <summary>Beside scalars, a bare 0 is one more entry.</summary>
    private static Converter<Affine, Cell> Stacked(ReadOnlySpan<Affine> blocks, Func<Affine, int> thickness) =>
        blocks.ToArray().All(block => thickness(block) == 1 && block.Sizing != Sizing.Identity)
            ? block => block.IsZero ? block.With(Sizing.Fixed) : block
            : block => block;
}
