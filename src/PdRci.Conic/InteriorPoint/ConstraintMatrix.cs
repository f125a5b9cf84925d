using PdRci.Conic.Analysis;
using PdRci.Conic.Cones;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Products with the scaled A, its rows in the layout's order.</summary>
/// <remarks>
/// A is kept as runs: the entries of one column within one strip of rows, strip after strip. Whole columns would
/// pull a long vector through the cache once for each variable that all blocks share.
/// </remarks>
internal sealed unsafe class ConstraintMatrix
{
    private const int StripBits = 11;

    private readonly DenseInequalities? _dense;
    private readonly int _count, _runs;
    private readonly int* _columns;
    private readonly int* _ends;
    private readonly int* _places;
    private readonly int* _sources;
    private readonly double* _values;

    public ConstraintMatrix(CompressedColumns a, Layout layout, Arena arena)
    {
        _dense = layout.Dense;
        var (denseStart, denseEnd) = _dense is null ? (0, 0) : (_dense.Offset, _dense.Offset + _dense.Rows.Count);
        var strips = new Strip[(layout.Length >> StripBits) + 1];
        ReadOnlySpan<int> starts = a.ColumnStarts, rows = a.RowIndices;

        // The first pass counts, and the second fills in.
        for (var pass = 0; pass < 2; pass++)
        {
            for (var column = 0; column < a.Columns; column++)
            {
                for (var entry = starts[column]; entry < starts[column + 1]; entry++)
                {
                    var place = layout.PlaceOf[rows[entry]];
                    if (place >= denseStart && place < denseEnd)
                    {
                        continue;
                    }

                    ref var strip = ref strips[place >> StripBits];
                    strip = new(strip.Entries + 1, strip.Runs + (strip.NextColumn <= column ? 1 : 0), column + 1);
                    if (pass == 1)
                    {
                        (_places[strip.Entries - 1], _sources[strip.Entries - 1]) = (place, entry);
                        (_columns[strip.Runs - 1], _ends[strip.Runs - 1]) = (column, strip.Entries);
                    }
                }
            }

            if (pass == 0)
            {
                foreach (ref var strip in strips.AsSpan())
                {
                    (strip, _count, _runs) = (new(_count, _runs, 0), _count + strip.Entries, _runs + strip.Runs);
                }

                _columns = arena.Integers(_runs);
                _ends = arena.Integers(_runs);
                _places = arena.Integers(_count);
                _sources = arena.Integers(_count);
                _values = arena.Doubles(_count);
            }
        }
    }

    public void Load(double* entriesOfA)
    {
        for (var entry = 0; entry < _count; entry++)
        {
            _values[entry] = entriesOfA[_sources[entry]];
        }
    }

    /// <summary>y += α·A·x.</summary>
    [MethodImpl(Kernel)]
    public void AddProduct(double alpha, double* x, double* y)
    {
        int* place = _places, ends = _ends, columns = _columns;
        var value = _values;
        for (nint run = 0; run < _runs; run++)
        {
            var factor = alpha * x[columns[run]];
            for (var end = _values + ends[run]; value < end; value++, place++)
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
        int* place = _places, ends = _ends, columns = _columns;
        var value = _values;
        for (nint run = 0; run < _runs; run++)
        {
            // Two sums, so that one addition need not wait for the last.
            var (even, odd) = (0.0, 0.0);
            var end = _values + ends[run];
            for (; value + 1 < end; value += 2, place += 2)
            {
                even += z[place[0]] * value[0];
                odd += z[place[1]] * value[1];
            }

            if (value < end)
            {
                even += z[*place++] * *value++;
            }

            x[columns[run]] += alpha * (even + odd);
        }

        _dense?.AddTransposedProduct(alpha, z + _dense.Offset, x);
    }

    private readonly record struct Strip(int Entries, int Runs, int NextColumn);
}
