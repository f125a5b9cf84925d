namespace PdRci.Invariance;

/// <summary>
/// Bounds f·x⁺ over a set, the disturbances and all ξ. On a cell of the simplex, f·[A + BK, E] is a quadratic form in
/// ξ. Its values are convex combinations of its coefficients, so their largest support is an upper bound, and those on
/// the diagonal are attained. Halving the worst cell closes the gap.
/// </summary>
internal sealed class SuccessorBound(Plant plant, PerVertex<Matrix<double>> K, Polytope states, double decay)
{
    private const double Tight = 1e-6;
    private const int SplitsOnceDecided = 64;
    private const int SplitsToDecide = 4000;
    private const int PolyaCoefficients = 60_000;

    private readonly int vertices = plant.VertexCount;
    private readonly int width = plant.StateCount + plant.Disturbance.Size;
    private readonly PriorityQueue<Cell, double> open = new();
    private double attained;

    /// <summary>The exact largest f·x⁺ at one ξ.</summary>
    public static double At(double[] xi, Plant plant, PerVertex<Matrix<double>> K, Polytope states, Matrix<double> rows)
    {
        var step = (plant.A.Blend(xi) + (plant.B.Blend(xi) * K.Blend(xi))).Beside(plant.E.Blend(xi));
        var (directions, largest) = ((rows * step).ToRowMajorArray(), 0.0);
        for (var start = 0; start < directions.Length; start += step.ColumnCount)
        {
            largest = Math.Max(largest, Support(plant, states, directions.AsSpan(start, step.ColumnCount)));
        }

        return largest;
    }

    /// <summary>An upper bound over all rows f. The set is symmetric, so it holds for −f too.</summary>
    public double Prove(Matrix<double> rows)
    {
        var roots = Roots(rows);
        roots.ForEach(Consider);
        for (var splits = 0; open.TryPeek(out var worst, out _); splits++)
        {
            var decided = worst.Bound <= decay || !(attained <= decay);
            if (decided && (!(worst.Bound > attained + Tight) || splits >= SplitsOnceDecided))
            {
                return Math.Max(attained, worst.Bound);
            }

            if (splits >= SplitsToDecide + rows.RowCount)
            {
                return BoundByHigherOrder(roots);
            }

            var (a, b) = WorstEdge(open.Dequeue());
            Consider(Half(worst, a, b));
            Consider(Half(worst, b, a));
        }

        return attained;
    }

    private static double Support(Plant plant, Polytope states, ReadOnlySpan<double> direction) =>
        states.Support(direction[..states.Dimension]) + plant.Disturbance.Support(direction[states.Dimension..]);

    private static int Index(int k, int l) => k >= l ? (k * (k + 1) / 2) + l : Index(l, k);

    private Span<double> Coefficient(double[] form, int k, int l) => form.AsSpan(Index(k, l) * width, width);

    private List<Cell> Roots(Matrix<double> rows)
    {
        var count = Index(vertices, 0);
        var cells = Enumerable.Range(0, rows.RowCount).Select(row => new Cell(row, new double[count * width], new double[count])).ToList();
        for (var k = 0; k < vertices; k++)
        {
            for (var l = 0; l <= k; l++)
            {
                var directions = (rows * LoopCoefficients.Step(plant, K, k, l)).ToRowMajorArray();
                foreach (var cell in cells)
                {
                    directions.AsSpan(cell.Row * width, width).CopyTo(Coefficient(cell.Form, k, l));
                    cell.Supports[Index(k, l)] = Support(plant, states, Coefficient(cell.Form, k, l));
                }
            }
        }

        return cells;
    }

    private void Consider(Cell cell)
    {
        for (var k = 0; k < vertices; k++)
        {
            attained = Math.Max(attained, cell.Supports[Index(k, k)]);
        }

        cell.Bound = cell.Supports.Aggregate(Math.Max);
        if (!double.IsFinite(cell.Bound))
        {
            attained = double.PositiveInfinity;
        }
        else if (cell.Bound > attained)
        {
            open.Enqueue(cell, -cell.Bound);
        }
    }

    private (int A, int B) WorstEdge(Cell cell)
    {
        var (a, b) = (1, 0);
        for (var k = 1; k < vertices; k++)
        {
            for (var l = 0; l < k; l++)
            {
                (a, b) = cell.Supports[Index(k, l)] > cell.Supports[Index(a, b)] ? (k, l) : (a, b);
            }
        }

        return (a, b);
    }

    /// <summary>The half of a cell in which vertex a has moved to the middle of the edge to b.</summary>
    private Cell Half(Cell cell, int a, int b)
    {
        var half = new Cell(cell.Row, [.. cell.Form], [.. cell.Supports]);
        for (var l = 0; l < vertices; l++)
        {
            var target = Coefficient(half.Form, a, l);
            for (var j = 0; j < width; j++)
            {
                target[j] = l == a ? (Middle(a, j) + Middle(b, j)) / 2 : Middle(l, j);
            }

            half.Supports[Index(a, l)] = Support(plant, states, target);
        }

        return half;

        double Middle(int l, int j) => (Coefficient(cell.Form, a, l)[j] + Coefficient(cell.Form, b, l)[j]) / 2;
    }

    /// <summary>With many vertices, halving can take too long on a row that a higher Pólya order proves at once.</summary>
    private double BoundByHigherOrder(List<Cell> roots)
    {
        var order = SimplexGrid.LargestDegree(vertices, 2, SizeLimits.PolyaOrder + 2, PolyaCoefficients) - 2;
        var coefficients = SimplexGrid.PolyaWeights(vertices, order).ToList();
        var largest = attained;
        foreach (var cells in open.UnorderedItems.Select(item => item.Element).GroupBy(cell => cell.Row))
        {
            var bound = cells.Max(cell => cell.Bound);
            largest = Math.Max(largest, bound <= decay ? bound : Math.Min(bound, coefficients.Max(weights => Combined(roots[cells.Key], weights))));
        }

        return largest;
    }

    private double Combined(Cell cell, (int K, int L, double Weight)[] weights)
    {
        Span<double> sum = stackalloc double[width];
        foreach (var (k, l, weight) in weights)
        {
            for (var j = 0; j < width; j++)
            {
                sum[j] += weight * Coefficient(cell.Form, k, l)[j];
            }
        }

        return Support(plant, states, sum);
    }

    /// <summary>One row's coefficients on a cell, as a lower triangle, and the support of each.</summary>
    private sealed record Cell(int Row, double[] Form, double[] Supports)
    {
        public double Bound { get; set; }
    }
}
