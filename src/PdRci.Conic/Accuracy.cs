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
        var (primal, dual) = Residuals(problem, x, s, z, tau: 1);
        return Of(primal, Largest(problem.B), dual, Largest(problem.Q), Spans.Dot(problem.Q, x), -Spans.Dot(problem.B, z));
    }

    /// <summary>The largest entries of A·x + s − b·τ and of A'·z + q·τ.</summary>
    public static (double Primal, double Dual) Residuals(ConicProblem problem, ReadOnlySpan<double> x, ReadOnlySpan<double> s, ReadOnlySpan<double> z, double tau)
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

            dual = Math.Max(dual, Math.Abs(sum + q[column] * tau));
        }

        for (var row = 0; row < b.Length; row++)
        {
            primal = Math.Max(primal, Math.Abs(slackAndProduct[row] - b[row] * tau));
        }

        return (primal, dual);
    }

    /// <summary>Σ |aᵢbᵢ|: the size of the terms of a dot product.</summary>
    [MethodImpl(Kernel)]
    public static double DotOfSizes(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += Math.Abs(a[i] * b[i]);
        }

        return sum;
    }

    public static double Smallest(ReadOnlySpan<double> values)
    {
        var smallest = double.PositiveInfinity;
        foreach (var value in values)
        {
            smallest = Math.Min(smallest, value);
        }

        return smallest;
    }

    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }
}
