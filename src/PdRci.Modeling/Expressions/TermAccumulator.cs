using System.Numerics;

namespace PdRci.Modeling;

/// <summary>Adds up terms at the same coordinate and entry, in the order of their first appearance.</summary>
internal sealed class TermAccumulator
{
    private const int LargestKept = 1 << 14;

    [ThreadStatic]
    private static TermAccumulator? spare;

    private Term[] terms = new Term[64];
    private int[] table = new int[128];
    private int mask;
    private int count;

    private TermAccumulator()
    {
    }

    /// <summary>An empty accumulator, which <see cref="Finish"/> hands back for reuse.</summary>
    public static TermAccumulator Start(int expected)
    {
        var accumulator = spare ?? new();
        spare = null;
        accumulator.count = 0;
        accumulator.Reserve(Math.Clamp(expected, 8, 1 << 20));
        return accumulator;
    }

    public void Add(in Term term)
    {
        var slot = Hash(term) & mask;
        for (; table[slot] != 0; slot = (slot + 1) & mask)
        {
            ref var known = ref terms[table[slot] - 1];
            if (known.Row == term.Row && known.Column == term.Column && known.Coordinate == term.Coordinate && known.Unknown == term.Unknown)
            {
                known = known with { Value = known.Value + term.Value };
                return;
            }
        }

        terms[count++] = term;
        table[slot] = count;
        if (2 * count > mask)
        {
            Reserve(2 * count);
        }
    }

    /// <summary>The sums that are not zero.</summary>
    public Term[] Finish()
    {
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if (terms[i].Value != 0 && kept++ != i)
            {
                terms[kept - 1] = terms[i];
            }
        }

        var result = terms.AsSpan(0, kept).ToArray();
        if (terms.Length <= LargestKept)
        {
            Array.Clear(terms, 0, count);
            spare = this;
        }

        return result;
    }

    private static int Hash(in Term term)
    {
        var hash = (uint)((term.Unknown?.Hash ?? 0) + (term.Coordinate * 7919) + (term.Row * 1_000_003) + (term.Column * 104_729));
        return (int)((hash * 0x9E3779B97F4A7C15UL) >> 33);
    }

    private void Reserve(int capacity)
    {
        var slots = 2 * (int)BitOperations.RoundUpToPowerOf2((uint)capacity + 1);
        if (table.Length < slots)
        {
            table = new int[slots];
            Array.Resize(ref terms, slots / 2);
        }

        mask = slots - 1;
        Array.Clear(table, 0, slots);
        for (var i = 0; i < count; i++)
        {
            var slot = Hash(terms[i]) & mask;
            while (table[slot] != 0)
            {
                slot = (slot + 1) & mask;
            }

            table[slot] = i + 1;
        }
    }
}
