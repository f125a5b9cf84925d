using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>One large block's part of the Schur complement. If Aⱼ = D·Ãⱼ·D' with much sparser Ãⱼ, it is that of the Ãⱼ with weights D'·W·D.</summary>
internal sealed unsafe class BlockSchur
{
    private readonly int _side;
    private readonly Team _team;
    private readonly LargeSchur _plain;
    private Lifted? _lifted;
    private int* _slots;

    public BlockSchur(Piece piece, Decomposition decomposition, Arena arena, Team team)
    {
        (_side, _team, Plan) = (piece.Size, team, new([piece], 1, decomposition, arena));
        _plain = new(Plan, _side, arena, team);
    }

    public SchurPlan Plan { get; }

    public Dictionary<int, RecurringVectors.Square> Squares { get; private set; } = [];

    public void Bind(FactorPattern pattern, Arena arena) => pattern.WriteSlots(Plan.Cliques[0], _slots = arena.Integers(Triangle(Plan.Variables)));

    public void Load(double* entriesOfA)
    {
        Plan.Load(entriesOfA);
        var found = RecurringVectors.Find(Plan, _side);
        (_lifted, Squares) = found is null ? (null, []) : (new Lifted(found, _side, _team), found.Squares);
    }

    public void Add(LargeSchur.Weights weights, double* schur) => (_lifted?.Schur ?? _plain).Add(_lifted?.Lift(weights) ?? weights, _slots, schur);

    /// <summary>D = [I C] depends on the values, so this has memory of its own.</summary>
    private sealed class Lifted
    {
        private readonly Arena _arena = new();
        private readonly SquareMatrix _c, _v, _w, _g, _gTransposed;
        private readonly int _side;

        public Lifted(RecurringVectors found, int side, Team team)
        {
            SquareMatrix New() => new(side + found.Columns.Count, _arena, team);
            (_side, _c, _v, _w, _g, _gTransposed) = (side, New(), New(), New(), New(), New());
            for (var j = 0; j < found.Columns.Count; j++)
            {
                found.Columns[j].CopyTo(new Span<double>(_c.Column(side + j), side));
            }

            Schur = new(new(found.Terms, found.Values, _arena), _c.Side, _arena, team);
        }

        public LargeSchur Schur { get; }

        public LargeSchur.Weights Lift(LargeSchur.Weights weights)
        {
            if (weights.Root is var (_, transposed))
            {
                SetProductWithD(_gTransposed, transposed);
                _g.SetTranspose(_gTransposed);
                _w.SetOuterProduct(_g, _g, _side);
                return new(_w, _w, (_g, _gTransposed));
            }

            SetCongruence(_w, weights.W);
            return new(weights.V == weights.W ? _w : SetCongruence(_v, weights.V), _w);
        }

        private SquareMatrix SetCongruence(SquareMatrix target, SquareMatrix m)
        {
            SetProductWithD(target, m);
            for (var j = _side; j < target.Side; j++)
            {
                for (var i = _side; i <= j; i++)
                {
                    target.Column(j)[i] = Vectors.Dot(_c.Column(i), target.Column(j), _side);
                }
            }

            target.MirrorUpper();
            return target;
        }

        /// <summary>M·D, with rows of zeros below.</summary>
        private void SetProductWithD(SquareMatrix target, SquareMatrix m)
        {
            target.Clear();
            for (var j = 0; j < _side; j++)
            {
                Vectors.Copy(m.Column(j), target.Column(j), _side);
            }

            for (var j = _side; j < target.Side; j++)
            {
                MatrixProduct.AddColumn(target.Column(j), m.Entries, m.Stride, _c.Column(j), 1, _side, _side);
            }
        }
    }
}
