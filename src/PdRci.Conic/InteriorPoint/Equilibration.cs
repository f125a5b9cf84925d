using PdRci.Conic.Analysis;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Ruiz's scaling of [A b] by factors that keep each cone: D·S·D for a matrix, and one number for any other.</summary>
internal sealed class Equilibration
{
    private const int MostPasses = 12;

    /// <summary>The method is indifferent to scale except at its start, so a rough balance is enough.</summary>
    private const double Balanced = 2;

    /// <summary>A row's factor is the product of those of two nodes. Node 0 takes the dropped rows.</summary>
    private readonly (int First, int Second)[] _nodesOf;
    private readonly double[] _nodeFactors;
    private readonly double[] _nodeSizes;
    private readonly double[] _rowSizes;

    public Equilibration(Decomposition decomposition)
    {
        _nodesOf = new (int, int)[decomposition.A.Rows];
        var nodes = 1;
        foreach (var piece in decomposition.Pieces)
        {
            var isMatrix = piece.Kind == ConeKind.Semidefinite;
            foreach (var row in piece.Rows)
            {
                var (i, j) = isMatrix ? decomposition.PlaceInPiece[row] : (0, 0);
                _nodesOf[row] = (nodes + i, nodes + j);
            }

            nodes += isMatrix ? piece.Size : 1;
        }

        _nodeFactors = new double[nodes];
        _nodeSizes = new double[nodes];
        _rowSizes = new double[_nodesOf.Length];
        Rows = new double[_nodesOf.Length];
        Columns = new double[decomposition.A.Columns];
    }

    public double[] Rows { get; }

    public double[] Columns { get; }

    /// <summary>The factor that, with the rows', gives b a largest entry of 1.</summary>
    public double RightHandSide { get; private set; }

    /// <summary>The factor that, with the columns', gives q a largest entry of 1.</summary>
    public double Cost { get; private set; }

    public void Fit(ConicProblem problem)
    {
        Array.Fill(_nodeFactors, 1);
        Array.Fill(Rows, 1);
        Array.Fill(Columns, 1);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            RightHandSide = Normaliser(problem.B, Rows);
            if (Math.Max(BalanceColumns(problem), BalanceRows()) < Balanced)
            {
                break;
            }
        }

        RightHandSide = Normaliser(problem.B, Rows);
        Cost = Normaliser(problem.Q, Columns);
    }

    private static double Normaliser(ReadOnlySpan<double> values, double[] factors)
    {
        var largest = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            largest = double.MaxNative(largest, Math.Abs(values[i] * factors[i]));
        }

        return largest > 1e-300 ? 1 / largest : 1;
    }

    /// <summary>Also measures the rows. Returns the worst ratio between a column's size and 1.</summary>
    [MethodImpl(Kernel)]
    private double BalanceColumns(ConicProblem problem)
    {
        ReadOnlySpan<int> starts = problem.A.ColumnStarts, rowIndices = problem.A.RowIndices;
        ReadOnlySpan<double> values = problem.A.Values, b = problem.B;
        double[] rows = Rows, rowSizes = _rowSizes;
        for (var row = 0; row < b.Length; row++)
        {
            rowSizes[row] = Math.Abs(b[row]) * rows[row] * RightHandSide;
        }

        var worst = 1.0;
        for (var column = 0; column < Columns.Length; column++)
        {
            double size = 0, factor = Columns[column];
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
            {
                var row = rowIndices[entry];
                var scaled = Math.Abs(values[entry]) * rows[row] * factor;
                size = double.MaxNative(size, scaled);
                rowSizes[row] = double.MaxNative(rowSizes[row], scaled);
            }

            if (size > 0)
            {
                Columns[column] /= Math.Sqrt(size);
                worst = double.MaxNative(worst, double.MaxNative(size, 1 / size));
            }
        }

        return worst;
    }

    [MethodImpl(Kernel)]
    private double BalanceRows()
    {
        var sizes = _nodeSizes;
        Array.Clear(sizes);
        for (var row = 0; row < _nodesOf.Length; row++)
        {
            var (first, second) = _nodesOf[row];
            sizes[first] = double.MaxNative(sizes[first], _rowSizes[row]);
            sizes[second] = double.MaxNative(sizes[second], _rowSizes[row]);
        }

        var worst = 1.0;
        for (var node = 0; node < sizes.Length; node++)
        {
            if (sizes[node] > 0)
            {
                _nodeFactors[node] /= Math.Sqrt(Math.Sqrt(sizes[node]));
                worst = double.MaxNative(worst, double.MaxNative(sizes[node], 1 / sizes[node]));
            }
        }

        for (var row = 0; row < _nodesOf.Length; row++)
        {
            Rows[row] = _nodeFactors[_nodesOf[row].First] * _nodeFactors[_nodesOf[row].Second];
        }

        return worst;
    }
}
