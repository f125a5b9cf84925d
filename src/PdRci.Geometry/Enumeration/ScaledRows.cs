using System.Numerics;

namespace PdRci.Geometry.Enumeration;

/// <summary>
/// The inequalities, balanced by powers of two so that no digit changes. The rows of a simplex around the set come
/// first: −xⱼ ≤ M and Σx ≤ M.
/// </summary>
internal sealed class ScaledRows
{
    /// <summary>The M that is tried before an infinite one.</summary>
    private const double Reach = 1 << 24;

    private readonly double[] entries;
    private readonly BigInteger[]?[] integers;

    /// <param name="rows">The rows (a, b), one after another.</param>
    /// <param name="columnExponents">Coordinate j is multiplied by 2 to this power.</param>
    public ScaledRows(double[] rows, int[] columnExponents)
    {
        var d = Dimension = columnExponents.Length;
        ColumnExponents = columnExponents;
        Count = Outer + (rows.Length / (d + 1));
        entries = new double[Count * (d + 1)];
        integers = new BigInteger[Count][];
        for (var j = 0; j < d; j++)
        {
            entries[(j * (d + 1)) + j] = -1;
            entries[(d * (d + 1)) + j] = 1;
        }

        for (var i = 0; i < Count; i++)
        {
            var row = entries.AsSpan(i * (d + 1), d + 1);
            if (i < Outer)
            {
                row[d] = Reach;
            }
            else
            {
                ScaleDirection(rows.AsSpan((i - Outer) * (d + 1), d), row);
                row[d] = rows[((i - Outer) * (d + 1)) + d];
            }

            Normalise(row);
        }
    }

    public int Dimension { get; }

    public int[] ColumnExponents { get; }

    /// <summary>The number of rows of the simplex around the set.</summary>
    public int Outer => Dimension + 1;

    public int Count { get; }

    /// <summary>The row (a, b), with ‖a‖₁ below 1.</summary>
    public ReadOnlySpan<double> this[int row] => entries.AsSpan(row * (Dimension + 1), Dimension + 1);

    /// <summary>Exponents that put the nearest intercept on each axis at about 1.</summary>
    public static int[] Balance(double[] rows, int d)
    {
        var exponents = new int[d];
        for (var j = 0; j < d; j++)
        {
            var largest = int.MinValue;
            for (var start = 0; start < rows.Length; start += d + 1)
            {
                if (rows[start + j] != 0 && rows[start + d] != 0)
                {
                    largest = Math.Max(largest, Math.ILogB(rows[start + j]) - Math.ILogB(rows[start + d]));
                }
            }

            exponents[j] = largest == int.MinValue ? 0 : Math.Clamp(largest, -400, 400);
        }

        return exponents;
    }

    /// <summary>The numbers times one power of two that makes them all whole.</summary>
    public static BigInteger[] ToIntegers(ReadOnlySpan<double> values)
    {
        var lowest = int.MaxValue;
        foreach (var value in values)
        {
            lowest = value == 0 ? lowest : Math.Min(lowest, LowestBit(value));
        }

        var result = new BigInteger[values.Length];
        for (var j = 0; j < result.Length; j++)
        {
            if (values[j] != 0)
            {
                var bit = LowestBit(values[j]);
                result[j] = new BigInteger((long)Math.ScaleB(values[j], -bit)) << (bit - lowest);
            }
        }

        return result;
    }

    public void ScaleDirection(ReadOnlySpan<double> direction, Span<double> scaled)
    {
        for (var j = 0; j < Dimension; j++)
        {
            scaled[j] = Math.ScaleB(direction[j], -ColumnExponents[j]);
        }
    }

    public BigInteger[] Integers(int row) => integers[row] ??= ToIntegers(this[row]);

    private static int LowestBit(double value)
    {
        var exponent = Math.ILogB(value) - 52;
        return exponent + BitOperations.TrailingZeroCount((long)Math.ScaleB(value, -exponent));
    }

    private static void Normalise(Span<double> row)
    {
        var norm = 0.0;
        foreach (var entry in row[..^1])
        {
            norm += Math.Abs(entry);
        }

        var exponent = norm == 0 ? 0 : -1 - Math.ILogB(Math.Min(norm, double.MaxValue));
        foreach (ref var entry in row)
        {
            // Adding zero turns −0 into 0, so that equal rows have equal bits.
            entry = Math.Clamp(Math.ScaleB(entry, exponent), -double.MaxValue, double.MaxValue) + 0.0;
        }
    }
}
