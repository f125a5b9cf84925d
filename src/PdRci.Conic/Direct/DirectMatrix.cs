using PdRci.Conic.Analysis;
using PdRci.Conic.Cones;
using PdRci.Conic.Scaling;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Direct;

/// <summary>One semidefinite cone. S and ΔS have entries only in the cells that the data touch, and Z is dense.</summary>
internal sealed unsafe class DirectMatrix : DirectBlock
{
    private readonly Piece _piece;
    private readonly int _side, _count;

    /// <summary>The upper triangle's cells, of which the first are the plan's.</summary>
    private readonly List<(int Row, int Column)> _cells = [];
    private readonly double* _b, _units, _r, _s, _ds, _change, _inverseDiagonal, _work;

    /// <summary>What each cell counts for in an inner product, and where it lies in a dense matrix.</summary>
    private readonly double* _counts;
    private readonly nint[] _places;
    private readonly SquareMatrix _z, _dz, _factorOfZ;
    private readonly BlockSchur _schur;
    private readonly SlackProducts _products;
    private readonly Lanczos _lanczos;

    public DirectMatrix(Piece piece, Decomposition decomposition, Arena arena, Team team)
    {
        (_piece, _side) = (piece, piece.Size);
        _schur = new(piece, decomposition, arena, team);
        ListCells(decomposition);
        _count = _cells.Count;
        double* NewCells() => arena.Doubles(_count);
        _b = NewCells();
        _units = NewCells();
        _r = NewCells();
        _s = NewCells();
        _ds = NewCells();
        _change = NewCells();
        _counts = NewCells();
        _inverseDiagonal = arena.Doubles(_side);
        _work = arena.Doubles(_side);
        (_z, _dz, _factorOfZ) = (new(_side, arena, team), new(_side, arena, team), new(_side, arena, team));
        _places = [.. _cells.Select(cell => cell.Row + (nint)cell.Column * _z.Stride)];
        (_products, _lanczos) = (new(_side, _cells, arena, team), new(_side, arena));
    }

    public override int Degree => _side;

    private SchurPlan Plan => _schur.Plan;

    public override void AddCliques(List<ArraySegment<int>> cliques) => cliques.Add(Plan.Cliques[0]);

    public override void Bind(FactorPattern pattern, Arena arena) => _schur.Bind(pattern, arena);

    public override void Start(ConicProblem problem, Units units, double* entriesOfA, double* q)
    {
        _schur.Load(entriesOfA);
        var squares = 0.0;
        for (var cell = 0; cell < _count; cell++)
        {
            var (i, j) = _cells[cell];
            var row = _piece.Rows[Triangle(j) + i];
            _counts[cell] = i == j ? 1 : 2;
            _units[cell] = units.OfSlack(row) * Math.Sqrt(_counts[cell]);
            _b[cell] = problem.B[row] / _units[cell];
            squares += _counts[cell] * _b[cell] * _b[cell];
        }

        var columns = new (double, double)[Plan.Variables];
        for (var j = 0; j < columns.Length; j++)
        {
            var values = new Span<double>(Plan.Values + Plan.TermStarts[j], Plan.TermStarts[j + 1] - Plan.TermStarts[j]);
            columns[j] = (Math.Sqrt(2 * Spans.Dot(values, values)), q[Plan.Cliques[0][j]]);
        }

        var (s, z) = StartingSizes(_side, Math.Sqrt(squares), columns);
        for (var cell = 0; cell < _count; cell++)
        {
            (_s[cell], _z.Entries[_places[cell]]) = _counts[cell] == 1 ? (s, z) : (0, 0);
        }

        _ = _products.Factor.TryFactor(_s) && TryFactorZ();
    }

    [MethodImpl(Kernel)]
    public override Totals Measure(double* x)
    {
        SetProductOfA(x, _r);
        double bound = 0;
        for (var cell = 0; cell < _count; cell++)
        {
            // What is only the rounding of the sum would cost a dense product to remove.
            var rest = _b[cell] - _r[cell] - _s[cell];
            _r[cell] = Math.Abs(rest) <= 1e-15 * (Math.Abs(_b[cell]) + Math.Abs(_r[cell])) ? 0 : rest;
            bound += _counts[cell] * _b[cell] * _z.Entries[_places[cell]];
        }

        var (r, b) = (Vectors.Largest(_r, _units, _count), Vectors.Largest(_b, _units, _count));
        return new(bound, r.Plain, r.Weighted, b.Plain, b.Weighted);
    }

    [MethodImpl(Kernel)]
    public override void AddDual(double share, double* sum)
    {
        for (var cell = 0; cell < Plan.Cells; cell++)
        {
            _change[cell] = _z.Entries[_places[cell]] + share * _dz.Entries[_places[cell]];
        }

        for (int j = 0, term = 0; j < Plan.Variables; j++)
        {
            var product = 0.0;
            for (var end = Plan.TermStarts[j + 1]; term < end; term++)
            {
                product += Plan.Values[term] * _change[Plan.TermCells[term]];
            }

            sum[Plan.Cliques[0][j]] += 2 * product;
        }
    }

