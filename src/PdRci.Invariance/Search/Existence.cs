using Complex = System.Numerics.Complex;

namespace PdRci.Invariance;

/// <summary>What can be said of a plant's invariant sets before, or without, finding one.</summary>
internal static class Existence
{
    public static BaselineResult? Ceiling(Plant plant, bool thorough, CancellationToken cancellationToken) =>
        plant.Centred(isFree: !plant.IsInFirstForm).UnlimitedState is null && Effort.Ceiling(plant, thorough) is { } budget ? Baselines.Ceiling(plant, budget, cancellationToken) : null;

    /// <summary>The proof that there is no set, if there is one to be had.</summary>
    public static NoSetExists? Disproof(Plant plant, BaselineResult? ceiling)
    {
        var working = plant.Centred(isFree: true);
        var (states, inputs) = Scales.Of(working);
        for (var k = 0; k < plant.VertexCount; k++)
        {
            if (UnreachableGrowth(states.Solve(plant.A[k] * states), states.Solve(working.B[k] * inputs)) is { } modulus)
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

        // The real form of a complex matrix has each of its singular values twice.
        double Smallest(Complex λ)
        {
            var shift = Matrix<double>.Build.DenseIdentity(n, both.ColumnCount);
            var (real, imaginary) = (both - (λ.Real * shift), λ.Imaginary * shift);
            return Factorisations.Singular(Lmi.Mat([[real, imaginary], [-imaginary, real]]))?.S[(2 * n) - 1] ?? double.PositiveInfinity;
        }

        // A repeated eigenvalue on the circle is computed off it by a root of the round-off.
        return Factorisations.Eigen(A)?.EigenValues.Where(λ => λ.Magnitude > 1 + 1e-3 && Smallest(λ) < 1e-14 * λ.Magnitude).Max(λ => (double?)λ.Magnitude);
    }
}
