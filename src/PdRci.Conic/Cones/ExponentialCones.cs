using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;
using static PdRci.Conic.Cones.ExponentialFrame;

namespace PdRci.Conic.Cones;

/// <summary>
/// All exponential cones, with Dahl and Andersen's scaling and correction (Math. Program. 194, 2022). The cone is not symmetric, so
/// F'F is a secant update of the barrier's Hessian that takes s to z, and the shadow of z to that of s.
/// </summary>
internal sealed unsafe class ExponentialCones(int offset, List<Piece> pieces, Decomposition decomposition) : ConeBlock(offset)
{
    /// <summary>Nearer the central path than this, the second secant equation is lost in rounding, and holds anyway.</summary>
    private const double Central = 1e-7;

    /// <summary>How far μ·μ̃ of one cone may rise above 1. The scaling is only good while s and z are this close to being each other's shadow.</summary>
    private const double Neighbourhood = 20;

    private readonly int _count = pieces.Count;
    private readonly double[] _shifts = new double[pieces.Count];
    private readonly Scaling[] _scalings = new Scaling[pieces.Count];

    /// <summary>For each cone, its columns of A.</summary>
    private readonly Triple[][] _columns = [.. pieces.Select(piece => new Triple[piece.Variables.Count])];
    private readonly Triple[] _scaledColumns = new Triple[pieces.Max(piece => piece.Variables.Count)];
    private int* _slots;

    public override void AddCliques(List<ArraySegment<int>> cliques) => cliques.AddRange(pieces.Select(piece => piece.Variables));

    public override void Bind(FactorPattern pattern, Arena arena)
    {
        var slots = _slots = arena.Integers(pieces.Sum(piece => piece.Variables.Count * (piece.Variables.Count + 1L) / 2));
        foreach (var piece in pieces)
        {
            pattern.WriteSlots(piece.Variables, slots);
            slots += Triangle(piece.Variables.Count);
        }
    }

    /// <summary>Learns what 1 is in each row, since a third row in other units than the second shifts the cone.</summary>
    public void LoadUnits(double* rowUnits)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            var units = Read(rowUnits + Offset, cone);
            _shifts[cone] = Math.Log(units.Z / units.Y);
        }
    }

    public override void Load(double* entriesOfA)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            var (piece, columns, column) = (pieces[cone], _columns[cone], 0);
            Array.Clear(columns);
            foreach (var entry in piece.Entries)
            {
                column += piece.Variables[column] == decomposition.ColumnOf[entry] ? 0 : 1;
                var row = decomposition.A.RowIndices[entry] - piece.Rows[0];
                columns[column] += entriesOfA[entry] * new Triple(row == 0 ? 1 : 0, row == 1 ? 1 : 0, row == 2 ? 1 : 0);
            }
        }
    }

    public override void WriteIdentity(double* e)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            Write(e, cone, Identity(_shifts[cone]));
        }
    }

    public override bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            if (Scaling.At(Read(s, cone), Read(z, cone), _shifts[cone]) is not { } scaling)
            {
                return false;
            }

            _scalings[cone] = scaling;
            Write(lambda, cone, scaling.Local.Times(Centre));
        }

        return true;
    }

    public override void Scale(double* v, double* result)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            Write(result, cone, _scalings[cone].Times(Read(v, cone)));
        }
    }

    public override void ScaleTransposed(double* v, double* result)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            Write(result, cone, _scalings[cone].TransposedTimes(Read(v, cone)));
        }
    }

    /// <summary>F'·result = −target·∇f + ∇³f[Δs, ∇²f⁻¹Δz]/2, which is the usual formula where there is a Jordan product.</summary>
    public override void Correct(double target, double* ds, double* dz, double* result)
    {
        for (var cone = 0; cone < _count; cone++)
        {
            var (frame, local) = (_scalings[cone].Frame, _scalings[cone].Local);
            var inverse = local.InverseTransposed;
            var (a, b) = (inverse.TransposedTimes(Read(ds, cone)), local.TransposedTimes(Read(dz, cone)));
            Write(result, cone, inverse.Times(target * Centre + 0.5 * Triple.Of(c => frame.Third(a, b, c))));
        }
    }

    public override double MaxStep(double* ds, double* dz, double limit, double precision)
    {
        for (var cone = 0; cone < _count && limit > 0; cone++)
        {
            ref readonly var scaling = ref _scalings[cone];
            var (alongS, alongZ) = (scaling.InverseTimes(Read(ds, cone)), scaling.TransposedTimes(Read(dz, cone)));
            var allowed = Math.Max(Neighbourhood, 2 * Imbalance(scaling.S, scaling.Z, _shifts[cone]));
            var search = new StepSearch(limit, precision);
            while (search.Continues(Imbalance(scaling.S + search.Trial * alongS, scaling.Z + search.Trial * alongZ, _shifts[cone]) <= allowed))
            {
            }

            limit = search.Inside;
        }

        return limit;
    }

    public override void AddSchur(double* schur, bool careful)
    {
        var slot = _slots;
        for (var cone = 0; cone < _count; cone++)
        {
            for (var j = 0; j < _columns[cone].Length; j++)
            {
                _scaledColumns[j] = _scalings[cone].Times(_columns[cone][j]);
                for (var i = 0; i <= j; i++)
                {
                    schur[*slot++] += _scaledColumns[i].Dot(_scaledColumns[j]);
                }
            }
        }
    }

    /// <summary>μ·μ̃, which is 1 on the central path and infinite outside the cones.</summary>
    private static double Imbalance(Triple s, Triple z, double shift) => new ExponentialFrame(s, shift) is { IsInside: true } frame && DualRoom(z, shift) > 0
        ? frame.DualToLocal(z).Dot(Centre) * frame.Shadow(z).Dot(Centre) / 9
        : double.PositiveInfinity;

    private Triple Read(double* v, int cone) => new(v[cone], v[_count + cone], v[2 * _count + cone]);

    private void Write(double* v, int cone, Triple value) => (v[cone], v[_count + cone], v[2 * _count + cone]) = value;

    /// <summary>F = Local·R at a pair of points.</summary>
    private readonly record struct Scaling(Triple S, Triple Z, ExponentialFrame Frame, TripleMap Local)
    {
        /// <summary>Null unless both points lie inside their cones.</summary>
        public static Scaling? At(Triple s, Triple z, double shift)
        {
            if (new ExponentialFrame(s, shift) is not { IsInside: true } frame || !(DualRoom(z, shift) > 0))
            {
                return null;
            }

            var local = frame.DualToLocal(z);
            var mu = local.Dot(Centre) / 3;
            var (deltaS, deltaZ) = (Centre - mu * frame.Shadow(z), local - mu * Centre);
            var (curvature, normal) = (deltaS.Dot(deltaZ), Centre.Cross(deltaS));
            var (second, third) = curvature > Central * mu
                ? (1 / Math.Sqrt(curvature) * deltaZ, Math.Sqrt(mu / normal.Dot(normal)) * normal)
                : (Math.Sqrt(mu / 3) * new Triple(Sqrt2, -1, 0), new Triple(0, 0, Math.Sqrt(mu)));
            return mu > 0 ? new(s, z, frame, new(1 / Math.Sqrt(3 * mu) * local, second, third)) : null;
        }

        public Triple Times(Triple v) => Local.Times(Frame.ToLocal(v));

        public Triple TransposedTimes(Triple v) => Frame.DualFromLocal(Local.TransposedTimes(v));

        public Triple InverseTimes(Triple v) => Frame.FromLocal(Local.InverseTransposed.TransposedTimes(v));
    }
}
