using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>One semidefinite cone on dense kernels. F·V = G'·V·G, where G'·S·G = Λ is diagonal and G·Λ·G' = Z.</summary>
internal sealed unsafe class LargeSemidefinite : SymmetricBlock
{
    private readonly int _side;
    private readonly SquareMatrix _g, _gTransposed, _first, _second, _third;
    private readonly SymmetricEigen _eigen;
    private readonly BlockSchur _schur;
    private readonly double* _lambda, _work;

    public LargeSemidefinite(int offset, Piece piece, Decomposition decomposition, Arena arena, Team team)
        : base(offset)
    {
        _side = piece.Size;
        SquareMatrix NewMatrix() => new(_side, arena, team);
        (_g, _gTransposed, _first, _second, _third) = (NewMatrix(), NewMatrix(), NewMatrix(), NewMatrix(), NewMatrix());
        _eigen = new SymmetricEigen(_side, _g.Stride, arena, team);
        _schur = new(piece, decomposition, arena, team);
        _lambda = arena.Doubles(_side);
        _work = arena.Doubles(_side);
    }

    public override void AddCliques(List<ArraySegment<int>> cliques) => cliques.Add(_schur.Plan.Cliques[0]);

    public override void Bind(FactorPattern pattern, Arena arena) => _schur.Bind(pattern, arena);

    public override void Load(double* entriesOfA) => _schur.Load(entriesOfA);

    public override void WriteIdentity(double* e)
    {
        for (var j = 0; j < _side; j++)
        {
            e[Triangle(j) + j] = 1;
        }
    }

    /// <summary>With Z = L·L' and L'·S·L = U·Λ²·U', the scaling is G = L·U·Λ^(−1/2).</summary>
    public override bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        _g.Unpack(z);
        if (!_g.TryCholesky(_work))
        {
            return false;
        }

        for (var j = 0; j < _side; j++)
        {
            new Span<double>(_g.Column(j), j).Clear();
        }

        _gTransposed.SetTranspose(_g);
        _first.Unpack(s);
        _second.SetProduct(_first, _g);
        _third.SetProduct(_gTransposed, _second, Part.Upper);
        _third.MirrorUpper();
        if (!_eigen.TryDecompose(_third.Entries, _lambda, _g.Entries))
        {
            return false;
        }

        for (var j = 0; j < _side; j++)
        {
            if (!(_lambda[j] > 0))
            {
                return false;
            }

            lambda[Triangle(j) + j] = _lambda[j] = Math.Sqrt(_lambda[j]);
            Vectors.Combine(_g.Column(j), 1 / Math.Sqrt(_lambda[j]), _g.Column(j), 0, _g.Column(j), _side);
        }

        _gTransposed.SetTranspose(_g);
        return true;
    }

    public override void Scale(double* v, double* result) => Congruence(_gTransposed, v, _g, result);

    public override void ScaleTransposed(double* v, double* result) => Congruence(_g, v, _gTransposed, result);

    [MethodImpl(Kernel)]
    public override void Correct(double target, double* ds, double* dz, double* result)
    {
        _first.Unpack(ds);
        _second.Unpack(dz);
        _third.SetProduct(_first, _second);
        _first.SetTranspose(_third);
        for (nint j = 0; j < _side; j++)
        {
            double* column = _third.Column(j), mirror = _first.Column(j);
            var diagonal = (target - column[j]) / _lambda[j];
            for (nint i = 0; i < j; i += Width)
            {
                At(column + i) = -(At(column + i) + At(mirror + i)) / (At(_lambda + i) + Splat(_lambda[j]));
            }

            column[j] = diagonal;
        }

        _third.Pack(result);
    }

    protected override double MaxStep(double* d, double limit, double precision)
    {
        _first.Unpack(d);
        var search = new StepSearch(limit, precision);
        while (search.Continues(IsInside(search.Trial)))
        {
        }

        return search.Inside;
    }

    public override void AddSchur(double* schur, bool careful)
    {
        _first.SetProduct(_g, _gTransposed, Part.Upper);
        _first.MirrorUpper();
        _schur.Add(new(_first, _first, careful ? (_g, _gTransposed) : null), schur);
    }

    private bool IsInside(double step)
    {
        Vectors.Copy(_first.Entries, _second.Entries, _first.Stride * _side);
        for (var j = 0; j < _side; j++)
        {
            if (!((_second.Column(j)[j] += _lambda[j] / step) > 0))
            {
                return false;
            }
        }

        return _second.TryCholesky(_work);
    }

    private void Congruence(SquareMatrix left, double* v, SquareMatrix right, double* result)
    {
        _first.Unpack(v);
        _second.SetProduct(_first, right);
        _third.SetProduct(left, _second, Part.Upper);
        _third.Pack(result);
    }
}
