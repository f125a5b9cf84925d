using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>The entries ⟨Aᵢ, W·Aⱼ·W⟩ of one large block, by the cheaper of two formulas for each variable j.</summary>
internal sealed unsafe class LargeSchur(SchurPlan plan, int side, Arena arena, Team team)
{
    private readonly List<Scratch> _scratch = [];
    private int* _slots;

    public SchurPlan Plan { get; } = plan;

    public void Bind(FactorPattern pattern, Arena arena) => pattern.WriteSlots(Plan.Cliques[0], _slots = arena.Integers(Triangle(Plan.Variables)));

    public void Add(SquareMatrix w, double* schur)
    {
        var shared = team.IsWorthSharing((double)Plan.Variables * (Plan.Terms + Plan.Cells));
        while (_scratch.Count < (shared ? Math.Min(team.Threads, Plan.Variables) : 1))
        {
            _scratch.Add(new Scratch(new(side, arena, team), new(side, arena, team), new(side, arena, team), (nint)arena.Doubles(Plan.Cells)));
        }

        if (shared)
        {
            Share(w, schur);
            return;
        }

        for (var j = 0; j < Plan.Variables; j++)
        {
            AddColumn(j, w, _scratch[0], schur);
        }
    }

    private void Share(SquareMatrix w, double* schur) => team.For(Plan.Variables, (j, worker) => AddColumn(j, w, _scratch[worker], schur));

    [MethodImpl(Kernel)]
    private void AddColumn(int j, SquareMatrix w, Scratch scratch, double* schur)
    {
        var rank = Factorise(j, w, scratch);
        var cells = (double*)scratch.Cells;
        var needed = Plan.CellsNeeded[j];
        if (2.0 * rank * needed < side * side * (0.3 + rank / 14.0) + 2.0 * needed)
        {
            FillCellsOneByOne(scratch, rank, needed);
        }
        else
        {
            FillCellsFromProduct(scratch, rank, needed);
        }

        int* slots = _slots + Triangle(j), ends = Plan.TermStarts + 1, termCells = Plan.TermCells;
        var values = Plan.Values;
        nint term = 0;
        for (nint i = 0; i <= j; i++)
        {
            double even = 0, odd = 0;
            nint end = ends[i];
            for (; term + 1 < end; term += 2)
            {
                even += values[term] * cells[termCells[term]];
                odd += values[term + 1] * cells[termCells[term + 1]];
            }

            if (term < end)
            {
                even += values[term] * cells[termCells[term++]];
            }

            schur[slots[i]] += 2 * (even + odd);
        }
    }

    /// <summary>Writes W·Aⱼ·W as X·Y' + Y·X', and returns the number of columns of each.</summary>
    [MethodImpl(Kernel)]
    private int Factorise(int j, SquareMatrix w, Scratch scratch)
    {
        var rank = 0;
        for (int term = Plan.TermStarts[j], end = Plan.TermStarts[j + 1]; term < end; rank++)
        {
            var pivot = Plan.TermPivots[term];
            var y = scratch.Y.Column(rank);
            Vectors.Copy(w.Column(pivot), scratch.X.Column(rank), side);
            Vectors.Clear(y, side);
            for (; term < end && Plan.TermPivots[term] == pivot; term++)
            {
                var column = w.Column(Plan.TermOthers[term]);
                var value = Splat(Plan.Values[term]);
                for (nint i = 0; i < side; i += Width)
                {
                    At(y + i) = Fma(value, At(column + i), At(y + i));
                }
            }
        }

        return rank;
    }

    [MethodImpl(Kernel)]
    private void FillCellsOneByOne(Scratch scratch, int rank, int needed)
    {
        int* rows = Plan.CellRows, columns = Plan.CellColumns;
        var cells = (double*)scratch.Cells;
        Vectors.Clear(cells, needed);
        for (var r = 0; r < rank; r++)
        {
            double* x = scratch.X.Column(r), y = scratch.Y.Column(r);
            for (nint cell = 0; cell < needed; cell++)
            {
                cells[cell] += x[rows[cell]] * y[columns[cell]] + y[rows[cell]] * x[columns[cell]];
            }
        }
    }

    [MethodImpl(Kernel)]
    private void FillCellsFromProduct(Scratch scratch, int rank, int needed)
    {
        scratch.Product.SetOuterProduct(scratch.X, scratch.Y, rank);
        int* rows = Plan.CellRows, columns = Plan.CellColumns;
        double* cells = (double*)scratch.Cells, product = scratch.Product.Entries;
        nint stride = scratch.Product.Stride;
        for (nint cell = 0; cell < needed; cell++)
        {
            cells[cell] = product[rows[cell] + columns[cell] * stride] + product[columns[cell] + rows[cell] * stride];
        }
    }

    private sealed record Scratch(SquareMatrix X, SquareMatrix Y, SquareMatrix Product, nint Cells);
}
