using System.Runtime.CompilerServices;
using Complex = System.Numerics.Complex;

namespace PdRci.Modeling;

// Given only data, these give data, so that the result can still multiply a variable.
public static partial class Lmi
{
    /// <summary>A matrix from its rows: <c>Mat([[1, 2], [3, 4]])</c>.</summary>
    [OverloadResolutionPriority(2)]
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

    /// <summary>A complex matrix from its rows.</summary>
    [OverloadResolutionPriority(1)]
    public static Matrix<Complex> Mat(ReadOnlySpan<Complex[]> rows) => ComplexParts.Join(
        Mat(Array.ConvertAll(rows.ToArray(), row => Array.ConvertAll(row, entry => entry.Real))),
        Mat(Array.ConvertAll(rows.ToArray(), row => Array.ConvertAll(row, entry => entry.Imaginary))));

    /// <summary>A matrix from its block rows: <c>Mat([[A, B], [0, I]])</c>.</summary>
    [OverloadResolutionPriority(1)]
    public static Matrix<double> Mat(ReadOnlySpan<DataCell[]> rows) =>
        Point.Origin.Evaluate(Block(Array.ConvertAll(rows.ToArray(), row => Array.ConvertAll(row, cell => cell.Value))));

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

    /// <summary>The diagonal matrix with the given entries.</summary>
    public static Matrix<double> Diag(ReadOnlySpan<double> entries) => Matrix<double>.Build.DenseOfDiagonalArray(entries.ToArray());

    /// <summary>The diagonal matrix with the given entries.</summary>
    public static Matrix<double> Diag(Vector<double> entries) => Matrix<double>.Build.DenseOfDiagonalVector(entries);

    /// <summary>X + Xᵀ, for data.</summary>
    public static Matrix<double> He(Matrix<double> x) => x.RowCount == x.ColumnCount
        ? x + x.Transpose()
        : throw new ModelException(Invariant($"He needs a square matrix, but the data are {x.RowCount}×{x.ColumnCount}. Check the order of the factors and their transposes."));

    /// <summary>X + Xᵀ, for polynomial data.</summary>
    public static MatrixPolynomial He(MatrixPolynomial x) => new(He(x.Expression));

    /// <summary>The Kronecker product of data.</summary>
    [OverloadResolutionPriority(2)]
    public static Matrix<double> Kron(Matrix<double> left, Matrix<double> right) => left.KroneckerProduct(right);

    /// <summary>Data side by side.</summary>
    public static Matrix<double> HStack(params ReadOnlySpan<Matrix<double>> blocks) => Point.Origin.Evaluate(HStack(Constants(blocks)));

    /// <summary>Data on top of each other.</summary>
    public static Matrix<double> VStack(params ReadOnlySpan<Matrix<double>> blocks) => Point.Origin.Evaluate(VStack(Constants(blocks)));

    /// <summary>Data along a diagonal, with zeros elsewhere.</summary>
    public static Matrix<double> BlockDiag(params ReadOnlySpan<Matrix<double>> blocks) => Point.Origin.Evaluate(BlockDiag(Constants(blocks)));

    private static Affine[] Constants(ReadOnlySpan<Matrix<double>> blocks) => Array.ConvertAll(blocks.ToArray(), Constant.Of);
}
