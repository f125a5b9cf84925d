using System.Buffers;
using System.Numerics;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>
/// Makes A one column at a time. It holds each term once, and only spreads it over its Pólya coefficients when its column is
/// written. So a high order needs little more memory than A itself.
/// </summary>
internal sealed class ColumnWriter(int rows, int columns, int termCount) : IDisposable
{
    /// <summary>Up to this many entries go through a pooled buffer. More are counted first, to be written in place.</summary>
    private const int MostBuffered = 1 << 18;

    private readonly Entry[] terms = ArrayPool<Entry>.Shared.Rent(termCount);
    private readonly List<(int Row, double Weight)[]> spreads = [];
    private readonly int[] starts = new int[columns + 1];

    /// <summary>The terms of each column form a list, in the order in which they came.</summary>
    private readonly (int First, int Last)[] ends = new (int, int)[columns];

    /// <summary>The open column: its values, a bit for each row that it has touched, and the words that hold those bits.</summary>
    private readonly double[] sums = new double[rows];
    private readonly ulong[] touched = new ulong[(rows / 64) + 1];
    private readonly int[] words = new int[(rows / 64) + 1];
    private int count;
    private long spreadCount;

    /// <summary>Sets the first rows of the cones that the following terms enter, with their weights there.</summary>
    public void SpreadOver((int Row, double Weight)[] spread) => spreads.Add(spread);

    public void Add(int row, int column, double value)
    {
        terms[count++] = new(row, spreads.Count - 1, value);
        spreadCount += spreads[^1].Length;
        ref var list = ref ends[column];
        (list.Last == 0 ? ref list.First : ref terms[list.Last - 1].Next) = count;
        list.Last = count;
    }

    /// <summary>Adds up entries at the same place, and drops those that cancel.</summary>
    public CompressedColumns Compress()
    {
        if (spreadCount > MostBuffered)
        {
            var size = Write([], []);
            var (indices, values) = (GC.AllocateUninitializedArray<int>(size), GC.AllocateUninitializedArray<double>(size));
            Write(indices, values);
            return CompressedColumns.Owning(rows, starts, indices, values);
        }

        var (spareIndices, spareValues) = (ArrayPool<int>.Shared.Rent((int)spreadCount), ArrayPool<double>.Shared.Rent((int)spreadCount));
        var kept = Write(spareIndices, spareValues);
        var matrix = CompressedColumns.Owning(rows, starts, spareIndices[..kept], spareValues[..kept]);
        ArrayPool<int>.Shared.Return(spareIndices);
        ArrayPool<double>.Shared.Return(spareValues);
        return matrix;
    }

    public void Dispose() => ArrayPool<Entry>.Shared.Return(terms);

    /// <summary>Returns the number of entries, and writes as many as there is room for.</summary>
    private int Write(int[] indices, double[] values)
    {
        var written = 0;
        for (var column = 0; column < columns; column++)
        {
            foreach (var word in Gather(column))
            {
                for (var bits = touched[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (64 * word) + BitOperations.TrailingZeroCount(bits);
                    if (sums[row] != 0 && written++ < values.Length)
                    {
                        (indices[written - 1], values[written - 1]) = (row, sums[row]);
                    }

                    sums[row] = 0;
                }

                touched[word] = 0;
            }

            starts[column + 1] = written;
        }

        return written;
    }

    /// <summary>Adds up a column, and returns the words that it has touched, in order.</summary>
    private Span<int> Gather(int column)
    {
        var (used, isSorted) = (0, true);
        for (var next = ends[column].First; next != 0; next = terms[next - 1].Next)
        {
            var term = terms[next - 1];
            foreach (var (first, weight) in spreads[term.Spread])
            {
                var row = first + term.Row;
                sums[row] += weight * term.Value;
                if (touched[row >> 6] == 0)
                {
                    isSorted &= used == 0 || words[used - 1] < row >> 6;
                    words[used++] = row >> 6;
                }

                touched[row >> 6] |= 1UL << row;
            }
        }

        words.AsSpan(0, isSorted ? 0 : used).Sort();
        return words.AsSpan(0, used);
    }

    private record struct Entry(int Row, int Spread, double Value)
    {
        /// <summary>The next term of the same column, counted from 1; 0 at the end.</summary>
        public int Next;
    }
}