    public override void AddSchur(double* schur) => _schur.Add(new(_products.Invert(), _z), schur);

    public override void Aim(double target, bool corrects)
    {
        var hasProduct = _products.TrySet(_z, _r, corrects ? _dz : null, _ds);
        Vectors.Combine(_dz.Entries, target, _products.Inverse.Entries, -1, _z.Entries, _z.Stride * _side);
        if (hasProduct)
        {
            _dz.AddSymmetricPart(-1, _products.Result);
        }

        Vectors.Copy(_r, _ds, _count);
    }

    public override void Push(double* change)
    {
        SetProductOfA(change, _change);
        Vectors.Add(_ds, -1, _change, _count);
        if (_products.TrySet(_z, _change, null, null))
        {
            _dz.AddSymmetricPart(1, _products.Result);
        }
    }

    public override (double S, double Z) MaxSteps(double limit) => (_lanczos.MaxStep(_products.Along(_ds), limit), _lanczos.MaxStep(new PencilOfZ(this), limit));

    [MethodImpl(Kernel)]
    public override double Gap(double stepS, double stepZ)
    {
        var gap = 0.0;
        for (var cell = 0; cell < _count; cell++)
        {
            gap += _counts[cell] * (_s[cell] + stepS * _ds[cell]) * (_z.Entries[_places[cell]] + stepZ * _dz.Entries[_places[cell]]);
        }

        return gap;
    }

    public override (bool S, bool Z) Step(double stepS, double stepZ)
    {
        Vectors.Add(_s, stepS, _ds, _count);
        Vectors.Add(_z.Entries, stepZ, _dz.Entries, stepZ == 0 ? 0 : _z.Stride * _side);
        return (stepS == 0 || _products.Factor.TryFactor(_s), stepZ == 0 || TryFactorZ());
    }

    [MethodImpl(Kernel)]
    public override void Restore(Units units, double[] s, double[] z)
    {
        for (int j = 0, place = 0; j < _side; j++)
        {
            for (var i = 0; i <= j; i++, place++)
            {
                z[_piece.Rows[place]] = _z.Column(j)[i] * (i == j ? 1 : Sqrt2) * units.OfMultiplier(_piece.Rows[place]);
            }
        }

        for (var cell = 0; cell < _count; cell++)
        {
            s[_piece.Rows[Triangle(_cells[cell].Column) + _cells[cell].Row]] = _s[cell] * _units[cell];
        }
    }

    [MethodImpl(Kernel)]
    private void ListCells(Decomposition decomposition)
    {
        var isListed = new bool[_piece.Rows.Length];
        for (var cell = 0; cell < Plan.Cells; cell++)
        {
            _cells.Add((Plan.CellRows[cell], Plan.CellColumns[cell]));
            isListed[Triangle(Plan.CellColumns[cell]) + Plan.CellRows[cell]] = true;
        }

        for (int j = 0, place = 0; j < _side; j++)
        {
            for (var i = 0; i <= j; i++, place++)
            {
                if (!isListed[place] && (i == j || decomposition.IsOccupied(_piece.Rows[place])))
                {
                    _cells.Add((i, j));
                }
            }
        }
    }

    /// <summary>The cells of Σ xⱼ·Aⱼ.</summary>
    [MethodImpl(Kernel)]
    private void SetProductOfA(double* x, double* cells)
    {
        Vectors.Clear(cells, _count);
        for (int j = 0, term = 0; j < Plan.Variables; j++)
        {
            var value = x[Plan.Cliques[0][j]];
            for (var end = Plan.TermStarts[j + 1]; term < end; term++)
            {
                cells[Plan.TermCells[term]] += (Plan.TermPivots[term] == Plan.TermOthers[term] ? 2 : 1) * value * Plan.Values[term];
            }
        }
    }

    private bool TryFactorZ()
    {
        Vectors.Copy(_z.Entries, _factorOfZ.Entries, _z.Stride * _side);
        return _factorOfZ.TryCholesky(_inverseDiagonal);
    }

    private readonly struct PencilOfZ(DirectMatrix block) : IPencil
    {
        public void Multiply(double* v, double* result)
        {
            for (var j = 0; j < block._side; j++)
            {
                result[j] = Vectors.Dot(block._dz.Column(j), v, block._side);
            }
        }

        public void Solve(double* v)
        {
            var panel = new Panel(block._factorOfZ.Entries, block._side, block._side, block._z.Stride, block._inverseDiagonal);
            Vectors.Copy(v, block._work, block._side);
            panel.SolveForward(block._work, v);
            Vectors.Clear(block._work, block._side);
            panel.SolveBackward(block._work, v);
        }
    }
}
