using System.Diagnostics;
using static System.FormattableString;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Keeps the best iterate of one solve, and decides when and with what answer it ends.</summary>
internal sealed class Judge(ConicProblem original, ScaledProblem problem, Point best, SolverSettings settings, long startTime)
{
    /// <summary>Iterations without progress towards any answer before giving up.</summary>
    private const int Patience = 8;
    private const double Progress = 0.9;

    private int _iteration = -1;
    private int _lastProgress;
    private double _bestError = double.PositiveInfinity;
    private double _errorMark = double.PositiveInfinity, _certificateMark = double.PositiveInfinity, _rayMark = double.PositiveInfinity;

    /// <summary>The answer, or null to go on.</summary>
    public ConicSolution? Verdict(Point point, Residuals residuals, double stepLength, bool isInside)
    {
        _iteration++;
        var error = Math.Max(residuals.Unscaled.Worst, residuals.Scaled.Worst);
        if (!isInside || !double.IsFinite(error))
        {
            return Best("Rounding errors prevent further progress.");
        }

        var (primal, dual, gap) = residuals.Unscaled;
        settings.Progress?.Report(new(_iteration, residuals.Cost / point.Tau * problem.ObjectiveUnit, primal, dual, gap, stepLength));
        if (error < _bestError)
        {
            _bestError = error;
            best.CopyFrom(point);
        }

        if (Advances(ref _errorMark, error) | Advances(ref _certificateMark, residuals.CertificateError) | Advances(ref _rayMark, residuals.RayError))
        {
            _lastProgress = _iteration;
        }

        return error <= settings.Tolerance ? Best("Rounding errors prevent further progress.")
            : residuals.CertificateError <= settings.Tolerance ? Certificate(point)
            : residuals.RayError <= settings.Tolerance ? Ray(point)
            : ReasonToStop() is { } reason ? Best(reason)
            : null;
    }

    private static bool Advances(ref double mark, double error)
    {
        var advances = error < Progress * mark;
        mark = advances ? error : mark;
        return advances;
    }

    private string? ReasonToStop() =>
        _iteration >= settings.MaxIterations ? Invariant($"The limit of {settings.MaxIterations} iterations was reached.")
        : settings.TimeLimit is { } limit && Stopwatch.GetElapsedTime(startTime) >= limit ? Invariant($"The time limit of {limit.TotalSeconds} s was reached.")
        : _iteration - _lastProgress >= Patience ? "The iterates stopped improving. The problem may have no strictly feasible point, or no attained optimum."
        : null;

    private ConicSolution Best(string reason)
    {
        var solutions = new Solutions(original, _iteration);
        if (double.IsInfinity(_bestError))
        {
            return solutions.None(reason);
        }

        var (x, s, z) = problem.Restore(best, best.Tau);
        return solutions.Point(x, s, z, settings.Tolerance, reason, _bestError);
    }

    private ConicSolution Certificate(Point point) => new Solutions(original, _iteration).Certificate(problem.Restore(point, 1).Z);

    private ConicSolution Ray(Point point)
    {
        var (x, s, _) = problem.Restore(point, 1);
        return new Solutions(original, _iteration).Ray(x, s);
    }
}
