using PdRci.Conic.Sparse;

namespace PdRci.Conic.Direct;

/// <summary>The Cholesky factor of a slack, which is as sparse as the data allow, to apply its inverse with.</summary>
internal sealed unsafe class SlackFactor
{
    /// <summary>With more than this share of its entries, a slack is factored as a dense matrix.</summary>
    private const double DenseShare = 0.1;

    private readonly int _side;
    private readonly FactorPattern _pattern;
    private readonly SparseCholesky _cholesky;
    private readonly int[] _slots, _diagonalCells, _order;

    /// <summary>The entries beside the diagonal of L, by rows and by columns, under the matrix's own indices.</summary>
    private readonly SparseLines _forward, _backward;
    private readonly double* _inverseDiagonal;

    public SlackFactor(int side, List<(int Row, int Column)> cells, Arena arena, Team team)
    {
        _side = side;
        List<ArraySegment<int>> edges = cells.Count > DenseShare * Triangle(side)
            ? [Enumerable.Range(0, side).ToArray()]
            : [.. cells.Where(cell => cell.Row != cell.Column).Select(cell => new ArraySegment<int>([cell.Row, cell.Column]))];
        _pattern = new FactorPattern(side, 0, edges, arena);
        _cholesky = new SparseCholesky(_pattern, arena, team);
        (_slots, _diagonalCells, _order) = (new int[cells.Count], new int[side], new int[side]);
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var (row, column) = cells[cell];
            _slots[cell] = _pattern.Slot(row, column);
            _diagonalCells[row] = row == column ? cell : _diagonalCells[row];
        }

        for (var index = 0; index < side; index++)
        {
            _order[_pattern.Position[index]] = index;
        }

        var capacity = _pattern.Supernodes.Sum(supernode => Triangle(supernode.Columns) + supernode.Columns * supernode.Border.Length);
        (_forward, _backward) = (new(side, capacity, arena), new(side, capacity, arena));
        _inverseDiagonal = arena.Doubles(side);
        Walk(reserves: true);
        _forward.Close();
        _backward.Close();
    }

    /// <summary>The entries of L beside its diagonal.</summary>
    public int Count => _forward.Count;

    /// <summary>False unless the matrix with these values in its cells is positive definite.</summary>
    public bool TryFactor(double* values)
    {
        _cholesky.Clear();
        for (var cell = 0; cell < _slots.Length; cell++)
        {
            _cholesky.Values[_slots[cell]] = values[cell];
        }

        foreach (var cell in _diagonalCells)
        {
            if (!(values[cell] > 0))
            {
                return false;
            }
        }

        if (!_cholesky.TryFactor(regularisation: 0))
        {
            return false;
        }

        _forward.Clear();
        _backward.Clear();
        Walk(reserves: false);
        return true;
    }

    public void Solve(double* v) => _cholesky.Solve(v);

    /// <summary>Multiplies a strip by the inverse, from the right.</summary>
    [MethodImpl(Kernel)]
    public void Solve(Lanes* strip)
    {
        foreach (var j in _order)
        {
            _forward.AddProduct(j, -1, strip, strip, _inverseDiagonal[j]);
        }

        for (var place = _side - 1; place >= 0; place--)
        {
            _backward.AddProduct(_order[place], -1, strip, strip, _inverseDiagonal[_order[place]]);
        }
    }

    [MethodImpl(Kernel)]
    private void Walk(bool reserves)
    {
        foreach (var supernode in _pattern.Supernodes)
        {
            for (var j = 0; j < supernode.Columns; j++)
            {
                var column = _order[supernode.First + j];
                var entries = _cholesky.Values + supernode.Offset + (nint)j * supernode.Stride;
                _inverseDiagonal[column] = 1 / entries[j];
                for (var i = j + 1; i < supernode.Rows; i++)
                {
                    var row = _order[i < supernode.Columns ? supernode.First + i : supernode.Border[i - supernode.Columns]];
                    if (reserves)
                    {
                        _forward.Reserve(row);
                        _backward.Reserve(column);
                    }
                    else
                    {
                        _forward.Add(column, row, entries[i]);
                        _backward.Add(row, column, entries[i]);
                    }
                }
            }
        }
    }
}
