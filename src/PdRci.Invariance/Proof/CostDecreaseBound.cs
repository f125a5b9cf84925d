namespace PdRci.Invariance;

/// <summary>
/// Bounds (V(x⁺, ξ⁺) + |z|²) / V(x, ξ) over all x, ξ and ξ⁺. V is convex in ξ⁺, so each next vertex is taken alone;
/// the simplex of ξ is halved until every cell is proved, one corner fails, or the budget is spent.
/// </summary>
internal sealed class CostDecreaseBound(Plant plant, PerVertex<Matrix<double>> K, CostFunction cost)
{
    private const int MostCoefficients = 200_000;
    private const int PolyaCoefficients = 4000;

    private readonly Matrix<double> identity = Matrix<double>.Build.DenseIdentity(plant.StateCount);

    public double Prove()
    {
        // Work in coordinates y = Rx in which the mean of Q is I, so that the units drop out.
        var R = CostFunction.InverseFactor(cost.Q.Mean())!;
        var back = cost.Q.Mean().TransposeAndMultiply(R);
        var shared = new CostCell(
            Xi: [.. Enumerable.Range(0, plant.VertexCount).Select(k => Matrix<double>.Build.DenseOfRowArrays(SimplexGrid.Corner(plant.VertexCount, k)))],
            X: [],
            U: [],
            K: [.. K.Select(gain => gain * back)],
            Q: [.. cost.Q.Select(q => R * q.TransposeAndMultiply(R))]);

        var largest = 0.0;
        foreach (var next in cost.Q.Distinct().Select(q => CostFunction.InverseFactor(q)!))
        {
            var root = shared with
            {
                X = [.. plant.A.Zip(plant.C, (a, c) => Matrices.Stack([next * a, c], plant.StateCount) * back)],
                U = [.. plant.B.Zip(plant.D, (b, d) => Matrices.Stack([next * b, d], plant.InputCount))],
            };
            largest = Math.Max(largest, Prove(root));
        }

        return largest;
    }

    private double Prove(CostCell root)
    {
        var open = new PriorityQueue<(CostCell Cell, int A, int B), double>();
        var (proved, attained) = (0.0, 0.0);
        Consider(root);
        var splits = Math.Clamp(MostCoefficients / plant.VertexCount / SimplexGrid.Count(plant.VertexCount, 3), 16, 1000);
        for (; open.TryDequeue(out var worst, out var priority); splits--)
        {
            if (attained > 1)
            {
                return -priority;
            }

            if (splits <= 0)
            {
                var order = SimplexGrid.LargestDegree(plant.VertexCount, 2, SizeLimits.PolyaOrder + 2, PolyaCoefficients) - 2;
                return Math.Min(-priority, root.TangentBound(identity, order));
            }

            Consider(worst.Cell.Half(worst.A, worst.B));
            Consider(worst.Cell.Half(worst.B, worst.A));
        }

        return proved;

        void Consider(CostCell cell)
        {
            var bound = cell.TangentBound(identity, order: 0);
            if (bound > 1 && !ReferenceEquals(cell, root))
            {
                bound = Math.Min(bound, cell.TangentBound(cell.Q.Mean().Inverse(), order: 0));
            }

            if (bound > 1)
            {
                var cubic = cell.CubicBound();
                (bound, attained) = (Math.Min(bound, cubic.Bound), Math.Max(attained, cubic.Attained));
                if (bound > 1)
                {
                    open.Enqueue((cell, cubic.A, cubic.B), -bound);
                    return;
                }
            }

            proved = Math.Max(proved, bound);
        }
    }
}
