using PdRci.Conic.Analysis;

namespace PdRci.Conic.Cones;

/// <summary>The entries ⟨Aᵢ, V·Aⱼ·W⟩ of one large block, by the cheaper of two formulas for each variable j.</summary>
internal sealed unsafe class LargeSchur(SchurPlan plan, int side, Arena arena, Team team)
{
    private readonly int _side = side;
    private readonly List<Scratch> _scratch = [];

    /// <summary>How many of the first variables have one term each, which in a relaxation is nearly all.</summary>
    private readonly int _singles = Enumerable.Range(1, plan.Variables).TakeWhile(count => plan.TermStarts[count] == count).Count();
    private int* _slots;

    private SchurPlan Plan { get; } = plan;

    public void Add(Weights w, int* slots, double* schur)
    {
        _slots = slots;
        var shared = team.IsWorthSharing((double)Plan.Variables * (Plan.Terms + Plan.Cells));
        while (_scratch.Count < (shared ? Math.Min(team.Threads, Plan.Variables) : 1))
        {
            _scratch.Add(new Scratch(new(_side, arena, team), new(_side, arena, team), new(_side, arena, team), (nint)arena.Doubles(Plan.Cells)));
        }

        if (shared)
        {
            Share(w, schur);
        }
        else
        {
            AddColumns(0, Plan.Variables, w, _scratch[0], schur);
        }
    }

    /// <summary>Neighbouring variables write to the same cache lines, so each thread takes a run of them.</summary>
    private void Share(Weights w, double* schur)
    {
        const int Run = 32;
        team.For((Plan.Variables + Run - 1) / Run, (index, worker) =>
            AddColumns(index * Run, Math.Min(Plan.Variables, (index + 1) * Run), w, _scratch[worker], schur));
    }

    private void AddColumns(int first, int end, Weights w, Scratch scratch, double* schur)
    {
        for (var j = first; j < end; j++)
        {
            team.Spend(Plan.TermStarts[j + 1] + Plan.CellsNeeded[j] + _side);
            AddColumn(j, w, scratch, schur);
        }
    }

