using PdRci.Conic.Analysis;

namespace PdRci.Conic.Cones;

/// <summary>Small semidefinite cones. F·V = G'·V·G, where G'·S·G = Λ is diagonal and G·Λ·G' = Z.</summary>
/// <remarks>The padding of a smaller matrix acts as an identity block in S and Z, and as zero in G.</remarks>
internal sealed unsafe class SemidefiniteBatch(int offset, List<Piece> pieces, Decomposition decomposition, Arena arena)
    : Batch(offset, pieces, decomposition, arena)
{
    private readonly Lanes* _g = arena.Vectors(pieces[0].Size * pieces[0].Size);
    private readonly Lanes* _lambda = arena.Vectors(pieces[0].Size);

    [MethodImpl(Kernel)]
    public override void WriteIdentity(double* e)
    {
        for (var j = 0; j < Size; j++)
        {
            ((Lanes*)e)[Triangle(j) + j] = Lanes.One & Has(j);
        }
    }

    /// <summary>With S = Rs'·Rs, Z = Rz'·Rz and Rz·Rs' = U·Λ·V', the scaling is G = Rz'·U·Λ^(−1/2).</summary>
    [MethodImpl(Kernel)]
    public override bool TryUpdateScaling(double* s, double* z, double* lambda)
    {
        var n = Size;
        var buffer = stackalloc Lanes[(int)(3 * n * n + 1)];
        Lanes* rs = Aligned(buffer), rz = rs + n * n, b = rz + n * n, g = _g;
        LaneMatrices.Unpack((Lanes*)s, rs, n);
        LaneMatrices.Unpack((Lanes*)z, rz, n);
        for (nint j = 0; j < n; j++)
        {
            var padding = Vector512.AndNot(Lanes.One, Has(j));
            rs[j + j * n] += padding;
            rz[j + j * n] += padding;
        }

        if (!LaneMatrices.TryCholesky(rs, n) || !LaneMatrices.TryCholesky(rz, n))
        {
            return false;
        }

        for (nint j = 0; j < n; j++)
        {
            for (nint i = 0; i < n; i++)
            {
                var sum = Lanes.Zero;
                for (var column = Math.Max(i, j) * n; column < n * n; column += n)
                {
                    sum = Fma(rz[i + column], rs[j + column], sum);
                }

                b[i + j * n] = sum;
            }
        }

        LaneJacobi.Orthogonalise(b, _lambda, rs, n);
        for (nint j = 0; j < n; j++)
        {
            var value = _lambda[j] = Vector512.Sqrt(_lambda[j]);
            var factor = (Lanes.One / (value * Vector512.Sqrt(value))) & Has(j);
            ((Lanes*)lambda)[j * (j + 3) / 2] = value & Has(j);
            for (nint i = 0; i < n; i++)
            {
                g[i + j * n] = LaneMatrices.Dot(rz + i * n, b + j * n, i + 1) * factor;
            }
        }

        return true;
    }

    [MethodImpl(Kernel)]
    public override void Scale(double* v, double* result)
    {
        var buffer = stackalloc Lanes[(int)(Size * Size + Size + 1)];
        LaneMatrices.Congruence(_g, (Lanes*)v, (Lanes*)result, Aligned(buffer), Size);
    }

    [MethodImpl(Kernel)]
    public override void ScaleTransposed(double* v, double* result)
    {
        var buffer = stackalloc Lanes[(int)(2 * Size * Size + Size + 1)];
        var transposed = Aligned(buffer);
        Transpose(transposed);
        LaneMatrices.Congruence(transposed, (Lanes*)v, (Lanes*)result, transposed + Size * Size, Size);
    }

    [MethodImpl(Kernel)]
    public override void Correct(double target, double* ds, double* dz, double* result)
    {
        var n = Size;
        var buffer = stackalloc Lanes[(int)(2 * n * n + 2 * n + 1)];
        Lanes* left = Aligned(buffer), right = left + n * n, upper = right + n * n, lower = upper + n, entry = (Lanes*)result;
        LaneMatrices.Unpack((Lanes*)ds, left, n);
        LaneMatrices.Unpack((Lanes*)dz, right, n);
        for (nint j = 0; j < n; j++)
        {
            LaneMatrices.ColumnProducts(left, right + j * n, upper, j + 1, n);
            LaneMatrices.ColumnProducts(right, left + j * n, lower, j, n);
            for (nint i = 0; i < j; i++)
            {
                *entry++ = (upper[i] + lower[i]) * -Sqrt2 / (_lambda[i] + _lambda[j]);
            }

            *entry++ = ((Splat(target) - upper[j]) / _lambda[j]) & Has(j);
        }
    }

    [MethodImpl(Kernel)]
    protected override double MaxStep(double* d, double limit, double precision)
    {
        var buffer = stackalloc Lanes[Triangle((int)Size) + 1];
        var search = new StepSearch(limit, precision);
        while (search.Continues(LaneMatrices.IsPositiveDefinite(_lambda, search.Trial, (Lanes*)d, Aligned(buffer), Size)))
        {
        }

        return search.Inside;
    }

    [MethodImpl(Kernel)]
    public override void AddSchur(double* schur, bool careful)
    {
        var (n, plan) = (Size, Plan);
        var buffer = stackalloc Lanes[(int)(2 * n * n + n + Queue.Capacity + 1)];
        Lanes* w = Aligned(buffer), cells = w + n * n, y = cells + n * n;
        var queue = new Queue(y + n, schur);
        Transpose(cells);
        for (nint j = 0; j < n; j++)
        {
            LaneMatrices.ColumnProducts(cells, cells + j * n, w + j * n, j + 1, n);
            for (nint i = 0; i < j; i++)
            {
                w[j + i * n] = w[i + j * n];
            }
        }

        int* rows = plan.CellRows, columns = plan.CellColumns, pivots = plan.TermPivots, others = plan.TermOthers;
        var values = (Lanes*)plan.Values;
        nint term = 0;
        for (var j = 0; j < plan.Variables; j++)
        {
            nint needed = plan.CellsNeeded[j], end = plan.TermStarts[j + 1];
            for (var kept = Lanes.Zero; term < end; kept = Lanes.AllBitsSet)
            {
                // y = 2·W·vᵣ, the 2 being that of ⟨Aᵢ, U⟩ = 2·Σ term·cell.
                var pivot = pivots[term];
                for (var started = Lanes.Zero; term < end && pivots[term] == pivot; term++, started = Lanes.AllBitsSet)
                {
                    var value = values[term] + values[term];
                    var column = w + others[term] * n;
                    for (nint i = 0; i < n; i++)
                    {
                        y[i] = Fma(value, column[i], y[i] & started);
                    }
                }

                var x = w + pivot * n;
                for (nint cell = 0; cell < needed; cell++)
                {
                    nint row = rows[cell], column = columns[cell];
                    cells[cell] = Fma(x[row], y[column], Fma(y[row], x[column], cells[cell] & kept));
                }
            }

            if (careful && HasCancelled(j, w, cells))
            {
                FillCellsInTwoStages(j, cells);
            }

            AddSchurColumn(j, cells, ref queue);
        }
    }

    /// <summary>Compares ⟨Aⱼ, W·Aⱼ·W⟩ with what its terms would give one at a time.</summary>
    [MethodImpl(Inline)]
    private bool HasCancelled(int j, Lanes* w, Lanes* cells)
    {
        Lanes diagonal = default, squares = default;
        for (var term = Plan.TermStarts[j]; term < Plan.TermStarts[j + 1]; term++)
        {
            var value = ((Lanes*)Plan.Values)[term];
            diagonal = Fma(value, cells[Plan.TermCells[term]], diagonal);
            squares = Fma(value * w[Plan.TermPivots[term] * (Size + 1)], value * w[Plan.TermOthers[term] * (Size + 1)], squares);
        }

        return Vector512.GreaterThanAny(squares, diagonal * HarmlessCancellation);
    }

    /// <summary>Forms W·Aⱼ·W as G·(G'·Aⱼ·G)·G'.</summary>
    [MethodImpl(Kernel)]
    private void FillCellsInTwoStages(int j, Lanes* cells)
    {
        var length = Triangle((int)Size);
        var buffer = stackalloc Lanes[length + 1];
        var packed = Aligned(buffer);
        Vectors.Clear((double*)packed, length * Width);
        for (var term = Plan.TermStarts[j]; term < Plan.TermStarts[j + 1]; term++)
        {
            int row = Plan.CellRows[Plan.TermCells[term]], column = Plan.CellColumns[Plan.TermCells[term]];
            packed[Triangle(column) + row] = ((Lanes*)Plan.Values)[term] * (row == column ? 2 : Sqrt2);
        }

        Scale((double*)packed, (double*)packed);
        ScaleTransposed((double*)packed, (double*)packed);
        for (var cell = 0; cell < Plan.CellsNeeded[j]; cell++)
        {
            int row = Plan.CellRows[cell], column = Plan.CellColumns[cell];
            cells[cell] = packed[Triangle(column) + row] * (row == column ? 2 : Sqrt2);
        }
    }

    [MethodImpl(Inline)]
    private void Transpose(Lanes* transposed)
    {
        var n = Size;
        var g = _g;
        for (nint j = 0; j < n; j++)
        {
            for (nint i = 0; i < n; i++)
            {
                transposed[j + i * n] = *g++;
            }
        }
    }
}
