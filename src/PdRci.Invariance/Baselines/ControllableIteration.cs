using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;

namespace PdRci.Invariance;

/// <summary>S ← S ∩ {x : some allowed u takes x into S for every w}, for each group of models that must share one u.</summary>
internal sealed class ControllableIteration(Plant plant, BaselineBudget budget, CancellationToken cancellationToken)
{
    private const double Tolerance = 1e-8;

    /// <summary>The share of the limits' width below which a set counts as having shrunk to nothing.</summary>
    private const double Vanished = 1e-18;

    private readonly int[] states = [.. Enumerable.Range(0, plant.StateCount)];
    private readonly Polytope limits = Polytope.FromInequalities(plant.Hx.Beside(plant.Hu), Vector<double>.Build.Dense(plant.Hx.RowCount, 1));

    /// <param name="groups">Each model takes A and E from one vertex and B from another.</param>
    public BaselineResult Run(IReadOnlyList<(int A, int B)[]> groups)
    {
        if (limits.Dimension > SizeLimits.BaselineDimension)
        {
            // Even a box has too many corners there. The limits on the states alone are still an upper bound.
            var rows = plant.Hx.ToRowArrays().Where((_, i) => plant.Hu.Row(i).All(entry => entry == 0));
            return new(BaselineStatus.NotConverged, FromRows([.. rows.Select(row => (row, 1.0))], plant.StateCount), 0);
        }

        var start = limits.Project(states).WithoutRedundantRows();
        var set = start;
        for (var step = 1; step <= budget.Steps; step++)
        {
            var before = set;
            foreach (var group in groups)
            {
                if (cancellationToken.IsCancellationRequested || set.B.Count > budget.Facets)
                {
                    return new(BaselineStatus.NotConverged, set, step - 1);
                }

                set = Cut(set, Predecessors(set, group));
                if (set.Volume == 0 || start.A.EnumerateRows().Any(row => Width(set, row) < Vanished))
                {
                    return new(BaselineStatus.Empty, Nothing(plant.StateCount), step);
                }
            }

            if (set == before)
            {
                return new(BaselineStatus.Converged, set, step);
            }
        }

        return new(BaselineStatus.NotConverged, set, Math.Max(0, budget.Steps));
    }

    internal static Polytope Nothing(int dimension) => Polytope.FromInequalities(Matrices.Zero(1, dimension), Vector<double>.Build.Dense(1, -1));

    private static double Width(Polytope set, Vector<double> row) => set.Support(row) + set.Support(-row);

    /// <summary>Leaving out a row that barely cuts only makes the set larger, so it stays an upper bound.</summary>
    private static Polytope Cut(Polytope set, Polytope other)
    {
        var cuts = new List<(double[] Row, double Bound)>();
        foreach (var (row, bound) in other.A.EnumerateRows().Zip(other.B))
        {
            var width = Width(set, row);
            if (set.Support(row) - bound > Tolerance * (double.IsFinite(width) ? width : Math.Abs(bound)))
            {
                var size = row.InfinityNorm() is > 0 and var norm ? norm : 1;
                cuts.Add(((row / size).ToArray(), bound / size));
            }
        }

        return cuts.Count == 0 ? set : set.Intersect(FromRows(cuts, set.Dimension)).WithoutRedundantRows();
    }

    private static Polytope FromRows(List<(double[] Row, double Bound)> rows, int dimension) => Polytope.FromInequalities(
        Matrices.FromRows(rows.ConvertAll(row => row.Row), dimension), Vector<double>.Build.Dense([.. rows.Select(row => row.Bound)]));

    private Polytope Predecessors(Polytope set, (int A, int B)[] group)
    {
        var (rows, width) = (new List<(double[] Row, double Bound)>(), limits.Dimension);
        foreach (var (a, b) in group)
        {
            var successors = (set.A * plant.A[a].Beside(plant.B[b]).Beside(plant.E[a])).ToRowArrays();
            rows.AddRange(successors.Select((row, i) => (row[..width], set.B[i] - plant.Disturbance.Support(row.AsSpan(width)))));
        }

        rows.AddRange(limits.A.ToRowArrays().Select(row => (row, 1.0)));
        return FromRows(rows, width).Project(states);
    }
}
