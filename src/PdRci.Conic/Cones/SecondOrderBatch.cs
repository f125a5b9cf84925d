using PdRci.Conic.Analysis;

namespace PdRci.Conic.Cones;

/// <summary>Second-order cones. F = η·B(w), where B(w) is the hyperbolic rotation that takes e to w, and F² = η²(2ww' − J).</summary>
/// <remarks>Zeros pad a shorter cone exactly. An empty lane acts as s = z = e, with η = 0.</remarks>
internal sealed unsafe class SecondOrderBatch(int offset, List<Piece> pieces, Decomposition decomposition, Arena arena)
    : Batch(offset, pieces, decomposition, arena)
{
    private readonly Lanes* _w = arena.Vectors(pieces[0].Size);
    private readonly Lanes* _lambda = arena.Vectors(pieces[0].Size);
    private readonly Lanes* _cells = arena.Vectors(pieces[0].Size);
    private Lanes _eta;

    /// <summary>λ'Jλ.</summary>
    private Lanes _determinant;

    public override void WriteIdentity(double* e) => new Span<double>(e, Plan.Cliques.Length).Fill(1);

    [MethodImpl(Kernel)]
    public override bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        Lanes* sv = (Lanes*)s, zv = (Lanes*)z;
        var padding = Vector512.AndNot(Lanes.One, Has(0));
        Lanes s0 = sv[0] + padding, z0 = zv[0] + padding;
        Lanes sTail = Vector512.Sqrt(TailDot(sv, sv)), zTail = Vector512.Sqrt(TailDot(zv, zv));
        if (!Vector512.GreaterThanAll(s0, sTail) || !Vector512.GreaterThanAll(z0, zTail))
        {
            return false;
        }

        Lanes sNorm = Vector512.Sqrt((s0 - sTail) * (s0 + sTail)), zNorm = Vector512.Sqrt((z0 - zTail) * (z0 + zTail));
        Lanes sInverse = Lanes.One / sNorm, zInverse = Lanes.One / zNorm;
        var gamma = Vector512.Sqrt(Fma(Fma(s0, z0, TailDot(sv, zv)), sInverse * zInverse, Lanes.One) * 0.5);
        var half = Splat(0.5) / gamma;
        (s0, z0) = (s0 * sInverse, z0 * zInverse);
        _determinant = sNorm * zNorm;
        _eta = Vector512.Sqrt(zNorm * sInverse) & Has(0);
        var size = Vector512.Sqrt(_determinant);
        var share = size / (s0 + z0 + gamma + gamma);
        _w[0] = (s0 + z0) * half;
        _lambda[0] = gamma * size;
        At(lambda) = _lambda[0] & Has(0);
        for (nint i = 1; i < Size; i++)
        {
            Lanes si = sv[i] * sInverse, zi = zv[i] * zInverse;
            _w[i] = (zi - si) * half;
            ((Lanes*)lambda)[i] = _lambda[i] = Fma(gamma + z0, si, (gamma + s0) * zi) * share;
        }

        return true;
    }

    [MethodImpl(Kernel)]
    public override void Scale(double* v, double* result)
    {
        Lanes* x = (Lanes*)v, y = (Lanes*)result;
        var tail = TailDot(_w, x);
        var along = x[0] + tail / (Lanes.One + _w[0]);
        y[0] = _eta * Fma(_w[0], x[0], tail);
        for (nint i = 1; i < Size; i++)
        {
            y[i] = _eta * Fma(along, _w[i], x[i]);
        }
    }

    public override void ScaleTransposed(double* v, double* result) => Scale(v, result);

    [MethodImpl(Kernel)]
    public override void Correct(double target, double* ds, double* dz, double* result)
    {
        Lanes* a = (Lanes*)ds, b = (Lanes*)dz, y = (Lanes*)result;
        var head = (Splat(target) & Has(0)) - Fma(a[0], b[0], TailDot(a, b));
        for (nint i = 1; i < Size; i++)
        {
            y[i] = -Fma(a[0], b[i], b[0] * a[i]);
        }

        y[0] = (_lambda[0] * head - TailDot(_lambda, y)) / _determinant;
        var inverse = Lanes.One / _lambda[0];
        for (nint i = 1; i < Size; i++)
        {
            y[i] = (y[i] - y[0] * _lambda[i]) * inverse;
        }
    }

    /// <summary>Rotates λ onto the axis, where the smaller eigenvalue of d is its head less the length of its tail.</summary>
    [MethodImpl(Kernel)]
    protected override double MaxStep(double* d, double limit, double precision)
    {
        var x = (Lanes*)d;
        var size = Vector512.Sqrt(_determinant);
        var head = (_lambda[0] * x[0] - TailDot(_lambda, x)) / size;
        var along = (head + x[0]) / (_lambda[0] + size);
        var squares = Lanes.Zero;
        for (nint i = 1; i < Size; i++)
        {
            var entry = x[i] - along * _lambda[i];
            squares = Fma(entry, entry, squares);
        }

        return 1 / Math.Max(1 / limit, Vectors.LargestLane((Vector512.Sqrt(squares) - head) / size));
    }

    [MethodImpl(Kernel)]
    public override void AddSchur(double* schur, bool careful)
    {
        var plan = Plan;
        var buffer = stackalloc Lanes[(int)Queue.Capacity + 1];
        var queue = new Queue(Aligned(buffer), schur);
        var values = (Lanes*)plan.Values;
        var weight = _eta * _eta;
        for (var j = 0; j < plan.Variables; j++)
        {
            var product = Lanes.Zero;
            for (var term = plan.TermStarts[j]; term < plan.TermStarts[j + 1]; term++)
            {
                product = Fma(values[term], _w[plan.TermOthers[term]], product);
            }

            product *= weight + weight;
            for (var cell = 0; cell < plan.CellsNeeded[j]; cell++)
            {
                _cells[cell] = product * _w[plan.CellColumns[cell]];
            }

            for (var term = plan.TermStarts[j]; term < plan.TermStarts[j + 1]; term++)
            {
                _cells[plan.TermCells[term]] += values[term] * (plan.TermOthers[term] == 0 ? -weight : weight);
            }

            AddSchurColumn(j, _cells, ref queue);
        }
    }

    [MethodImpl(Inline)]
    private Lanes TailDot(Lanes* x, Lanes* y) => LaneMatrices.Dot(x + 1, y + 1, Size - 1);
}
