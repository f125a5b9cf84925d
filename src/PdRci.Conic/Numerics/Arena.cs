namespace PdRci.Conic.Numerics;

/// <summary>Zeroed, pinned, cache-aligned memory that lives as long as the arena, or until it is reset.</summary>
/// <remarks>Every block is a whole number of vectors, so that kernels need no loop for the remainder.</remarks>
internal sealed unsafe class Arena
{
    private readonly Pool _numbers = new(), _indices = new();

    public double* Doubles(long count) => _numbers.Take(count);

    public Lanes* Vectors(long count) => (Lanes*)_numbers.Take(count * Width);

    public int* Integers(long count) => (int*)_indices.Take((count + 1) / 2);

    public int* Copy(List<int> values)
    {
        var copy = Integers(values.Count);
        values.CopyTo(new Span<int>(copy, values.Count));
        return copy;
    }

    /// <summary>Zeroes all but the integers, so that nothing computed in one solve can reach the next.</summary>
    public void ClearNumbers() => _numbers.Clear();

    /// <summary>Hands the memory out again.</summary>
    public void Reset()
    {
        _numbers.Reset();
        _indices.Reset();
    }

    /// <summary>Refuses an array of doubles that cannot be had, before touching it brings the machine down.</summary>
    public static void CheckFits(long count)
    {
        const long SurelyFits = 1 << 24;
        if (count > SurelyFits && count > Math.Min(Array.MaxLength - 2 * Width, (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(false)) / sizeof(double)))
        {
            throw new InsufficientMemoryException(FormattableString.Invariant(
                $"The solver needs an array of {count * 8e-9:F1} GB, which is more than it can have. Use smaller matrix blocks, or fewer variables in each constraint."));
        }
    }

    private sealed class Pool
    {
        private const int SmallestChunk = 1 << 12;
        private const int LargestChunk = 1 << 19;

        private readonly List<double[]> _chunks = [];
        private int _chunk;
        private int _used;

        public double* Take(long count)
        {
            CheckFits(count);
            var length = Padded((int)count);
            while (_chunk < _chunks.Count && _chunks[_chunk].Length - _used - Width < length)
            {
                (_chunk, _used) = (_chunk + 1, 0);
            }

            if (_chunk == _chunks.Count)
            {
                var usual = Math.Min(LargestChunk, SmallestChunk << Math.Min(_chunk, 8));
                _chunks.Add(GC.AllocateUninitializedArray<double>(Math.Max(usual, length + Width), pinned: true));
            }

            var start = (double*)Aligned((Lanes*)Unsafe.AsPointer(ref _chunks[_chunk][0])) + _used;
            _used += length;
            new Span<double>(start, length).Clear();
            return start;
        }

        public void Clear()
        {
            for (var chunk = 0; chunk <= _chunk && chunk < _chunks.Count; chunk++)
            {
                _chunks[chunk].AsSpan(0, chunk < _chunk ? _chunks[chunk].Length : _used + Width).Clear();
            }
        }

        /// <summary>Outsized chunks are let go, since the next problem may not fit them.</summary>
        public void Reset()
        {
            _chunks.RemoveAll(chunk => chunk.Length > LargestChunk);
            (_chunk, _used) = (0, 0);
        }
    }
}
