namespace PdRci.Invariance;

/// <summary>Small operations on data matrices that Math.NET lacks.</summary>
internal static class Matrices
{
    /// <summary>The largest |vᵢ|. Math.NET's InfinityNorm waits for the thread pool, however short the vector.</summary>
    public static double LargestSize(this Vector<double> v) => v.Aggregate(0.0, (largest, entry) => Math.Max(largest, Math.Abs(entry)));

    /// <summary>A dense copy, whatever the storage of the original.</summary>
    public static Matrix<double> Copy(this Matrix<double> matrix) => Matrix<double>.Build.Dense(matrix.RowCount, matrix.ColumnCount, matrix.At);

    public static bool IsFinite(this Matrix<double> matrix) => matrix.Enumerate().All(double.IsFinite);

    public static string Size(this Matrix<double> matrix) => $"{matrix.RowCount}×{matrix.ColumnCount}";

    /// <summary>Σ ξₖ Mᵏ.</summary>
    public static Matrix<double> Blend(this IReadOnlyList<Matrix<double>> vertices, ReadOnlySpan<double> xi)
    {
        var sum = new double[vertices[0].RowCount * vertices[0].ColumnCount];
        for (var k = 0; k < xi.Length; k++)
        {
            var entries = vertices[k].AsColumnMajorArray() ?? vertices[k].ToColumnMajorArray();
            for (var i = 0; i < sum.Length; i++)
            {
                sum[i] += xi[k] * entries[i];
            }
        }

        return Matrix<double>.Build.Dense(vertices[0].RowCount, vertices[0].ColumnCount, sum);
    }

    public static Vector<double> Blend(this IReadOnlyList<Vector<double>> vertices, ReadOnlySpan<double> xi)
    {
        var sum = new double[vertices[0].Count];
        for (var k = 0; k < xi.Length; k++)
        {
            Flat.AddScaled(sum, xi[k], vertices[k].AsArray() ?? [.. vertices[k]]);
        }

        return Vector<double>.Build.Dense(sum);
    }

    /// <summary>Each row divided by its own number.</summary>
    public static Matrix<double> RowsOver(Matrix<double> rows, Vector<double> divisors) =>
        Matrix<double>.Build.Dense(rows.RowCount, rows.ColumnCount, (i, j) => rows.At(i, j) / divisors[i]);

    public static Matrix<double> Mean(this IReadOnlyList<Matrix<double>> vertices) => vertices.Blend(SimplexGrid.Centre(vertices.Count));

    /// <summary>The matrices one below another.</summary>
    public static Matrix<double> Stack(IEnumerable<Matrix<double>> parts, int columns) => FromRows([.. parts.SelectMany(Rows)], columns);

    /// <summary>The rows, even of a matrix without columns.</summary>
    public static double[][] Rows(this Matrix<double> matrix) => matrix.ColumnCount > 0 ? matrix.ToRowArrays() : [.. Enumerable.Repeat<double[]>([], matrix.RowCount)];

    public static Matrix<double> FromRows(IReadOnlyList<double[]> rows, int columns) => Matrix<double>.Build.Dense(rows.Count, columns, (i, j) => rows[i][j]);

    /// <summary>The matrices side by side. Either may have no columns.</summary>
    public static Matrix<double> Beside(this Matrix<double> left, Matrix<double> right) =>
        Matrix<double>.Build.Dense(left.RowCount, left.ColumnCount + right.ColumnCount, (i, j) => j < left.ColumnCount ? left.At(i, j) : right.At(i, j - left.ColumnCount));

    /// <summary>The product, where any side may be 0.</summary>
    public static Matrix<double> Times(this Matrix<double> left, Matrix<double> right) =>
        left.RowCount * left.ColumnCount * right.ColumnCount == 0 ? Lmi.Zeros(left.RowCount, right.ColumnCount) : left * right;

    public static Vector<double> Times(this Matrix<double> left, Vector<double> right) => left.RowCount * left.ColumnCount == 0 ? Vector<double>.Build.Dense(left.RowCount) : left * right;

    public static Matrix<double> Columns(this Matrix<double> matrix, int start, int count) => Matrix<double>.Build.Dense(matrix.RowCount, count, (i, j) => matrix.At(i, start + j));

    /// <summary>Orthonormal rows that span the matrix's, but for what is shorter than the tolerance.</summary>
    public static Matrix<double> RowSpace(Matrix<double> matrix, double tolerance)
    {
        var (size, basis) = (matrix.ColumnCount, new double[matrix.ColumnCount * matrix.ColumnCount]);
        return Matrix<double>.Build.Dense(Flat.Span(matrix.ToRowMajorArray(), size, tolerance, basis), size, (i, j) => basis[(i * size) + j]);
    }

    /// <summary>Whether a row is another, or its negative.</summary>
    public static bool AreMirrors(double[] row, double[] other) => row.SequenceEqual(other) || row.SequenceEqual(other.Select(entry => -entry));

    /// <summary>The first of each set of such rows, and no row of zeros.</summary>
    public static List<double[]> WithoutMirrors(Matrix<double> matrix)
    {
        var kept = new List<double[]>();
        foreach (var row in matrix.ToRowArrays())
        {
            if (row.Any(entry => entry != 0) && !kept.Any(other => AreMirrors(row, other)))
            {
                kept.Add(row);
            }
        }

        return kept;
    }

    /// <summary>The inverse, or null for a matrix that stays singular to 12 digits whatever the units of its rows and columns.</summary>
    public static Matrix<double>? TryInvert(this Matrix<double> matrix)
    {
        var (balanced, rows, columns) = Balance(matrix);
        var inverse = balanced.Inverse();
        return inverse.Enumerate().All(entry => Math.Abs(entry) < 1e12)
            ? Matrix<double>.Build.Dense(rows.Length, rows.Length, (i, j) => columns[i] * inverse.At(i, j) * rows[j])
            : null;
    }

    /// <summary>One of the first columns whose variable |Hy| ≤ 1 does not bound, or null.</summary>
    public static int? FreeColumn(Matrix<double> H, int columns)
    {
        var balanced = Balance(Stack([H, Lmi.Zeros(H.ColumnCount, H.ColumnCount)], H.ColumnCount)).Balanced;
        var (size, basis) = (H.ColumnCount, RowSpace(balanced, tolerance: 1e-12).ToRowMajorArray());

        // A variable is bounded if its own axis is a combination of the rows.
        bool IsFree(int j)
        {
            var axis = SimplexGrid.Corner(size, j);
            Flat.Orthogonalise(axis, basis);
            return Flat.Norm(axis) > 1e-9;
        }

        return Enumerable.Range(0, columns).Where(IsFree).Cast<int?>().FirstOrDefault();
    }

    /// <summary>Scales rows, then columns, by powers of two to a largest entry of about 1.</summary>
    private static (Matrix<double> Balanced, double[] Rows, double[] Columns) Balance(Matrix<double> matrix)
    {
        static double Scale(IEnumerable<double> entries) => entries.Max(Math.Abs) is > 0 and var largest ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;

        var rows = matrix.ToRowArrays().Select(Scale).ToArray();
        var columns = matrix.ToColumnArrays().Select(column => Scale(column.Select((entry, i) => entry * rows[i]))).ToArray();
        return (Matrix<double>.Build.Dense(rows.Length, columns.Length, (i, j) => rows[i] * matrix.At(i, j) * columns[j]), rows, columns);
    }
}
