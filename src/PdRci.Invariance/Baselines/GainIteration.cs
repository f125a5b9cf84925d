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
        List<double[]> rows = [.. K.SelectMany(gain => ((plant.Hx + (plant.Hu * gain)) / contraction).ToRowArrays())];
        var limits = Symmetric(rows);
        var (set, newest, step) = (limits, rows, 0);
        while (step < budget.Steps && !cancellationToken.IsCancellationRequested)
        {
            step++;

            // The successors of a row that no longer touches the set follow from those of the others.
            var cuts = Cuts(set, newest.FindAll(row => Touches(set, row)));
            if (cuts is null || cuts.Any(row => limits.Support(row) > Vanished))
            {
                return new(BaselineStatus.Empty, ControllableIteration.Nothing(n), step);
            }

            if (cuts.Count == 0)
            {
                return new(BaselineStatus.Converged, Minimal(rows), step);
            }

            set = set.Intersect(Symmetric(cuts));
            (rows, newest) = ([.. rows.Concat(cuts).Where(row => Touches(set, row))], cuts);
            if (2 * rows.Count > budget.Facets && Minimal(rows).B.Count > budget.Facets)
            {
                break;
            }
        }

        return new(BaselineStatus.NotConverged, Minimal(rows), step);
    }

    private static bool Touches(Polytope set, double[] row) => set.Support(row) > 1 - 1e-12;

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

    private Polytope Minimal(List<double[]> rows)
    {
        // Of rows that coincide the first is the facet. Setting each beside its mirror image makes both sides pick the same.
        var pairs = Matrices.FromRows([.. rows.SelectMany(row => new[] { row, Array.ConvertAll(row, entry => -entry) })], n);
        var facets = Polytope.FromInequalities(pairs, Vector<double>.Build.Dense(pairs.RowCount, 1)).Facets;
        return Symmetric(facets.Count == 0 ? rows : [.. facets.Select(facet => facet.Row / 2).Distinct().Select(i => rows[i])]);
    }
}
