using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace PdRci.Invariance;

/// <summary>What can be said of a plant's invariant sets before, or without, finding one.</summary>
internal static class Existence
{
    /// <summary>The ceiling as far as it is cheap. Beyond 4 states it is not.</summary>
    public static BaselineResult? Ceiling(Plant plant, bool thorough, CancellationToken cancellationToken)
    {
        var facets = plant.StateCount switch { <= 2 => 400, 3 => 150, 4 => 100, _ => 0 };
        return facets == 0 && !thorough ? null
            : Baselines.Ceiling(plant, new() { Steps = thorough ? 2000 : 300, Facets = Math.Max(40, thorough ? 2 * facets : facets) }, cancellationToken);
    }

    /// <summary>The proof that there is no set, if there is one to be had.</summary>
    public static NoSetExists? Disproof(Plant plant, BaselineResult? ceiling)
    {
        var (states, inputs) = Scales.Of(plant);
        for (var k = 0; k < plant.VertexCount; k++)
        {
            if (UnreachableGrowth(states.Solve(plant.A[k] * states), states.Solve(plant.B[k] * inputs)) is { } modulus)
            {
                return new(FormattableString.Invariant(
                    $"Vertex {k + 1} of {plant.VertexCount} cannot be stabilised: it has a mode of magnitude {modulus:G4} that no input reaches. Check its A and B."));
            }
        }

        return ceiling?.Status == BaselineStatus.Empty
            ? new($"The ceiling, which holds the set of every controller, is empty after {ceiling.Steps} steps. Widen the limits, or lower the disturbance or the range of the parameters.")
            : null;
    }

    /// <summary>Hautus's test: the magnitude of an eigenvalue outside the unit circle at which [A − λI, B] loses rank.</summary>
    private static double? UnreachableGrowth(Matrix<double> A, Matrix<double> B)
    {
        var (n, both) = (A.RowCount, A.Beside(B.NormalizeColumns(2).Map(entry => double.IsFinite(entry) ? entry : 0)));

        // A repeated eigenvalue on the circle is computed off it by a root of the round-off.
        return A.Evd().EigenValues.Where(λ => λ.Magnitude > 1 + 1e-3)
            .Where(λ => Matrix<Complex>.Build.Dense(n, both.ColumnCount, (i, j) => both[i, j] - (i == j ? λ : 0)).Svd(computeVectors: false).S[n - 1].Magnitude < 1e-14 * λ.Magnitude)
            .Max(λ => (double?)λ.Magnitude);
    }
}
