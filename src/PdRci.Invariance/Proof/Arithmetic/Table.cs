namespace PdRci.Invariance;

/// <summary>An immutable matrix of rigorous numbers.</summary>
internal sealed class Table<T>
    where T : struct, IRigorous<T>
{
    private readonly T[] entries;

    public Table(int rows, int columns, Func<int, int, T> entry)
        : this(rows, columns)
    {
        for (var place = 0; place < entries.Length; place++)
        {
            entries[place] = entry(place / columns, place % columns);
        }
    }

    private Table(int rows, int columns) => (Rows, Columns, entries) = (rows, columns, new T[rows * columns]);

    public int Rows { get; }

    public int Columns { get; }

    public bool IsZero => Array.TrueForAll(entries, entry => entry.IsZero);

    public Table<T> Transposed => new(Columns, Rows, (i, j) => this[j, i]);

    /// <summary>Doubles near the entries, for guesses that are then checked.</summary>
    public Matrix<double> Near => Matrix<double>.Build.Dense(Rows, Columns, (i, j) => this[i, j].Upper);

    public T this[int row, int column] => entries[(row * Columns) + column];

    /// <summary>Each double counts as exactly the number that it is.</summary>
    public static implicit operator Table<T>(Matrix<double> matrix) => new(matrix.RowCount, matrix.ColumnCount, (i, j) => matrix.At(i, j));

    public static implicit operator Table<T>(Vector<double> column) => new(column.Count, 1, (i, _) => column.At(i));

    public static Table<T> operator +(Table<T> a, Table<T> b) => new(a.Rows, a.Columns, (i, j) => a[i, j] + b[i, j]);

    public static Table<T> operator -(Table<T> a, Table<T> b) => new(a.Rows, a.Columns, (i, j) => a[i, j] - b[i, j]);

    public static Table<T> operator *(T factor, Table<T> a) => new(a.Rows, a.Columns, (i, j) => factor * a[i, j]);

    public static Table<T> operator *(Table<T> a, Table<T> b)
    {
        var product = new Table<T>(a.Rows, b.Columns);
        for (var i = 0; i < a.Rows; i++)
        {
            for (var k = 0; k < a.Columns; k++)
            {
                var factor = a[i, k];
                for (var j = 0; j < b.Columns && !factor.IsZero; j++)
                {
                    product.entries[(i * b.Columns) + j] += factor * b[k, j];
                }
            }
        }

        return product;
    }

    public static Table<T> Zeros(int rows, int columns) => new(rows, columns);

    public static Table<T> Diagonal(IReadOnlyList<T> values) => new(values.Count, values.Count, (i, j) => i == j ? values[i] : default);

    public static Table<T> Identity(int side) => new(side, side, (i, j) => i == j ? 1.0 : 0.0);

    public Table<T> Part(int top, int rows, int left, int columns) => new(rows, columns, (i, j) => this[top + i, left + j]);

    public Table<T> Row(int index) => Part(index, 1, 0, Columns);

    public Table<T> Beside(Table<T> right) => new(Rows, Columns + right.Columns, (i, j) => j < Columns ? this[i, j] : right[i, j - Columns]);

    public Table<T> Above(Table<T> below) => new(Rows + below.Rows, Columns, (i, j) => i < Rows ? this[i, j] : below[i - Rows, j]);

    /// <summary>[this 0; 0 next].</summary>
    public Table<T> Then(Table<T> next) => Beside(Zeros(Rows, next.Columns)).Above(Zeros(next.Rows, Columns).Beside(next));

    /// <summary>This⁻¹·right and the sign of this determinant, by Gauss and Jordan. Null unless every pivot is known not to be 0.</summary>
    public (Table<T> Solution, int Sign)? Solve(Table<T> right)
    {
        var (work, sign) = (Beside(right), 1);
        for (var k = 0; k < Rows; k++)
        {
            var (step, before) = (k, work);
            var chosen = Enumerable.Range(k, Rows - k).MaxBy(i => Math.Max(before[i, step].Lower, -before[i, step].Upper));
            var pivot = before[chosen, k];
            if (!(pivot.Lower > 0 || pivot.Upper < 0))
            {
                return null;
            }

            sign *= (pivot.Lower > 0 ? 1 : -1) * (chosen == k ? 1 : -1);
            var row = new Table<T>(1, before.Columns, (_, j) => before[chosen, j] / pivot);
            T Swapped(int i, int j) => before[i == chosen ? step : i, j];
            work = new(Rows, before.Columns, (i, j) => j <= step ? default : i == step ? row[0, j] : Swapped(i, j) - (Swapped(i, step) * row[0, j]));
        }

        return (work.Part(0, Rows, Rows, right.Columns), sign);
    }
}
