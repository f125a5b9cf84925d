using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace PdRci.Conic;

/// <summary>Turns a solver's vectors, which it takes over, into a <see cref="ConicSolution"/> with figures from the problem's own data.</summary>
internal sealed class Solutions(ConicProblem problem, int iterations)
{
    /// <summary>Grades a point by its residuals, or by <paramref name="otherError"/> if that is worse.</summary>
    public ConicSolution Point(double[] x, double[] s, double[] z, double tolerance, string reasonIfUnsolved, double otherError = 0)
    {
        // With q = 0 every feasible x is optimal, and z = 0 proves it.
        z = Accuracy.Largest(problem.Q) == 0 ? new double[z.Length] : z;
        if (!IsFinite(x) || !IsFinite(s) || !IsFinite(z))
        {
            return None("The numbers grew beyond the range of a double.");
        }

        var accuracy = Accuracy.Of(problem, x, s, z);
        var error = Math.Max(accuracy.Worst, otherError);
        var status = error <= tolerance ? SolveStatus.Solved : error <= Math.Sqrt(tolerance) ? SolveStatus.AlmostSolved : SolveStatus.Stopped;
        return Make(status, x, s, z, Accuracy.Dot(problem.Q, x), accuracy, status == SolveStatus.Solved ? "The tolerance was met." : reasonIfUnsolved);
    }

    public ConicSolution None(string reason)
    {
        double[] x = new double[problem.Q.Length], zeros = new double[problem.B.Length];
        return Make(SolveStatus.Stopped, x, zeros, zeros, 0, Accuracy.Of(problem, x, zeros, zeros), reason);
    }

    public ConicSolution Certificate(double[] z)
    {
        double[] x = new double[problem.Q.Length], s = new double[z.Length];
        if (!TryDivide(z, -Accuracy.Dot(problem.B, z)))
        {
            return None("The certificate of infeasibility lies beyond the range of a double.");
        }

        var error = Accuracy.Residuals(problem, x, s, z, tau: 0).Dual;
        return Make(SolveStatus.PrimalInfeasible, x, s, z, double.PositiveInfinity, new(0, Relative(error, problem.B), 0), "No point meets the constraints.");
    }

    public ConicSolution Ray(double[] x, double[] s)
    {
        var z = new double[s.Length];
        var fall = -Accuracy.Dot(problem.Q, x);
        if (!TryDivide(x, fall) || !TryDivide(s, fall))
        {
            return None("The direction of unbounded descent lies beyond the range of a double.");
        }

        var error = Accuracy.Residuals(problem, x, s, z, tau: 0).Primal;
        const string Message = "The objective falls without bound along a direction that the constraints allow.";
        return Make(SolveStatus.DualInfeasible, x, s, z, double.NegativeInfinity, new(Relative(error, problem.Q), 0, 0), Message);
    }

    private static bool IsFinite(double[] values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryDivide(double[] values, double divisor)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] /= divisor;
        }

        return double.IsFinite(divisor) && IsFinite(values);
    }

    private static ImmutableArray<double> Freeze(double[] values) => ImmutableCollectionsMarshal.AsImmutableArray(values);

    /// <summary>A vector whose product with <paramref name="normal"/> is −1 has a size near 1/‖normal‖, and A takes that to ‖A‖/‖normal‖.</summary>
    private double Relative(double error, ReadOnlySpan<double> normal) =>
        Accuracy.Largest(problem.A.Values) is > 0 and var size ? error * Accuracy.Largest(normal) / size : error;

    private ConicSolution Make(SolveStatus status, double[] x, double[] s, double[] z, double objective, Accuracy accuracy, string message) => new()
    {
        Status = status,
        X = Freeze(x),
        S = Freeze(s),
        Z = Freeze(z),
        Objective = objective,
        Iterations = iterations,
        PrimalResidual = accuracy.Primal,
        DualResidual = accuracy.Dual,
        Gap = accuracy.Gap,
        Message = message,
    };
}
