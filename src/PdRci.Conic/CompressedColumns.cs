using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>An immutable sparse matrix in compressed-column form, with zero-based indices.</summary>
public sealed class CompressedColumns
{
    private readonly int[] _columnStarts;
    private readonly int[] _rowIndices;
    private readonly double[] _values;

    /// <summary>Copies and checks the three arrays of a compressed-column matrix.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="columnStarts">Where each column begins in the other two arrays, and then their length.</param>
    /// <param name="rowIndices">The row of each entry, strictly increasing within a column.</param>
    /// <param name="values">The finite value of each entry. Zeros may be stored.</param>
    /// <exception cref="ArgumentException">The arrays do not describe such a matrix.</exception>
    public CompressedColumns(int rows, int columns, ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        CheckStarts(columns, columnStarts, rowIndices.Length);
        CheckEntries(rows, columnStarts, rowIndices, values);
        Rows = rows;
        Columns = columns;
        _columnStarts = columnStarts.ToArray();
        _rowIndices = rowIndices.ToArray();
        _values = values.ToArray();
    }

    private CompressedColumns(int rows, int[] columnStarts, int[] rowIndices, double[] values) =>
        (Rows, Columns, _columnStarts, _rowIndices, _values) = (rows, columnStarts.Length - 1, columnStarts, rowIndices, values);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>Where each column begins in <see cref="RowIndices"/> and <see cref="Values"/>, and then their length.</summary>
    public ReadOnlySpan<int> ColumnStarts => _columnStarts;

    /// <summary>The row of each entry.</summary>
    public ReadOnlySpan<int> RowIndices => _rowIndices;

    /// <summary>The value of each entry.</summary>
    public ReadOnlySpan<double> Values => _values;

    /// <summary>A matrix on the given arrays, which are checked but not copied.</summary>
    internal static CompressedColumns Owning(int rows, int[] columnStarts, int[] rowIndices, double[] values)
    {
        CheckEntries(rows, columnStarts, rowIndices, values);
        return new(rows, columnStarts, rowIndices, values);
    }

    /// <summary>The same matrix without some columns, which must be empty.</summary>
    internal CompressedColumns Only(int[] columns) => new(Rows, [.. columns.Select(column => _columnStarts[column]), _values.Length], _rowIndices, _values);

    /// <summary>A·x, or |A|·|x|. Entries of x beyond the columns are ignored.</summary>
    [MethodImpl(Kernel)]
    internal double[] Times(ReadOnlySpan<double> x, bool ofSizes = false)
    {
        var product = new double[Rows];
        for (var column = 0; column < Columns; column++)
        {
            for (int entry = _columnStarts[column], end = _columnStarts[column + 1]; entry < end; entry++)
            {
                var term = _values[entry] * x[column];
                product[_rowIndices[entry]] += ofSizes ? Math.Abs(term) : term;
            }
        }

        return product;
    }

    /// <summary>A'·z, or |A|'·|z|.</summary>
    [MethodImpl(Kernel)]
    internal double[] TransposedTimes(ReadOnlySpan<double> z, bool ofSizes = false)
    {
        var product = new double[Columns];
        for (var column = 0; column < Columns; column++)
        {
            var sum = 0.0;
            for (int entry = _columnStarts[column], end = _columnStarts[column + 1]; entry < end; entry++)
            {
                var term = _values[entry] * z[_rowIndices[entry]];
                sum += ofSizes ? Math.Abs(term) : term;
            }

            product[column] = sum;
        }

        return product;
    }

    private static void CheckStarts(int columns, ReadOnlySpan<int> columnStarts, int entries)
    {
        if (columnStarts.Length != columns + 1L || columnStarts[0] != 0 || columnStarts[columns] != entries)
        {
            throw new ArgumentException(
                Invariant($"A matrix of {columns} columns and {entries} entries needs {columns + 1L} column starts that run from 0 to {entries}."),
                nameof(columnStarts));
        }

        for (var column = 0; column < columns; column++)
        {
            if (columnStarts[column] > columnStarts[column + 1])
            {
                throw new ArgumentException(Invariant($"Column {column} ends before it starts. Column starts must not decrease."), nameof(columnStarts));
            }
        }
    }

    private static void CheckEntries(int rows, ReadOnlySpan<int> columnStarts, ReadOnlySpan<int> rowIndices, ReadOnlySpan<double> values)
    {
        if (values.Length != rowIndices.Length)
        {
            throw new ArgumentException(Invariant($"There are {values.Length} values for {rowIndices.Length} row indices. Give one of each per entry."), nameof(values));
        }

        for (var column = 0; column + 1 < columnStarts.Length; column++)
        {
            var previous = -1;
            for (var entry = columnStarts[column]; entry < columnStarts[column + 1]; entry++)
            {
                var row = rowIndices[entry];
                if (row <= previous || row >= rows)
                {
                    throw new ArgumentException(
                        Invariant($"Column {column} has the row index {row} out of place. Rows must lie in 0 to {rows - 1} and increase within a column: sort them and add up repeats."),
                        nameof(rowIndices));
                }

                if (!double.IsFinite(values[entry]))
                {
                    throw new ArgumentException(Invariant($"The entry in row {row}, column {column} is {values[entry]}. Every entry must be finite."), nameof(values));
                }

                previous = row;
            }
        }
    }
}
