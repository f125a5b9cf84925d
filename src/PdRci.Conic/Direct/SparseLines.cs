namespace PdRci.Conic.Direct;

/// <summary>The columns of a sparse matrix, which multiply a strip of rows from the right.</summary>
/// <remarks>A strip holds <see cref="Height"/> vectors for each column, one column after another, so that it stays in the cache.</remarks>
internal sealed unsafe class SparseLines(int side, int capacity, Arena arena)
{
    public const int Height = 4;

    private readonly int* _starts = arena.Integers(side + 1), _ends = arena.Integers(side), _rows = arena.Integers(capacity);
    private readonly double* _values = arena.Doubles(capacity);

    public int Count { get; private set; }

    /// <summary>Makes room for one more entry in a column. All of this comes before <see cref="Close"/>.</summary>
    public void Reserve(int column) => _starts[column + 1]++;

    public void Close()
    {
        for (var j = 0; j < side; j++)
        {
            _starts[j + 1] += _starts[j];
        }
    }

    public void Clear()
    {
        new Span<int>(_starts, side).CopyTo(new(_ends, side));
        Count = 0;
    }

    [MethodImpl(Inline)]
    public void Add(int row, int column, double value)
    {
        if (value != 0)
        {
            var place = _ends[column]++;
            (_rows[place], _values[place], Count) = (row, value, Count + 1);
        }
    }

    /// <summary>One column's product with a vector.</summary>
    [MethodImpl(Inline)]
    public double Dot(int column, double* v)
    {
        var (even, odd, place, end) = (0.0, 0.0, (nint)_starts[column], _ends[column]);
        for (; place + 1 < end; place += 2)
        {
            even += _values[place] * v[_rows[place]];
            odd += _values[place + 1] * v[_rows[place + 1]];
        }

        return even + odd + (place < end ? _values[place] * v[_rows[place]] : 0);
    }

    /// <summary>Column j of the target becomes scale·(itself + sign·source·column j). The source may be the target.</summary>
    [MethodImpl(Inline)]
    public void AddProduct(int j, double sign, Lanes* source, Lanes* target, double scale)
    {
        Lanes a = default, b = default, c = default, d = default;
        var rows = _rows;
        var values = _values;
        for (nint place = _starts[j], end = _ends[j]; place < end; place++)
        {
            var value = Splat(values[place]);
            var column = source + (nint)rows[place] * Height;
            (a, b, c, d) = (Fma(value, column[0], a), Fma(value, column[1], b), Fma(value, column[2], c), Fma(value, column[3], d));
        }

        var own = target + (nint)j * Height;
        Lanes signs = Splat(sign), scales = Splat(scale);
        (own[0], own[1], own[2], own[3]) = (Fma(signs, a, own[0]) * scales, Fma(signs, b, own[1]) * scales, Fma(signs, c, own[2]) * scales, Fma(signs, d, own[3]) * scales);
    }
}
