using PdRci.Conic.Analysis;

namespace PdRci.Conic.Scaling;

/// <summary>Ruiz's scaling of A, by factors that keep each cone: see <see cref="Units.NodesOf"/>.</summary>
/// <remarks>
/// It balances the root mean square of the nonzeros. Their maximum has many balanced scalings, of which poor units pick a
/// poor one, and their geometric mean follows entries that are mere round-off. b only keeps a row from being scaled up.
/// It stays near the units that it is given, which suits the method best when those are good.
/// </remarks>
internal sealed class Equilibration
{
    private const int MostPasses = 20;

    /// <summary>The method is indifferent to scale except at its start, so a rough balance is enough.</summary>
    private const double Balanced = 2;

    /// <summary>A pass that leaves this share of the imbalance is not worth another.</summary>
    private const double Stalled = 0.7;

    /// <summary>A row's factor is the product of those of two nodes. Node 0 takes the dropped rows.</summary>
    private readonly (int First, int Second)[] _nodesOf;
    private readonly Node[] _nodes;
    private readonly double[] _rowSquares;

    public Equilibration(Decomposition decomposition)
    {
        _nodesOf = new (int, int)[decomposition.A.Rows];
        var nodes = 1;
        foreach (var piece in decomposition.Pieces)
        {
            foreach (var row in piece.Rows)
            {
                var (i, j) = Units.NodesOf(piece.Kind, decomposition.PlaceInPiece[row]);
                _nodesOf[row] = (nodes + i, nodes + j);
            }

            nodes = _nodesOf[piece.Rows[^1]].Second + 1;
        }

        _nodes = new Node[nodes];
        foreach (var row in decomposition.A.RowIndices)
        {
            _nodes[_nodesOf[row].First].Entries++;
            _nodes[_nodesOf[row].Second].Entries++;
        }

        _rowSquares = new double[_nodesOf.Length];
        Rows = new double[_nodesOf.Length];
        Columns = new double[decomposition.A.Columns];
    }

    private double[] Rows { get; }

    private double[] Columns { get; }

    /// <summary>The result holds until the next fit.</summary>
    public Units Fit(ConicProblem problem)
    {
        foreach (ref var node in _nodes.AsSpan())
        {
            node.Factor = 1;
        }

        Array.Fill(Rows, 1);
        Array.Fill(Columns, 1);
        var last = double.PositiveInfinity;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var imbalance = Math.Max(BalanceColumns(problem.A), BalanceRows(problem.B));
            if (imbalance < Balanced || imbalance > Stalled * last)
            {
                break;
            }

            last = imbalance;
        }

        return new(problem, (Rows, Columns));
    }

    /// <summary>Also measures the rows. Returns the worst ratio between a column's size and 1.</summary>
    [MethodImpl(Kernel)]
    private double BalanceColumns(CompressedColumns a)
    {
        ReadOnlySpan<int> starts = a.ColumnStarts, rowIndices = a.RowIndices;
        var values = a.Values;
        double[] rows = Rows, rowSquares = _rowSquares;
        Array.Clear(rowSquares);
        var worst = 1.0;
        for (var column = 0; column < Columns.Length; column++)
        {
            double squares = 0, factor = Columns[column];
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                var row = rowIndices[entry];
                var scaled = values[entry] * rows[row] * factor;
                squares += scaled * scaled;
                rowSquares[row] += scaled * scaled;
            }

            if (squares > 0)
            {
                var size = Math.Sqrt(squares / (starts[column + 1] - starts[column]));
                Columns[column] /= Math.Sqrt(size);
                worst = double.MaxNative(worst, double.MaxNative(size, 1 / size));
            }
        }

        return worst;
    }

    [MethodImpl(Kernel)]
    private double BalanceRows(ReadOnlySpan<double> b)
    {
        var normaliser = Units.Normaliser(b, Rows);
        for (var row = 0; row < b.Length; row++)
        {
            var constant = Math.Abs(b[row]) * Rows[row] * normaliser;
            var (first, second) = _nodesOf[row];
            _nodes[first].Add(_rowSquares[row], constant, first == second);
            _nodes[second].Add(_rowSquares[row], constant, first == second);
        }

        var worst = 1.0;
        foreach (ref var node in _nodes.AsSpan())
        {
            var size = double.MaxNative(Math.Sqrt(node.Squares / Math.Max(1, node.Entries)), node.LargestConstant);
            (node.Squares, node.LargestConstant) = (0, 0);
            if (size > 0)
            {
                node.Factor /= Math.Sqrt(Math.Sqrt(size));
                worst = double.MaxNative(worst, double.MaxNative(size, 1 / size));
            }
        }

        for (var row = 0; row < b.Length; row++)
        {
            Rows[row] = _nodes[_nodesOf[row].First].Factor * _nodes[_nodesOf[row].Second].Factor;
        }

        return worst;
    }

    /// <summary>One index of a matrix, or rows of another cone that share a factor.</summary>
    private struct Node
    {
        public double Factor, Squares, LargestConstant;
        public int Entries;

        /// <summary>A constant index goes by its diagonal entry alone, which is what the others are compared with.</summary>
        [MethodImpl(Inline)]
        public void Add(double squares, double constant, bool isDiagonal)
        {
            Squares += squares;
            LargestConstant = Entries > 0 || isDiagonal ? double.MaxNative(LargestConstant, constant) : LargestConstant;
        }
    }
}
