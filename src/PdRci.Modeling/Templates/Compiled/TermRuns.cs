using System.Runtime.InteropServices;

namespace PdRci.Modeling.Compiled;

/// <summary>
/// The sparse entries of a template's terms, counted from the corner of their blocks until all sizes are known.
/// Each thread reuses one, as a template is built anew at every step of an iteration.
/// </summary>
internal sealed class TermRuns
{
    private const int LargestKept = 1 << 14;

    [ThreadStatic]
    private static TermRuns? spare;

    private readonly List<Run> runs = [];
    private readonly Dictionary<object, int> monomials = [];
    private int monomial;
    private int start;

    private TermRuns()
    {
    }

    /// <summary>Entries are added here, and then closed into a run.</summary>
    public List<Term> Entries { get; } = [];

    /// <summary>The formulas of the operands, so that a variable whose terms all vanish is still known.</summary>
    public List<Formula> Operands { get; } = [];

    public static TermRuns Start()
    {
        var runs = spare ?? new();
        spare = null;
        runs.Under(Monomial.One);
        return runs;
    }

    /// <summary>Sets the monomial of the runs that follow, or in a piece the key of their share.</summary>
    public void Under(object next)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(monomials, next, out var isKnown);
        monomial = isKnown ? number : number = monomials.Count - 1;
    }

    /// <summary>Adds the transposes of the open run's entries.</summary>
    public void AddTransposes()
    {
        for (int i = start, end = Entries.Count; i < end; i++)
        {
            Entries.Add(Entries[i].At(Entries[i].Column, Entries[i].Row, Entries[i].Value));
        }
    }

    public void Close(int row, int column, bool isMirrored, bool isMultipleOfI = false)
    {
        if (Entries.Count > start)
        {
            runs.Add(new((2 * monomial) + (isMirrored ? 1 : 0), row, column, start, Entries.Count - start, isMultipleOfI));
        }

        start = Entries.Count;
    }

    /// <summary>The entries in their final places; null if a mirrored run does not face its mirror image there. The owners receive each part's key.</summary>
    public Part[]? Place(int[] tops, int[] lefts, List<object>? owners)
    {
        int Copies(in Run run) => run.IsMultipleOfI ? tops[run.Row + 1] - tops[run.Row] : 1;

        var slots = 2 * monomials.Count;
        var counts = slots <= 64 ? stackalloc int[slots] : new int[slots];
        var places = slots <= 64 ? stackalloc int[slots] : new int[slots];
        foreach (var run in CollectionsMarshal.AsSpan(runs))
        {
            counts[run.Slot] += run.Length * Copies(run);
            if (run.Slot % 2 == 1 && (tops[run.Row] != lefts[run.Row] || tops[^1] != lefts[^1]))
            {
                return null;
            }
        }

        var (parts, used) = (new Part[slots - counts.Count(0)], 0);
        foreach (var (key, number) in monomials)
        {
            for (var slot = 2 * number; slot < (2 * number) + 2; counts[slot++] = 0)
            {
                if (counts[slot] > 0)
                {
                    parts[places[slot] = used++] = new(key as Monomial ?? Monomial.One, new Term[counts[slot]], IsMirrored: slot % 2 == 1);
                    owners?.Add(key);
                }
            }
        }

        foreach (var run in CollectionsMarshal.AsSpan(runs))
        {
            var source = CollectionsMarshal.AsSpan(Entries).Slice(run.Start, run.Length);
            for (var i = 0; i < Copies(run); i++, counts[run.Slot] += run.Length)
            {
                Blocks.Shift(source, parts[places[run.Slot]].Terms.AsSpan(counts[run.Slot]), tops[run.Row] + i, lefts[run.Column] + i);
            }
        }

        return parts;
    }

    public void Release()
    {
        Entries.Clear();
        Operands.Clear();
        runs.Clear();
        monomials.Clear();
        start = 0;
        spare = Entries.Capacity <= LargestKept ? this : null;
    }

    /// <summary>The entries of one term. Each monomial has an even slot, and an odd one for its mirrored terms.</summary>
    private readonly record struct Run(int Slot, int Row, int Column, int Start, int Length, bool IsMultipleOfI);
}
