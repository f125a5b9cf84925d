using PdRci.Conic.Checking;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Watches the iterates of one solve: puts those that look final to the <see cref="Referee"/>, keeps the best, and decides when to give up.</summary>
internal sealed unsafe class Judge(Referee referee, ScaledProblem problem, Point best)
{
    /// <summary>How much to spend without coming closer to any answer. The errors may well rise for a while early on.</summary>
    private const int Patience = 30;

    /// <summary>What an iteration counts for once the best point is nearly good enough, and when its step was short or inexact.</summary>
    private const int LateCost = 5, TroubledCost = 10;
    private const double ShortStep = 0.01;

    /// <summary>Short of the tolerance, an x that meets its constraints is worth more than the last digits of the gap.</summary>
    private const double PrimalWeight = 100;
    private const double Progress = 0.9;
    private const double NearTolerances = 10;
    private const int MostIdleOptima = 3;
    private const string NoProgress = "Rounding errors prevent further progress.";

    private readonly double _tolerance = referee.Settings.Tolerance;
    private readonly Attempts _certificates = new(), _rays = new();

    /// <summary>A confirmed optimum whose residuals in the user's units are still above the tolerance.</summary>
    private ConicSolution? _optimum;
    private int _steps = -1, _spent, _idleOptima;
    private double _marginShare = 1, _lastError = double.PositiveInfinity;
    private bool _tendsToCertificate;
    private double _bestMerit = double.PositiveInfinity, _bestError = double.PositiveInfinity;
    private double _errorMark = double.PositiveInfinity, _certificateMark = double.PositiveInfinity, _rayMark = double.PositiveInfinity, _muMark = double.PositiveInfinity;

    /// <summary>The residual to work towards. It falls with every iterate that meets the tolerance and yet is no answer.</summary>
    public double Aim { get; private set; } = referee.Settings.Tolerance;

    private bool LooksRefuted => _certificates.HaveBegun || _rays.HaveBegun;

    /// <summary>Measures a point, and gives the answer, or null to go on.</summary>
    public ConicSolution? Verdict(Point point, Residuals residuals, double mu, double stepLength, Quality quality)
    {
        referee.Iterations += ++_steps > 0 ? 1 : 0;
        residuals.Measure(point, referee, _marginShare);
        var error = residuals.Scaled.Worst;
        if (!double.IsFinite(error))
        {
            return Breakdown();
        }

        ShrinkMarginIfStalled(Math.Max(error, residuals.Unscaled.Gap));
        referee.Report(residuals.Cost / point.Tau, residuals.Unscaled, stepLength);
        if (Merit(residuals) is var merit && merit <= _bestMerit)
        {
            (_bestMerit, _bestError) = (merit, error);
            best.CopyFrom(point);
        }

        if ((Optimum(point, residuals) ?? (Math.Min(residuals.CertificateError, residuals.RayError) <= Rounding.Significant ? Refutation(point, residuals) : null)) is { } answer)
        {
            return answer;
        }

        // The parts of an answer that are small in these units are resolved last, when only μ still shows progress.
        Aim = error <= _tolerance && Aim > Rounding.Exact ? Aim / 10 : Aim;
        _tendsToCertificate = point.Kappa > point.Tau;
        var isTroubled = quality == Quality.Inexact || stepLength < ShortStep;
        var isResolving = Advances(ref _muMark, mu) && !isTroubled && (error <= _tolerance || (_tendsToCertificate && LooksRefuted));
        var advances = Advances(ref _errorMark, error) | Advances(ref _certificateMark, residuals.CertificateError) | Advances(ref _rayMark, residuals.RayError);
        _spent = advances || isResolving ? 0 : _spent + (isTroubled ? TroubledCost : IsNearlySolved(_bestError) ? LateCost : 1);
        return ReasonToStop(mu) is { } reason ? Best(reason) : null;
    }

    /// <summary>
    /// A direction that changes the cost but no constraint makes the Newton equations singular. It then swamps their first
    /// <paramref name="response"/>, which is a better ray than any step can be.
    /// </summary>
    public ConicSolution? FreeFall(double* response) => _steps == 0 && -Vectors.Dot(problem.Q, response, problem.Variables) * Rounding.Significant > 1
        ? referee.Ray(problem.RestoreVariables(response, 1, referee.Units))
        : null;

    public ConicSolution Breakdown() => Best(referee.LimitReached ?? NoProgress);

    private static bool Advances(ref double mark, double error)
    {
        var advances = error < Progress * mark;
        mark = advances ? error : mark;
        return advances;
    }

    private static double Error(Residuals residuals) => Math.Max(residuals.Scaled.Worst, residuals.ObjectiveError / Referee.ObjectiveTolerances);

    /// <summary>The status does not depend on the errors in the user's units, but the method goes on while it can bring them within the tolerance too, unless the caller has a test of its own.</summary>
    private ConicSolution? Optimum(Point point, Residuals residuals)
    {
        if (Error(residuals) > _tolerance)
        {
            return null;
        }

        if (referee.Optimum(problem.Restore(point, point.Tau, referee.Units), residuals.Scaled.Primal) is not { } optimum)
        {
            return null;
        }

        // Rounding alone may keep them above it, when they stop falling.
        var (errors, earlier) = (optimum.Accuracy.Worst, _optimum?.Accuracy.Worst ?? double.PositiveInfinity);
        _optimum = errors < earlier ? optimum : _optimum;
        _idleOptima += errors < Progress * earlier ? 0 : 1;
        return errors <= _tolerance || _idleOptima == MostIdleOptima || referee.Settings.Accepts is not null ? Best(NoProgress) : null;
    }

    /// <summary>A program without an interior has no room for a margin, and shows it by stalling just short of the tolerance.</summary>
    private void ShrinkMarginIfStalled(double error)
    {
        var isStalled = _lastError <= NearTolerances * _tolerance && error > Math.Max(_tolerance, Progress * _lastError);
        (_marginShare, _lastError) = (isStalled ? _marginShare / 100 : _marginShare, error);
    }

    private ConicSolution? Refutation(Point point, Residuals residuals) =>
        _certificates.Try(residuals.CertificateError, mayPolish => referee.Certificate(problem.Restore(point, 1, referee.Units).Z, mayPolish))
        ?? _rays.Try(residuals.RayError, mayPolish => referee.Ray(problem.RestoreVariables(point.X, 1, referee.Units), mayPolish));

    private bool IsNearlySolved(double error) => error * error <= _tolerance;

    /// <summary>Lower is better, and a better status always wins.</summary>
    private double Merit(Residuals residuals) => Error(residuals) is var error && error <= _tolerance
        ? 0
        : Math.Max(error, PrimalWeight * residuals.Scaled.Primal) + (IsNearlySolved(error) ? 0 : PrimalWeight);

    private string? ReasonToStop(double mu) => referee.LimitReached ?? (
        _spent < Patience && mu > Rounding.LeastMu ? null
        : !_tendsToCertificate || !LooksRefuted ? "The iterates stopped improving. The problem may have no strictly feasible point, or no attained optimum."
        : _certificates.HaveBegun ? "The problem looks infeasible, but no certificate could be confirmed."
        : "The problem looks unbounded, but no ray could be confirmed.");

    /// <summary>A point that seemed to have converged counts for little once the iterates have turned towards a certificate.</summary>
    private ConicSolution Best(string reason) =>
        _optimum is not null ? _optimum.Because(_optimum.Message, referee.Iterations)
        : double.IsInfinity(_bestError) ? referee.None(reason)
        : referee.Point(problem.Restore(best, best.Tau, referee.Units), reason, _tendsToCertificate ? 1 : _bestError);
}
