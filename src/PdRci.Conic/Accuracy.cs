namespace PdRci.Conic;

/// <summary>The three relative errors that decide the status of a point, whichever solver found it.</summary>
internal readonly record struct Accuracy(double Primal, double Dual, double Gap)
{
    public double Worst => Math.Max(Primal, Math.Max(Dual, Gap));

    /// <summary>From the largest entries of the two residuals, of b and of q, and from q'x and −b'z.</summary>
    public static Accuracy Of(double primal, double b, double dual, double q, double cost, double bound) => new(
        primal / Math.Max(1, b),
        dual / Math.Max(1, q),
        Math.Abs(cost - bound) / Math.Max(1, Math.Max(Math.Abs(cost), Math.Abs(bound))));

    public static Accuracy Of(ConicProblem problem, ReadOnlySpan<double> x, ReadOnlySpan<double> s, ReadOnlySpan<double> z)
    {
        ReadOnlySpan<int> starts = problem.A.ColumnStarts, rows = problem.A.RowIndices;
        ReadOnlySpan<double> values = problem.A.Values, q = problem.Q, b = problem.B;
        var slackAndProduct = s.ToArray();
        double primal = 0, dual = 0;
        for (var column = 0; column < x.Length; column++)
        {
            var sum = 0.0;
            for (var entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                slackAndProduct[rows[entry]] += values[entry] * x[column];
                sum += values[entry] * z[rows[entry]];
            }

            dual = Math.Max(dual, Math.Abs(sum + q[column]));
        }

        for (var row = 0; row < b.Length; row++)
        {
            primal = Math.Max(primal, Math.Abs(slackAndProduct[row] - b[row]));
        }

        return Of(primal, Largest(b), dual, Largest(q), Dot(q, x), -Dot(b, z));
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static SolveStatus Grade(double error, double tolerance) =>
        error <= tolerance ? SolveStatus.Solved : error <= Math.Sqrt(tolerance) ? SolveStatus.AlmostSolved : SolveStatus.Stopped;

    private static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }
}
