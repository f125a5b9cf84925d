using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>Adds the rows fA_q / (λ − max fE_q·w), for each row f and each coefficient q of the loop, until none cuts the set.</summary>
internal sealed class GainIteration(Plant plant, PerVertex<Matrix<double>> K, double contraction, int polyaOrder)
{
    private const double Tolerance = 1e-9;

    /// <summary>The factor by which the set may be thinner than the limits before it counts as having shrunk to nothing.</summary>
    private const double Vanished = 1e13;

    private readonly int n = plant.StateCount;
    private readonly List<Matrix<double>> coefficients = LoopCoefficients.Polya(plant, K, polyaOrder);

    public BaselineResult Run(BaselineBudget budget, CancellationToken cancellationToken)
    {
        var rows = Needed([.. K.SelectMany(gain => ((plant.Hx + (plant.Hu * gain)) / contraction).ToRowArrays())]);
        var limits = Symmetric(rows);
        double[] extents = [.. Enumerable.Range(0, n).Select(j => limits.Support(SimplexGrid.Corner(n, j)))];
        var (set, newest, step) = (limits, rows, 0);
        while (step < budget.Steps && 2 * rows.Count <= budget.Facets && !cancellationToken.IsCancellationRequested)
        {
            step++;
            var cuts = Cuts(set, newest);
            if (cuts is null || cuts.Any(row => limits.Support(row) > Vanished))
            {
                return new(BaselineStatus.Empty, ControllableIteration.Nothing(n), step);
            }

            if (cuts.Count == 0)
            {
                return new(BaselineStatus.Converged, Symmetric(Needed(rows)), step);
            }

            // The successors of a redundant row follow from those of the others.
            (set, newest) = CutDeepestFirst(set, cuts);
            newest.RemoveAll(row => !Touches(set, row, extents));
            rows = [.. rows, .. newest];
            rows = 2 * rows.Count > budget.Facets ? Needed(rows.FindAll(row => Touches(set, row, extents))) : rows;
        }

        return new(BaselineStatus.NotConverged, Symmetric(Needed(rows)), step);
    }

    /// <summary>On a thin set the terms of f·x cancel, so the allowance for round-off follows their size.</summary>
    private static bool Touches(Polytope set, double[] row, double[] extents) =>
        set.Support(row) > 1 - (1e-13 * row.Zip(extents, (entry, extent) => Math.Abs(entry) * extent).Sum());

    /// <summary>
    /// Most cuts follow from a few deep ones, and many of those only graze the result, which is slow to decide exactly.
    /// So cuts are taken in batches, deepest first, and the rest are measured again.
    /// </summary>
    private (Polytope Set, List<double[]> Taken) CutDeepestFirst(Polytope set, List<double[]> cuts)
    {
        var taken = new List<double[]>();
        while (cuts.Count > 0)
        {
            var batch = cuts.OrderByDescending(row => set.Support(row)).Take(2 + taken.Count).ToList();
            taken.AddRange(batch);
            set = set.Intersect(Symmetric(batch));
            cuts = [.. cuts.Except(batch).Where(row => set.Support(row) > 1 + Tolerance)];
        }

        return (set, taken);
    }

    /// <summary>Null if a disturbance alone crosses the set.</summary>
    private List<double[]>? Cuts(Polytope set, List<double[]> rows)
    {
        var (cuts, F) = (new List<double[]>(), Matrices.FromRows(rows, n));
        foreach (var successor in rows.Count == 0 ? [] : coefficients.SelectMany(step => (F * step).ToRowArrays()))
        {
            var room = contraction - plant.Disturbance.Support(successor.AsSpan(n));
            var reach = set.Support(successor.AsSpan(0, n));
            if (reach <= room * (1 + Tolerance))
            {
                continue;
            }

            if (!(reach < room * Vanished))
            {
                return null;
            }

            cuts.Add(Array.ConvertAll(successor[..n], entry => entry / room));
        }

        return cuts;
    }

    private Polytope Symmetric(List<double[]> rows) => Polytope.Symmetric(Matrices.FromRows(rows, n));

    private List<double[]> Needed(List<double[]> rows)
    {
        // Of rows that coincide the first is the facet. Setting each beside its mirror image makes both sides pick the same.
        var pairs = Matrices.FromRows([.. rows.SelectMany(row => new[] { row, Array.ConvertAll(row, entry => -entry) })], n);
        var facets = Polytope.FromInequalities(pairs, Vector<double>.Build.Dense(pairs.RowCount, 1)).Facets;
        return facets.Count == 0 ? rows : [.. facets.Select(facet => facet.Row / 2).Distinct().Select(i => rows[i])];
    }
}
