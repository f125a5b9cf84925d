using PdRci.Conic.Analysis;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Cones;

/// <summary>Inequalities that are full enough to be stored and multiplied as a dense matrix.</summary>
internal sealed unsafe class DenseInequalities : Inequalities
{
    private const int RowsAtOnce = 128;

    private readonly int[] _columns;
    private readonly int[] _localOf;
    private readonly int[] _columnOf;
    private readonly int _stride;
    private readonly Team _team;

    /// <summary>The rows, one after the other.</summary>
    private readonly double* _matrix;
    private readonly double* _weighted;
    private readonly double* _gram;
    private readonly double* _local;
    private int* _slots;

    public DenseInequalities(int offset, List<Piece> rows, int[] columns, Decomposition decomposition, Arena arena, Team team)
        : base(offset, rows.Count, arena)
    {
        (Rows, _columns, _columnOf, _team) = (rows, columns, decomposition.ColumnOf, team);
        _localOf = new int[decomposition.A.Columns];
        for (var local = 0; local < columns.Length; local++)
        {
            _localOf[columns[local]] = local;
        }

        _stride = Stride(columns.Length);
        _matrix = arena.Doubles((long)_stride * rows.Count);
        _weighted = arena.Doubles((long)_stride * Math.Min(RowsAtOnce, rows.Count));
        _gram = arena.Doubles((long)_stride * columns.Length);
        _local = arena.Doubles(_stride);
    }

    public List<Piece> Rows { get; }

    public static bool IsLong(Piece row) => row.Variables.Count > 4;

    /// <summary>The variables of the rows, if vector arithmetic on all of them beats scattering the nonzeros.</summary>
    public static int[]? ColumnsIfWorthwhile(List<Piece> rows, int variables)
    {
        var touched = new bool[variables];
        var sparseCost = 0.0;
        foreach (var row in rows)
        {
            sparseCost += row.Variables.Count * (row.Variables.Count + 12.0);
            foreach (var variable in row.Variables.AsSpan())
            {
                touched[variable] = true;
            }
        }

        var columns = Enumerable.Range(0, variables).Where(variable => touched[variable]).ToArray();
        var denseCost = columns.Length * (rows.Count * (columns.Length + 40.0) / 24 + columns.Length);
        return denseCost < sparseCost ? columns : null;
    }

    public override void AddCliques(List<ArraySegment<int>> cliques) => cliques.Add(_columns);

    public override void Bind(FactorPattern pattern, Arena arena) => pattern.WriteSlots(_columns, _slots = arena.Integers(Triangle(_columns.Length)));

    public override void Load(double* entriesOfA)
    {
        var values = _matrix;
        foreach (var row in Rows)
        {
            foreach (var entry in row.Entries.AsSpan())
            {
                values[_localOf[_columnOf[entry]]] = entriesOfA[entry];
            }

            values += _stride;
        }
    }

    /// <summary>y += α·A·x on the block's rows.</summary>
    [MethodImpl(Kernel)]
    public void AddProduct(double alpha, double* x, double* y)
    {
        double* local = _local, row = _matrix;
        nint width = _columns.Length, stride = _stride;
        for (var j = 0; j < _columns.Length; j++)
        {
            local[j] = alpha * x[_columns[j]];
        }

        for (var end = y + Count; y < end; y++, row += stride)
        {
            var sum = At(row) * At(local);
            for (nint j = Width; j < width; j += Width)
            {
                sum = Fma(At(row + j), At(local + j), sum);
            }

            *y += Vector512.Sum(sum);
        }
    }

    /// <summary>x += α·A'·z over the block's rows.</summary>
    public void AddTransposedProduct(double alpha, double* z, double* x)
    {
        Vectors.Clear(_local, _stride);
        for (var first = 0; first < Count; first += RowsAtOnce)
        {
            MatrixProduct.AddColumn(_local, _matrix + (nint)first * _stride, _stride, z + first, 1, _columns.Length, Math.Min(RowsAtOnce, Count - first));
        }

        for (var j = 0; j < _columns.Length; j++)
        {
            x[_columns[j]] += alpha * _local[j];
        }
    }

    [MethodImpl(Kernel)]
    public override void AddSchur(double* schur, bool careful)
    {
        var width = _columns.Length;
        Vectors.Clear(_gram, _stride * width);
        for (var first = 0; first < Count; first += RowsAtOnce)
        {
            var rows = _matrix + (nint)first * _stride;
            var product = MatrixProduct.Gram(_gram, _stride, 1, _weighted, _stride, width, width, Math.Min(RowsAtOnce, Count - first)) with { B = rows };
            for (nint i = 0, place = 0; i < product.Depth; i++)
            {
                var weight = Splat(Weights[first + i]);
                for (var end = place + _stride; place < end; place += Width)
                {
                    At(_weighted + place) = weight * At(rows + place);
                }
            }

            product.Run(_team);
        }

        var slot = _slots;
        for (nint i = 0; i < width; i++)
        {
            for (nint j = 0; j <= i; j++)
            {
                schur[*slot++] += _gram[i + j * _stride];
            }
        }
    }
}
