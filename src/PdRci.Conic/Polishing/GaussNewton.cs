using PdRci.Conic.Checking;

namespace PdRci.Conic.Polishing;

/// <summary>Equations, and the products with their Jacobian J at a point.</summary>
internal interface IEquations
{
    /// <summary>What each equation misses by, and the size of its terms.</summary>
    (double[] Misses, double[] Terms) At(double[] point);

    double[] Times(double[] point, double[] step);

    double[] TransposedTimes(double[] point, double[] weights);
}

/// <summary>Gauss and Newton's method with Levenberg's damping, and conjugate gradients for its steps, so that no matrix is formed.</summary>
internal static class GaussNewton
{
    /// <summary>At a singular solution each step only quarters the residual.</summary>
    private const int MostSteps = 40, MostSlowSteps = 4;
    private const int MostInnerSteps = 1000;

    /// <summary>λ as a share of the residual, so that it fades as the steps converge (Fan and Yuan).</summary>
    private const double Damping = 0.01;

    /// <summary>The share of the first gradient at which an inner solve stops. The next step takes care of the rest.</summary>
    private const double Reduction = 1e-9;

    /// <summary>The iterates that meet the equations to about rounding, for as long as the residual keeps falling fast.</summary>
    public static IEnumerable<double[]> Solutions(IEquations equations, double[] point, CancellationToken cancellationToken)
    {
        var last = double.PositiveInfinity;
        for (int step = 0, slow = 0; step < MostSteps && slow < MostSlowSteps; step++)
        {
            // An equation that holds to rounding is left alone, or its noise would drown those with smaller terms.
            var (misses, terms) = equations.At(point);
            misses = [.. misses.Zip(terms, (miss, size) => Math.Abs(miss) <= 10 * Rounding.Unit * size ? 0 : -miss)];
            var size = Accuracy.Largest(misses);
            if (size <= Rounding.Exact * Accuracy.Largest(terms))
            {
                yield return point;
            }

            if (!(size > 0))
            {
                yield break;
            }

            (last, slow) = (size, size < last / 2 ? slow : slow + 1);
            var move = DampedStep(equations, point, misses, Damping * size, cancellationToken);
            Add(move, 1, point);
            point = move;
        }
    }

    /// <summary>The d that minimises ‖J·d − r‖² + λ‖d‖², by CGLS. It overwrites r.</summary>
    private static double[] DampedStep(IEquations equations, double[] point, double[] r, double lambda, CancellationToken cancellationToken)
    {
        var (step, direction) = (new double[point.Length], equations.TransposedTimes(point, r));
        var energy = Spans.Dot(direction, direction);
        var enough = Reduction * Reduction * energy;

        // In exact arithmetic it would end within the smaller dimension.
        for (var left = Math.Min(MostInnerSteps, 4 * Math.Min(r.Length, step.Length)); left > 0 && energy > enough; left--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var image = equations.Times(point, direction);
            var length = energy / (Spans.Dot(image, image) + lambda * Spans.Dot(direction, direction));
            Add(step, length, direction);
            Add(r, -length, image);
            var gradient = equations.TransposedTimes(point, r);
            Add(gradient, -lambda, step);
            var next = Spans.Dot(gradient, gradient);
            Add(gradient, next / energy, direction);
            (direction, energy) = (gradient, next);
        }

        return step;
    }

    [MethodImpl(Kernel)]
    private static void Add(Span<double> sum, double weight, ReadOnlySpan<double> term)
    {
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] += weight * term[i];
        }
    }
}
