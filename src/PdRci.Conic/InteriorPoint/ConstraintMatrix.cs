using PdRci.Conic.Analysis;
using PdRci.Conic.Cones;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Products with the scaled A, its rows in the layout's order.</summary>
internal sealed unsafe class ConstraintMatrix
{
    private readonly DenseInequalities? _dense;
    private readonly int _columns;
    private readonly int* _starts;
    private readonly int* _places;
    private readonly int* _sources;
    private readonly double* _values;

    public ConstraintMatrix(CompressedColumns a, Layout layout, Arena arena)
    {
        (_dense, _columns) = (layout.Dense, a.Columns);
        var count = a.Values.Length - (_dense?.Rows.Sum(row => row.Entries.Count) ?? 0);
        var (denseStart, denseEnd) = _dense is null ? (0, 0) : (_dense.Offset, _dense.Offset + _dense.Rows.Count);
        _starts = arena.Integers(a.Columns + 1);
        _places = arena.Integers(count);
        _sources = arena.Integers(count);
        _values = arena.Doubles(count);
        ReadOnlySpan<int> starts = a.ColumnStarts, rows = a.RowIndices;
        for (int column = 0, kept = 0; column < a.Columns; _starts[++column] = kept)
        {
            for (var entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                var place = layout.PlaceOf[rows[entry]];
                if (place < denseStart || place >= denseEnd)
                {
                    _places[kept] = place;
                    _sources[kept++] = entry;
                }
            }
        }
    }

    public void Load(double* entriesOfA)
    {
        for (var entry = 0; entry < _starts[_columns]; entry++)
        {
            _values[entry] = entriesOfA[_sources[entry]];
        }
    }

    /// <summary>y += α·A·x.</summary>
    [MethodImpl(Kernel)]
    public void AddProduct(double alpha, double* x, double* y)
    {
        int* place = _places, ends = _starts + 1;
        var value = _values;
        for (nint column = 0; column < _columns; column++)
        {
            var factor = alpha * x[column];
            for (var end = _values + ends[column]; value < end; value++, place++)
            {
                y[*place] += factor * *value;
            }
        }

        _dense?.AddProduct(alpha, x, y + _dense.Offset);
    }

    /// <summary>x += α·A'·z.</summary>
    [MethodImpl(Kernel)]
    public void AddTransposedProduct(double alpha, double* z, double* x)
    {
        int* place = _places, ends = _starts + 1;
        var value = _values;
        for (nint column = 0; column < _columns; column++)
        {
            var sum = 0.0;
            for (var end = _values + ends[column]; value < end; value++, place++)
            {
                sum += z[*place] * *value;
            }

            x[column] += alpha * sum;
        }

        _dense?.AddTransposedProduct(alpha, z + _dense.Offset, x);
    }
}
