using System.Buffers;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>Entries of a sparse matrix in any order, compressed in linear time by two counting sorts.</summary>
internal sealed class Triplets(int capacity) : IDisposable
{
    private readonly Entry[] entries = ArrayPool<Entry>.Shared.Rent(capacity);
    private int count;

    public void Add(int row, int column, double value) => entries[count++] = new(row, column, value);

    /// <summary>Adds up entries at the same place, and drops those that cancel.</summary>
    public CompressedColumns Compress(int rows, int columns)
    {
        var (rowStarts, starts) = (new int[rows + 1], new int[columns + 1]);
        foreach (var entry in entries.AsSpan(0, count))
        {
            rowStarts[entry.Row + 1]++;
            starts[entry.Column + 1]++;
        }

        Accumulate(rowStarts);
        Accumulate(starts);
        var byRow = ArrayPool<Entry>.Shared.Rent(count);
        foreach (var entry in entries.AsSpan(0, count))
        {
            byRow[rowStarts[entry.Row]++] = entry;
        }

        var ends = starts[..^1];
        var (indices, values) = (ArrayPool<int>.Shared.Rent(count), ArrayPool<double>.Shared.Rent(count));
        foreach (var (row, column, value) in byRow.AsSpan(0, count))
        {
            var end = ends[column];
            if (end > starts[column] && indices[end - 1] == row)
            {
                values[end - 1] += value;
            }
            else
            {
                (indices[end], values[end], ends[column]) = (row, value, end + 1);
            }
        }

        var kept = CloseGaps(starts, ends, indices, values);
        var matrix = new CompressedColumns(rows, columns, starts, indices.AsSpan(0, kept), values.AsSpan(0, kept));
        ArrayPool<Entry>.Shared.Return(byRow);
        ArrayPool<int>.Shared.Return(indices);
        ArrayPool<double>.Shared.Return(values);
        return matrix;
    }

    public void Dispose() => ArrayPool<Entry>.Shared.Return(entries);

    private static void Accumulate(int[] counts)
    {
        for (var i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }
    }

    private static int CloseGaps(int[] starts, int[] ends, int[] indices, double[] values)
    {
        var kept = 0;
        for (var column = 0; column < ends.Length; column++)
        {
            var first = starts[column];
            starts[column] = kept;
            for (var i = first; i < ends[column]; i++)
            {
                if (values[i] != 0)
                {
                    (indices[kept], values[kept]) = (indices[i], values[i]);
                    kept++;
                }
            }
        }

        return starts[^1] = kept;
    }

    private readonly record struct Entry(int Row, int Column, double Value);
}
