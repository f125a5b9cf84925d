using System.Diagnostics;
using static System.FormattableString;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Keeps the best iterate of one solve, and decides when and with what answer it ends.</summary>
internal sealed unsafe class Judge(ConicProblem original, ScaledProblem problem, Point best, SolverSettings settings, long startTime)
{
    /// <summary>How much to spend without coming closer to any answer. The errors may well rise for a while early on.</summary>
    private const int Patience = 30;

    /// <summary>What an iteration counts for once the best point is nearly good enough, and when its step was short or inexact.</summary>
    private const int LateCost = 5, TroubledCost = 10;
    private const double ShortStep = 0.01;

    /// <summary>Short of the tolerance, an x that meets its constraints is worth more than the last digits of the gap.</summary>
    private const double PrimalWeight = 100;
    private const double Progress = 0.9;
    private const string Rounding = "Rounding errors prevent further progress.";

    /// <summary>A loose tolerance must not turn a large solution into infeasibility, nor a tight one put certificates out of reach.</summary>
    private readonly double _certificateTolerance = Math.Clamp(settings.Tolerance, 1e-12, 1e-8);

    private int _iteration = -1;
    private int _spent;
    private double _bestMerit = double.PositiveInfinity, _bestError = double.PositiveInfinity;
    private double _errorMark = double.PositiveInfinity, _certificateMark = double.PositiveInfinity, _rayMark = double.PositiveInfinity;

    /// <summary>The answer, or null to go on.</summary>
    public ConicSolution? Verdict(Point point, Residuals residuals, double stepLength, Quality quality)
    {
        _iteration++;
        var error = Math.Max(residuals.Unscaled.Worst, residuals.Scaled.Worst);
        if (!double.IsFinite(error))
        {
            return Breakdown();
        }

        var (primal, dual, gap) = residuals.Unscaled;
        settings.Progress?.Report(new(_iteration, residuals.Cost / point.Tau * problem.ObjectiveUnit, primal, dual, gap, stepLength));
        var merit = Merit(error, Math.Max(primal, residuals.Scaled.Primal));
        if (merit < _bestMerit)
        {
            (_bestMerit, _bestError) = (merit, error);
            best.CopyFrom(point);
        }

        var advances = Advances(ref _errorMark, error) | Advances(ref _certificateMark, residuals.CertificateError) | Advances(ref _rayMark, residuals.RayError);
        _spent = advances ? 0
            : _spent + (quality == Quality.Inexact || stepLength < ShortStep ? TroubledCost : IsNearlySolved(_bestError) ? LateCost : 1);

        return error <= settings.Tolerance ? Best(Rounding)
            : residuals.CertificateError <= _certificateTolerance ? Certificate(point)
            : residuals.RayError <= _certificateTolerance ? Ray(point)
            : ReasonToStop() is { } reason ? Best(reason)
            : null;
    }

    /// <summary>
    /// A direction that changes the cost but no constraint makes the Newton equations singular. It then swamps their first
    /// <paramref name="response"/>, which is a better ray than any step can be.
    /// </summary>
    public ConicSolution? FreeFall(double* response)
    {
        var fall = _iteration == 0 ? -Vectors.Dot(problem.Q, response, problem.Variables) : 0;
        if (!(fall * _certificateTolerance > 1))
        {
            return null;
        }

        var image = new double[problem.Rows];
        fixed (double* product = image)
        {
            problem.A.AddProduct(1, response, product);
        }

        return Accuracy.Largest(image) <= _certificateTolerance * fall
            ? new Solutions(original, _iteration).Ray(problem.RestoreVariables(response, 1), new double[original.B.Length])
            : null;
    }

    public ConicSolution Breakdown() => Best(Rounding);

    private static bool Advances(ref double mark, double error)
    {
        var advances = error < Progress * mark;
        mark = advances ? error : mark;
        return advances;
    }

    private bool IsNearlySolved(double error) => error * error <= settings.Tolerance;

    /// <summary>Lower is better, and a better status always wins.</summary>
    private double Merit(double error, double primal) =>
        error <= settings.Tolerance ? 0 : Math.Max(error, PrimalWeight * primal) + (IsNearlySolved(error) ? 0 : PrimalWeight);

    private string? ReasonToStop() =>
        _iteration >= settings.MaxIterations ? Invariant($"The limit of {settings.MaxIterations} iterations was reached.")
        : settings.TimeLimit is { } limit && Stopwatch.GetElapsedTime(startTime) >= limit ? Invariant($"The time limit of {limit.TotalSeconds} s was reached.")
        : _spent >= Patience ? "The iterates stopped improving. The problem may have no strictly feasible point, or no attained optimum."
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
