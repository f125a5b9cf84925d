using static System.FormattableString;

namespace PdRci.Conic.Files;

/// <summary>Reads one SDPA sparse file. Memory is taken as data arrive, never on the header's word alone.</summary>
internal sealed class SdpaReader(TextReader reader)
{
    /// <summary>One block of side 10,000, which is past what a dense interior-point method can solve.</summary>
    private const int MostRows = 50_005_000;

    /// <summary>A real file touches each row of its blocks, so rows far beyond the number of entries mean a damaged header.</summary>
    private const int UntouchedSideAllowance = 1000;

    private readonly SdpaTokens _tokens = new(reader);
    private readonly List<Cone> _cones = [];
    private readonly List<int> _firstRows = [0];
    private readonly List<Entry> _entries = [];

    public ConicProblem Read()
    {
        var variables = ReadCount("the number of variables");
        ReadBlocks(ReadCount("the number of blocks"));
        var sizesLine = _tokens.Line;
        var costs = ReadCosts(variables);
        while (_tokens.TryNextLine())
        {
            try
            {
                ReadEntry(variables);
            }
            catch (SdpaFormatException) when (_entries.Count == 0 && _tokens.LooksDense)
            {
                throw _tokens.Fault($"the matrices are written out in full, as in the dense format (.dat). Save the problem in the sparse one (.dat-s), whose lines are: matrix block row column value.");
            }
        }

        var sides = _cones.Sum(cone => (long)cone.Size);
        if (_entries.Count == 0 && variables > 0 && sides > 0)
        {
            throw _tokens.Fault($"the file ends before its first matrix entry. It may have been cut short.");
        }

        return sides <= UntouchedSideAllowance + 2L * _entries.Count
            ? Assemble(costs)
            : throw new SdpaFormatException(sizesLine, Invariant($"the block sizes add up to {sides}, but the file has only {_entries.Count} entries. Check the sizes, and that the file is whole."));
    }

    private int ReadCount(string name)
    {
        _tokens.NextLine(name);
        var count = _tokens.Integer(name);
        return count is >= 0 and <= MostRows ? count : throw _tokens.Fault($"{name} is {count}. It must lie between 0 and {MostRows}.");
    }

    /// <summary>Moves to the next item of a list that starts on a new line and may run over several.</summary>
    private void NextItem(int index, int count, string name)
    {
        if (index == 0 || _tokens.AtEndOfLine)
        {
            _tokens.NextLine(Invariant($"{name} {index + 1} of {count}"));
        }
    }

    private void EndList(int count, string name)
    {
        if (count > 0 && _tokens.AtNumber)
        {
            throw _tokens.Fault($"more numbers follow the {count} {name} that the header announces. Check the count and the list.");
        }
    }

    private void ReadBlocks(int count)
    {
        for (var block = 0; block < count; block++)
        {
            NextItem(block, count, "block size");
            var size = _tokens.Integer("a block size");
            var cone = size < 0 ? Cone.Nonnegative(-Math.Max(size, -int.MaxValue)) : Cone.Semidefinite(size);
            if (_firstRows[^1] + cone.LongRows > MostRows)
            {
                throw _tokens.Fault($"block {block + 1}, of size {size}, takes the problem past the limit of {MostRows} matrix entries. Check the block sizes.");
            }

            _cones.Add(cone);
            _firstRows.Add(_firstRows[^1] + cone.Rows);
        }

        EndList(count, "block sizes");
    }

    private double[] ReadCosts(int count)
    {
        var costs = new List<double>();
        while (costs.Count < count)
        {
            NextItem(costs.Count, count, "objective coefficient");
            costs.Add(_tokens.Number("an objective coefficient"));
        }

        EndList(count, "objective coefficients");
        return [.. costs];
    }

    private void ReadEntry(int variables)
    {
        var matrix = ReadIndex("the matrix number", 0, variables);
        var block = ReadIndex("the block number", 1, _cones.Count) - 1;
        var cone = _cones[block];
        int i = ReadIndex("the row", 1, cone.Size) - 1, j = ReadIndex("the column", 1, cone.Size) - 1;
        var value = _tokens.Number("the value");
        if (_tokens.AtNumber)
        {
            throw _tokens.Fault($"the line has more than five numbers. An entry is: matrix block row column value.");
        }

        if (cone.Kind == ConeKind.Nonnegative && i != j)
        {
            throw _tokens.Fault($"entry ({i + 1}, {j + 1}) lies off the diagonal of block {block + 1}, which its negative size declares diagonal.");
        }

        var row = _firstRows[block] + (cone.Kind == ConeKind.Nonnegative ? i : Triangle(Math.Max(i, j)) + Math.Min(i, j));
        _entries.Add(new Entry(((long)matrix << 32) + row, _tokens.Line, i == j ? -value : -value * Sqrt2));
    }

    private int ReadIndex(string name, int first, int last)
    {
        var index = _tokens.Integer(name);
        return index >= first && index <= last ? index : throw _tokens.Fault($"{name} is {index}, but the header allows {first} to {last}.");
    }

    /// <summary>Σ xᵢFᵢ − F₀ = s, so the columns of A are −Fᵢ and b is −F₀.</summary>
    private ConicProblem Assemble(double[] costs)
    {
        _entries.Sort((a, b) => a.Key != b.Key ? a.Key.CompareTo(b.Key) : a.Line - b.Line);
        var rightHandSide = new double[_firstRows[^1]];
        var starts = new int[costs.Length + 1];
        List<int> rows = [];
        List<double> values = [];
        for (var k = 0; k < _entries.Count; k++)
        {
            var (key, line, value) = _entries[k];
            if (k > 0 && _entries[k - 1].Key == key)
            {
                throw new SdpaFormatException(line, Invariant($"this entry was already given on line {_entries[k - 1].Line}. Give each entry once, in one triangle."));
            }

            if (key >> 32 == 0)
            {
                rightHandSide[key] = value;
            }
            else if (value != 0)
            {
                starts[key >> 32]++;
                rows.Add((int)key);
                values.Add(value);
            }
        }

        for (var column = 0; column < costs.Length; column++)
        {
            starts[column + 1] += starts[column];
        }

        return new ConicProblem(costs, new CompressedColumns(rightHandSide.Length, costs.Length, starts, [.. rows], [.. values]), rightHandSide, [.. _cones]);
    }

    /// <summary>The key is the matrix number above the row of A.</summary>
    private readonly record struct Entry(long Key, int Line, double Value);
}
