using System.Runtime.InteropServices;

namespace PdRci.Conic.Direct;

/// <summary>Products X·V·S⁻¹ of a dense X and of a V with the pattern of the slack S. Each factor goes by strips where it is sparse, and by the dense kernel where it is not.</summary>
internal sealed unsafe class SlackProducts
{
    private const int Height = SparseLines.Height, StripRows = Height * Width;

    /// <summary>How many times as long a multiplication takes in a strip as in the dense kernel.</summary>
    private const double StripCost = 3;

    private readonly int _side;
    private readonly List<(int Row, int Column)> _cells;
    private readonly SparseLines _first, _second;
    private readonly Arena _arena;
    private readonly Team _team;

    /// <summary>Two strips for each thread.</summary>
    private readonly List<nint> _strips = [];

    public SlackProducts(int side, List<(int Row, int Column)> cells, Arena arena, Team team)
    {
        (_side, _cells, _arena, _team) = (side, cells, arena, team);
        (Factor, Inverse, Result) = (new(side, cells, arena, team), new(side, arena, team), new(side, arena, team));
        (_first, _second) = (NewLines(), NewLines());

        SparseLines NewLines()
        {
            var lines = new SparseLines(side, 2 * cells.Count, arena);
            foreach (var (row, column) in cells)
            {
                lines.Reserve(row);
                lines.Reserve(column);
            }

            lines.Close();
            return lines;
        }
    }

    public SlackFactor Factor { get; }

    /// <summary>S⁻¹, as of the last <see cref="Invert"/>.</summary>
    public SquareMatrix Inverse { get; }

    public SquareMatrix Result { get; }

    private SquareMatrix Spare => field ??= new(_side, _arena, _team);

    public SquareMatrix Invert()
    {
        ByStrips(Inverse, solves: true, []);
        return Inverse;
    }

    /// <summary>Sets the result to (X·U + Y·V)·S⁻¹, where Y may be null.</summary>
    public void Set(SquareMatrix x, double* u, SquareMatrix? y, double* v)
    {
        var (inU, inV) = (CountEntries(u), y is null ? 0 : CountEntries(v));
        if (inU + inV == 0)
        {
            Result.Clear();
            return;
        }

        var solves = IsSparse(2 * Factor.Count);
        if (solves || IsSparse(Math.Max(inU, inV)))
        {
            ByStrips(solves ? Result : Spare, solves, [.. inU > 0 ? new[] { (x, Load(_first, u)) } : [], .. inV > 0 ? new[] { (y!, Load(_second, v)) } : []]);
        }
        else
        {
            Spare.Clear();
            if (inU > 0)
            {
                Spare.AddProduct(x, Scatter(u));
            }

            if (inV > 0)
            {
                Spare.AddProduct(y!, Scatter(v));
            }
        }

        if (!solves)
        {
            Result.SetProduct(Spare, Inverse);
        }
    }

    /// <summary>The slack and a direction of it.</summary>
    public Pencil Along(double* direction) => IsSparse(_cells.Count) ? new(Load(_first, direction), null, Factor, _side) : new(null, Scatter(direction), Factor, _side);

    private bool IsSparse(int entries) => StripCost * entries < (double)_side * _side;

    [MethodImpl(Kernel)]
    private SparseLines Load(SparseLines lines, double* values)
    {
        lines.Clear();
        for (var cell = 0; cell < _cells.Count; cell++)
        {
            var (row, column) = _cells[cell];
            lines.Add(row, column, values[cell]);
            lines.Add(column, row, row == column ? 0 : values[cell]);
        }

        return lines;
    }

    /// <summary>Of both triangles, with the diagonal twice.</summary>
    private int CountEntries(double* values) => 2 * (_cells.Count - new ReadOnlySpan<double>(values, _cells.Count).Count(0.0));

    /// <summary>Borrows the result's memory.</summary>
    [MethodImpl(Kernel)]
    private SquareMatrix Scatter(double* values)
    {
        Result.Clear();
        var entries = Result.Entries;
        nint stride = Result.Stride;
        foreach (var (row, column) in CollectionsMarshal.AsSpan(_cells))
        {
            entries[row * stride + column] = entries[column * stride + row] = *values++;
        }

        return Result;
    }

    /// <summary>The sum of the terms, or I if there are none, and that times S⁻¹ if it solves.</summary>
    private void ByStrips(SquareMatrix target, bool solves, List<(SquareMatrix Dense, SparseLines Sparse)> terms)
    {
        var (count, cycles) = ((_side + StripRows - 1) / StripRows, _side * (_side + (solves ? 2.0 * Factor.Count : 0) + terms.Sum(term => term.Sparse.Count)) / Width);
        var threads = _team.IsWorthSharing(cycles) ? _team.Threads : 1;
        _team.Spend(cycles);
        while (_strips.Count < threads)
        {
            _strips.Add((nint)_arena.Vectors(2L * Height * _side));
        }

        if (threads > 1)
        {
            _team.For(count, (strip, worker) => FillStrip(strip * StripRows, (Lanes*)_strips[worker], target, solves, terms));
            return;
        }

        for (var strip = 0; strip < count; strip++)
        {
            FillStrip(strip * StripRows, (Lanes*)_strips[0], target, solves, terms);
        }
    }

    [MethodImpl(Kernel)]
    private void FillStrip(int top, Lanes* strip, SquareMatrix target, bool solves, List<(SquareMatrix Dense, SparseLines Sparse)> terms)
    {
        var source = strip + (nint)Height * _side;
        nint height = Math.Min(Height, (Padded(_side) - top) / Width);
        Vectors.Clear((double*)strip, StripRows * _side);
        for (var i = top; terms.Count == 0 && i < Math.Min(_side, top + StripRows); i++)
        {
            ((double*)strip)[(nint)i * StripRows + i - top] = 1;
        }

        foreach (var (dense, sparse) in terms)
        {
            for (nint j = 0; j < _side; j++)
            {
                for (nint i = 0; i < height; i++)
                {
                    source[j * Height + i] = At(dense.Column(j) + top + i * Width);
                }
            }

            for (var j = 0; j < _side; j++)
            {
                sparse.AddProduct(j, 1, source, strip, 1);
            }
        }

        if (solves)
        {
            Factor.Solve(strip);
        }

        for (nint j = 0; j < _side; j++)
        {
            for (nint i = 0; i < height; i++)
            {
                At(target.Column(j) + top + i * Width) = strip[j * Height + i];
            }
        }
    }

    internal readonly struct Pencil(SparseLines? sparse, SquareMatrix? dense, SlackFactor factor, int side) : IPencil
    {
        [MethodImpl(Kernel)]
        public void Multiply(double* v, double* result)
        {
            for (var j = 0; j < side; j++)
            {
                result[j] = sparse?.Dot(j, v) ?? Vectors.Dot(dense!.Column(j), v, side);
            }
        }

        public void Solve(double* v) => factor.Solve(v);
    }
}
