using PdRci.Conic.Analysis;
using PdRci.Conic.Scaling;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Direct;

/// <summary>All the inequalities.</summary>
internal sealed unsafe class DirectScalars(List<Piece> pieces, Arena arena) : DirectBlock
{
    private readonly SparseRows _rows = new(pieces, arena);
    private readonly int _count = pieces.Count;
    private readonly double* _b = arena.Doubles(pieces.Count), _units = arena.Doubles(pieces.Count), _r = arena.Doubles(pieces.Count), _weights = arena.Doubles(pieces.Count);
    private readonly double* _s = arena.Doubles(pieces.Count), _z = arena.Doubles(pieces.Count), _ds = arena.Doubles(pieces.Count), _dz = arena.Doubles(pieces.Count);

    public override int Degree => _count;

    public override void AddCliques(List<ArraySegment<int>> cliques) => _rows.AddCliques(cliques);

    public override void Bind(FactorPattern pattern, Arena arena) => _rows.Bind(pattern, arena);

    public override void Start(ConicProblem problem, Units units, double* entriesOfA, double* q)
    {
        _rows.Load(entriesOfA);
        for (var i = 0; i < _count; i++)
        {
            _units[i] = units.OfSlack(pieces[i].Rows[0]);
            _b[i] = problem.B[pieces[i].Rows[0]] / _units[i];
        }

        var (s, z) = StartingSizes(_count, Math.Sqrt(Vectors.Dot(_b, _b, _count)), []);
        new Span<double>(_s, _count).Fill(s);
        new Span<double>(_z, _count).Fill(z);
    }

    public override Totals Measure(double* x)
    {
        for (var i = 0; i < _count; i++)
        {
            _r[i] = _b[i] - _rows.Dot(i, x) - _s[i];
        }

        var (r, b) = (Vectors.Largest(_r, _units, _count), Vectors.Largest(_b, _units, _count));
        return new(Vectors.Dot(_b, _z, _count), r.Plain, r.Weighted, b.Plain, b.Weighted);
    }

    public override void AddDual(double share, double* sum)
    {
        for (var i = 0; i < _count; i++)
        {
            _rows.AddRow(i, _z[i] + share * _dz[i], sum);
        }
    }

    public override void AddSchur(double* schur)
    {
        for (var i = 0; i < _count; i++)
        {
            _weights[i] = _z[i] / _s[i];
        }

        _rows.AddGram(_weights, schur);
    }

    public override void Aim(double target, bool corrects)
    {
        for (var i = 0; i < _count; i++)
        {
            (_ds[i], _dz[i]) = (_r[i], (target - _r[i] * _z[i] - (corrects ? _ds[i] * _dz[i] : 0)) / _s[i] - _z[i]);
        }
    }

    public override void Push(double* change)
    {
        for (var i = 0; i < _count; i++)
        {
            var fall = _rows.Dot(i, change);
            _ds[i] -= fall;
            _dz[i] += fall * _weights[i];
        }
    }

    public override (double S, double Z) MaxSteps(double limit)
    {
        var (s, z) = (1 / limit, 1 / limit);
        for (var i = 0; i < _count; i++)
        {
            (s, z) = (Math.Max(s, -_ds[i] / _s[i]), Math.Max(z, -_dz[i] / _z[i]));
        }

        return (1 / s, 1 / z);
    }

    public override double Gap(double stepS, double stepZ)
    {
        var gap = 0.0;
        for (var i = 0; i < _count; i++)
        {
            gap += (_s[i] + stepS * _ds[i]) * (_z[i] + stepZ * _dz[i]);
        }

        return gap;
    }

    public override (bool S, bool Z) Step(double stepS, double stepZ)
    {
        Vectors.Add(_s, stepS, _ds, _count);
        Vectors.Add(_z, stepZ, _dz, _count);
        return (Accuracy.Smallest(new(_s, _count)) > 0, Accuracy.Smallest(new(_z, _count)) > 0);
    }

    public override void Restore(Units units, double[] s, double[] z)
    {
        for (var i = 0; i < _count; i++)
        {
            var row = pieces[i].Rows[0];
            (s[row], z[row]) = (_s[i] * _units[i], _z[i] * units.OfMultiplier(row));
        }
    }
}