    [MethodImpl(Kernel)]
    private void AddColumn(int j, Weights w, Scratch scratch, double* schur)
    {
        var cells = (double*)scratch.Cells;
        var (needed, isSymmetric) = (Plan.CellsNeeded[j], w.V == w.W);
        Vectors.Clear(cells, needed);
        var rank = Factorise(j, w.V, w.W, scratch, 0);
        if (!isSymmetric && 2 * rank > _side)
        {
            AddCells(rank, scratch, needed);
            rank = 0;
        }

        AddCells(isSymmetric ? rank : Factorise(j, w.W, w.V, scratch, rank), scratch, needed);
        if (w.Root is var (g, transposed) && HasCancelled(j, w.W, cells))
        {
            FillCellsInTwoStages(j, g, transposed, scratch, needed);
        }

        var weight = isSymmetric ? 2.0 : 1.0;
        int* slots = _slots + Triangle(j), ends = Plan.TermStarts + 1, termCells = Plan.TermCells;
        var values = Plan.Values;
        nint term = 0;
        for (nint end = Math.Min(_singles, j + 1); term < end; term++)
        {
            schur[slots[term]] += weight * (values[term] * cells[termCells[term]]);
        }

        for (var i = term; i <= j; i++)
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

            schur[slots[i]] += weight * (even + odd);
        }
    }

    [MethodImpl(Inline)]
    private void AddCells(int rank, Scratch scratch, int needed)
    {
        if (2.0 * rank * needed < _side * _side * (0.3 + rank / 14.0) + 2.0 * needed)
        {
            AddCellsOneByOne(scratch, rank, needed);
        }
        else
        {
            scratch.Product.SetOuterProduct(scratch.X, scratch.Y, rank);
            AddCellsFromProduct(scratch, 1, needed);
        }
    }

    /// <summary>With Aⱼ = Σ (e·v' + v·e'), appends the V·e to the first columns of X and the W·v to those of Y, and returns how many they have now. For V = W, X·Y' + Y·X' is W·Aⱼ·W.</summary>
    [MethodImpl(Kernel)]
    private int Factorise(int j, SquareMatrix v, SquareMatrix w, Scratch scratch, int rank)
    {
        int* pivots = Plan.TermPivots, others = Plan.TermOthers;
        double* values = Plan.Values, entries = w.Entries;
        nint side = _side, stride = w.Stride;
        for (int first = Plan.TermStarts[j], end; first < Plan.TermStarts[j + 1]; first = end, rank++)
        {
            end = Plan.EndOfVector(first, j);
            double* x = scratch.X.Column(rank), y = scratch.Y.Column(rank), pivot = v.Column(pivots[first]);
            for (nint i = 0; i < side; i += Width)
            {
                var sum = Lanes.Zero;
                for (nint term = first; term < end; term++)
                {
                    sum = Fma(Splat(values[term]), At(entries + others[term] * stride + i), sum);
                }

                At(x + i) = At(pivot + i);
                At(y + i) = sum;
            }
        }

        return rank;
    }

    [MethodImpl(Kernel)]
    private void AddCellsOneByOne(Scratch scratch, int rank, int needed)
    {
        int* rows = Plan.CellRows, columns = Plan.CellColumns;
        var cells = (double*)scratch.Cells;
        for (var r = 0; r + 1 < rank; r += 2)
        {
            double* x = scratch.X.Column(r), y = scratch.Y.Column(r), nextX = scratch.X.Column(r + 1), nextY = scratch.Y.Column(r + 1);
            for (nint cell = 0; cell < needed; cell++)
            {
                nint row = rows[cell], column = columns[cell];
                cells[cell] += x[row] * y[column] + y[row] * x[column] + (nextX[row] * nextY[column] + nextY[row] * nextX[column]);
            }
        }

        if (rank % 2 == 1)
        {
            double* x = scratch.X.Column(rank - 1), y = scratch.Y.Column(rank - 1);
            for (nint cell = 0; cell < needed; cell++)
            {
                cells[cell] += x[rows[cell]] * y[columns[cell]] + y[rows[cell]] * x[columns[cell]];
            }
        }
    }

    /// <summary>Compares ⟨Aⱼ, W·Aⱼ·W⟩ with what its terms would give one at a time.</summary>
    [MethodImpl(Kernel)]
    private bool HasCancelled(int j, SquareMatrix w, double* cells)
    {
        double diagonal = 0, squares = 0;
        for (var term = Plan.TermStarts[j]; term < Plan.TermStarts[j + 1]; term++)
        {
            var (value, pivot, other) = (Plan.Values[term], Plan.TermPivots[term], Plan.TermOthers[term]);
            diagonal += value * cells[Plan.TermCells[term]];
            squares += value * value * w.Column(pivot)[pivot] * w.Column(other)[other];
        }

        return squares > ConeBlock.HarmlessCancellation * diagonal;
    }

    /// <summary>Forms W·Aⱼ·W as G·(G'·Aⱼ·G)·G'.</summary>
    private void FillCellsInTwoStages(int j, SquareMatrix g, SquareMatrix gTransposed, Scratch scratch, int needed)
    {
        var (x, y, product, _) = scratch;
        product.SetOuterProduct(x, y, Factorise(j, gTransposed, gTransposed, scratch, 0));
        x.SetTranspose(product);
        Vectors.Add(x.Entries, 1, product.Entries, x.Stride * _side);
        y.SetProduct(x, gTransposed);
        product.SetProduct(g, y);
        Vectors.Clear((double*)scratch.Cells, needed);
        AddCellsFromProduct(scratch, 0.5, needed);
    }

    [MethodImpl(Kernel)]
    private void AddCellsFromProduct(Scratch scratch, double weight, int needed)
    {
        int* rows = Plan.CellRows, columns = Plan.CellColumns;
        double* cells = (double*)scratch.Cells, product = scratch.Product.Entries;
        nint stride = scratch.Product.Stride;
        for (nint cell = 0; cell < needed; cell++)
        {
            cells[cell] += weight * (product[rows[cell] + columns[cell] * stride] + product[columns[cell] + rows[cell] * stride]);
        }
    }

    /// <summary>If V = W = G·G' and G is given, variables whose terms cancel are done again with it.</summary>
    public sealed record Weights(SquareMatrix V, SquareMatrix W, (SquareMatrix G, SquareMatrix Transposed)? Root = null);

    private sealed record Scratch(SquareMatrix X, SquareMatrix Y, SquareMatrix Product, nint Cells);
}
