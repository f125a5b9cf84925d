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

    public void Bind(FactorPattern pattern, Arena arena) => pattern.WriteSlots(Plan.Cliques[0], _slots = arena.Integers(Triangle(Plan.Variables)));

    public void Load(double* entriesOfA)
    {
        Plan.Load(entriesOfA);
        _lifted = RecurringVectors.Find(Plan, _side) is { } found ? new(found, _side, _team) : null;
    }

    public void Add(LargeSchur.Weights weights, double* schur) => (_lifted?.Schur ?? _plain).Add(_lifted?.Lift(weights) ?? weights, _slots, schur);

    /// <summary>D depends on the values, so this has memory of its own. Its matrices are made square with zeros.</summary>
    private sealed class Lifted
    {
        private readonly Arena _arena = new();
        private readonly SquareMatrix _d, _dTransposed, _padded, _half, _v, _w, _g, _gTransposed;

        public Lifted(RecurringVectors found, int side, Team team)
        {
            SquareMatrix New() => new(side + found.Columns.Count, _arena, team);
            (_d, _dTransposed, _padded, _half, _v, _w, _g, _gTransposed) = (New(), New(), New(), New(), New(), New(), New(), New());
            for (var j = 0; j < side; j++)
            {
                _d.Column(j)[j] = 1;
            }

            for (var j = 0; j < found.Columns.Count; j++)
            {
                found.Columns[j].CopyTo(new Span<double>(_d.Column(side + j), side));
            }

            _dTransposed.SetTranspose(_d);
            Schur = new(new(found.Terms, found.Values, _arena), _d.Side, _arena, team);
        }

        public LargeSchur Schur { get; }

        public LargeSchur.Weights Lift(LargeSchur.Weights weights)
        {
            SetCongruence(_w, weights.W);
            if (weights.V != weights.W)
            {
                SetCongruence(_v, weights.V);
            }

            if (weights.Root is var (g, _))
            {
                SetLeftProduct(_g, g);
                _gTransposed.SetTranspose(_g);
            }

            return new(weights.V == weights.W ? _w : _v, _w, weights.Root is null ? null : (_g, _gTransposed));
        }

        private void SetCongruence(SquareMatrix target, SquareMatrix m)
        {
            SetLeftProduct(_half, m);
            target.SetProduct(_half, _d, Part.Upper);
            target.MirrorUpper();
        }

        private void SetLeftProduct(SquareMatrix target, SquareMatrix m)
        {
            for (var j = 0; j < m.Side; j++)
            {
                new Span<double>(m.Column(j), m.Side).CopyTo(new(_padded.Column(j), m.Side));
            }

            target.SetProduct(_dTransposed, _padded);
        }
    }
}
