namespace PdRci.Conic.Numerics;

/// <summary>Zeroed, pinned, cache-aligned memory that lives as long as the arena, or until it is reset.</summary>
internal sealed unsafe class Arena
{
    private const int SmallestChunk = 1 << 13;
    private const int LargestChunk = 1 << 19;

    private readonly List<double[]> _chunks = [];
    private int _chunk;
    private int _used;

    /// <summary>Takes whole vectors, so that kernels need no loop for the remainder.</summary>
    public double* Doubles(long count)
    {
        var length = checked((int)((count + Width - 1) & -Width));
        while (_chunk < _chunks.Count && _chunks[_chunk].Length - _used - Width < length)
        {
            (_chunk, _used) = (_chunk + 1, 0);
        }

        if (_chunk == _chunks.Count)
        {
            var usual = Math.Min(LargestChunk, SmallestChunk << Math.Min(_chunk, 8));
            _chunks.Add(GC.AllocateUninitializedArray<double>(Math.Max(usual, checked(length + Width)), pinned: true));
        }

        var start = (double*)Aligned((Lanes*)Unsafe.AsPointer(ref _chunks[_chunk][0])) + _used;
        _used += length;
        new Span<double>(start, length).Clear();
        return start;
    }

    public Lanes* Vectors(long count) => (Lanes*)Doubles(count * Width);

    public int* Integers(long count) => (int*)Doubles((count + 1) / 2);

    public int* Copy(ReadOnlySpan<int> values)
    {
        var copy = Integers(values.Length);
        values.CopyTo(new Span<int>(copy, values.Length));
        return copy;
    }

    /// <summary>Hands the memory out again. Outsized chunks are let go, since the next problem may not fit them.</summary>
    public void Reset()
    {
        _chunks.RemoveAll(chunk => chunk.Length > LargestChunk);
        (_chunk, _used) = (0, 0);
    }
}
