using PdRci.Conic.Analysis;

namespace PdRci.Conic.Sparse;

/// <summary>Scalar rows aᵢ of A, which add Σ wᵢ·aᵢ·aᵢ' to the Schur complement.</summary>
internal sealed unsafe class SparseRows
{
    private readonly List<Piece> _rows;
    private int* _slots;

    public SparseRows(List<Piece> rows, Arena arena)
    {
        _rows = rows;
        Starts = arena.Integers(rows.Count + 1);
        for (var row = 0; row < rows.Count; row++)
        {
            Starts[row + 1] = Starts[row] + rows[row].Entries.Count;
        }

        Values = arena.Doubles(Starts[rows.Count]);
    }

    public int* Starts { get; }

    public double* Values { get; }

    public void AddCliques(List<ArraySegment<int>> cliques)
    {
        foreach (var row in _rows)
        {
            cliques.Add(row.Variables);
        }
    }

    public void Bind(FactorPattern pattern, Arena arena)
    {
        var pairs = 0L;
        foreach (var row in _rows)
        {
            pairs += row.Variables.Count * (row.Variables.Count + 1L) / 2;
        }

        var slots = _slots = arena.Integers(pairs);
        foreach (var row in _rows)
        {
            pattern.WriteSlots(row.Variables, slots);
            slots += Triangle(row.Variables.Count);
        }
    }

    public void Load(double* entriesOfA)
    {
        var value = Values;
        foreach (var row in _rows)
        {
            foreach (var entry in row.Entries.AsSpan())
            {
                *value++ = entriesOfA[entry];
            }
        }
    }

    public double Dot(int row, double* x)
    {
        var value = Values + Starts[row];
        var sum = 0.0;
        foreach (var variable in _rows[row].Variables.AsSpan())
        {
            sum += *value++ * x[variable];
        }

        return sum;
    }

    public void AddRow(int row, double weight, double* x)
    {
        var value = Values + Starts[row];
        foreach (var variable in _rows[row].Variables.AsSpan())
        {
            x[variable] += weight * *value++;
        }
    }

    [MethodImpl(Kernel)]
    public void AddGram(double* weights, double* schur)
    {
        var slot = _slots;
        for (nint row = 0, rows = _rows.Count; row < rows; row++)
        {
            double* first = Values + Starts[row], end = Values + Starts[row + 1];
            for (var right = first; right < end; right++)
            {
                var weighted = weights[row] * *right;
                for (var left = first; left <= right; left++)
                {
                    schur[*slot++] += weighted * *left;
                }
            }
        }
    }
}
