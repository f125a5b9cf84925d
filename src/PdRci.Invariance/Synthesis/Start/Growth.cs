using MathNet.Numerics.LinearAlgebra;
using PdRci.Geometry;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>Grows a design to the maximal invariant set of its gain, within the level set of its cost if it has one.</summary>
internal static class Growth
{
    /// <summary>Leaves the verifier a margin, yet less than a refined set has, so that growing never shrinks one.</summary>
    private const double Contraction = 1 - 1e-7;

    /// <summary>The maximal set with every facet that it needs, or null if that is more than the budget.</summary>
    public static Design? Maximal(Plant plant, Design design, int polyaOrder, CancellationToken cancellationToken, double contraction = Contraction)
    {
        var budget = new BaselineBudget { Steps = 5000, Facets = plant.StateCount switch { <= 4 => 12_000, 5 => 1000, _ => 400 } };
        var grown = Baselines.OfGain(WithinCost(plant, design), design.K, budget, contraction, polyaOrder, cancellationToken);
        return grown.Status == BaselineStatus.Converged ? Design.Common(Half(grown.Set), design.K, design.Q) : null;
    }

    /// <summary>The first rows of that set, to choose a start from; the design's own where the gain has no such set.</summary>
    public static Matrix<double> Rows(Plant plant, Design design, CancellationToken cancellationToken)
    {
        var budget = new BaselineBudget { Steps = 200, Facets = plant.StateCount <= 4 ? 200 : 50 };
        var grown = Baselines.OfGain(WithinCost(plant, design), design.K, budget, cancellationToken: cancellationToken);
        return grown.Status == BaselineStatus.Empty ? design.F : Half(grown.Set);
    }

    private static Matrix<double> Half(Polytope symmetric) => symmetric.A.SubMatrix(0, symmetric.A.RowCount / 2, 0, symmetric.Dimension);

    /// <summary>Adds as limits the facets of a polytope whose corners lie on the level set xᵀQᵏ⁻¹x ≤ 1, among them the design's.</summary>
    private static Plant WithinCost(Plant plant, Design design)
    {
        if (design.Q is null)
        {
            return plant;
        }

        var (n, inverses) = (plant.StateCount, design.Q.Map(Q => Q.Inverse()));
        var root = design.Q.Mean().Cholesky().Factor;
        var directions = RowSelection.Spread(n, n switch { 1 => 1, <= 3 => 16 * (n - 1), 4 => 24, _ => n }, seed: 0).EnumerateRows().Select(row => root * row);
        var points = directions.Concat(n <= 4 ? Polytope.Symmetric(design.F).Vertices : []).Select(x => x / Math.Sqrt(inverses.Max(inverse => x * inverse * x)));
        var hull = Polytope.ConvexHull(points.SelectMany(x => new[] { x, -x }));
        var rows = Matrix<double>.Build.Dense(hull.A.RowCount, n, (i, j) => hull.A[i, j] / hull.B[i]);
        return new(plant.A, plant.B, plant.E, plant.C, plant.D, plant.Hx.Stack(rows), plant.Hu.Stack(Lmi.Zeros(rows.RowCount, plant.InputCount)), plant.G, plant.Gamma);
    }
}
