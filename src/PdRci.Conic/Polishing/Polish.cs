using PdRci.Conic.Checking;

namespace PdRci.Conic.Polishing;

/// <summary>Makes a rough certificate or ray exact to rounding, by Gauss and Newton's method on its root, in natural units.</summary>
/// <remarks>
/// These mostly have low rank, where an interior-point method stalls at half the digits of its arithmetic, while steps on a root of
/// the right rank go on. Nothing here is trusted: each result goes to the check.
/// </remarks>
internal static class Polish
{
    /// <summary>The rank is not known, so eigenvalues below each of these shares of the largest are dropped in turn.</summary>
    private static readonly double[] RankCuts = [1e-3, 1e-5, 1e-2, 1e-8];

    /// <summary>A checked certificate that the program is infeasible, at or near z. Null if none is found.</summary>
    public static double[]? Certificate(ConicProblem problem, double[] z, CancellationToken cancellationToken)
    {
        var (units, direct) = (problem.NaturalUnits, Multipliers.Certificate(problem, z));
        if (direct is not null || units.Scale(problem) is not { A: var a })
        {
            return direct;
        }

        return Roots(problem, [.. z.Select((value, row) => value / units.OfMultiplier(row))], isDual: true)
            .SelectMany(root => GaussNewton.Solutions(new DualEquations(a, root), root.Entries, cancellationToken).Select(root.Square))
            .Select(scaled => Multipliers.Certificate(problem, [.. scaled.Select((value, row) => value * units.OfMultiplier(row))]))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>A checked ray of descent, at or near x. Null if none is found.</summary>
    public static Slack? Ray(ConicProblem problem, double[] x, CancellationToken cancellationToken)
    {
        var (units, direct) = (problem.NaturalUnits, Slack.OfRay(problem, x));
        if (direct is not null || units.Scale(problem) is not { A: var a })
        {
            return direct;
        }

        double[] scaled = [.. x.Select((value, column) => value / units.OfVariable(column))];
        return Roots(problem, [.. a.Times(scaled).Select(value => -value)], isDual: false)
            .SelectMany(root => GaussNewton.Solutions(new PrimalEquations(a, root), [.. scaled, .. root.Entries], cancellationToken))
            .Select(both => Slack.OfRay(problem, [.. both.Take(x.Length).Select((value, column) => value * units.OfVariable(column))]))
            .FirstOrDefault(found => found is not null);
    }

    private static IEnumerable<ConeRoot> Roots(ConicProblem problem, double[] vector, bool isDual) => RankCuts
        .Select(share => new ConeRoot(problem.Cones, vector, share * Accuracy.Largest(vector), isDual))
        .DistinctBy(root => root.Entries.Count(entry => entry != 0));

    /// <summary>A'z = 0, in the root of z.</summary>
    private sealed class DualEquations(CompressedColumns a, ConeRoot root) : IEquations
    {
        public (double[] Misses, double[] Terms) At(double[] point)
        {
            var z = root.Square(point);
            return (a.TransposedTimes(z), a.TransposedTimes(z, ofSizes: true));
        }

        public double[] Times(double[] point, double[] step) => a.TransposedTimes(root.Derivative(point, step));

        public double[] TransposedTimes(double[] point, double[] weights) => root.Gradient(point, a.Times(weights));
    }

    /// <summary>A·x + s = 0, in x and then the root of s.</summary>
    private sealed class PrimalEquations(CompressedColumns a, ConeRoot root) : IEquations
    {
        public (double[] Misses, double[] Terms) At(double[] point) => (Sum(a.Times(point), root.Square(point[a.Columns..])), a.Times(point, ofSizes: true));

        public double[] Times(double[] point, double[] step) => Sum(a.Times(step), root.Derivative(point.AsSpan(a.Columns), step.AsSpan(a.Columns)));

        public double[] TransposedTimes(double[] point, double[] weights) => [.. a.TransposedTimes(weights), .. root.Gradient(point.AsSpan(a.Columns), weights)];

        private static double[] Sum(double[] left, double[] right) => [.. left.Zip(right, (u, v) => u + v)];
    }
}
