using PdRci.Conic.Checking;
using static PdRci.Conic.Extended.DoubleDouble;

namespace PdRci.Conic.Extended;

/// <summary>The predictor-corrector method on the homogeneous embedding once more, in double-double arithmetic, dense and plain.</summary>
/// <param name="referee">Checks every answer, and works in natural units.</param>
/// <param name="program">The referee's program in those units.</param>
internal sealed class ExtendedMethod(Referee referee, BlockProgram program)
{
    /// <summary>The share of the way to the boundary that a step goes. Staying well centred matters more here than speed.</summary>
    private const double StepShare = 0.9, LongestStep = 0.99;

    /// <summary>Each trial step is this share of the last, and one shorter than the least means that the digits have run out.</summary>
    private const double Backtrack = 0.85, LeastStep = 1e-3;

    private const string NoProgress = "Even 32 digits did not decide it. The problem may have no strictly feasible point, or no attained optimum.";

    private readonly DoubleDouble _degree = Dot(program.Identity, program.Identity) + 1;
    private readonly Attempts _certificates = new(), _rays = new();
    private ConicSolution? _best;

    public ConicSolution Solve(CancellationToken cancellationToken)
    {
        var point = new ExtendedPoint(new DoubleDouble[program.Q.Length], program.Identity, program.Identity, 1, 1);
        for (var alpha = 1.0; alpha >= LeastStep && referee.LimitReached is null;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var mu = (Dot(point.S, point.Z) + point.Tau * point.Kappa) / _degree;
            if (!(mu.High > Rounding.LeastMu))
            {
                break;
            }

            var (_, primal, dual) = Residuals(point);
            var newton = new ExtendedNewton(program, point, primal, dual);
            var affine = newton.Direction(0, mu, affine: null);
            var shortfall = 1 - MaxStep(point, affine, 1);
            var step = newton.Direction(shortfall * shortfall, mu, affine);
            alpha = StepShare * MaxStep(point, step, LongestStep / StepShare);
            point = point.After(alpha, step);
            referee.Iterations++;
            if (Answer(point, alpha) is { } answer)
            {
                return answer;
            }
        }

        // A point that holds only by its tolerance counts for nothing once the iterates have turned towards a certificate.
        return _best is not null && point.Kappa.High < point.Tau.High ? _best : referee.None(referee.LimitReached ?? NoProgress);
    }

    private static double Largest(DoubleDouble[] values) => values.Select(value => Math.Abs(value.High)).DefaultIfEmpty().Max();

    /// <summary>s with its margin, and what that leaves of the two equations.</summary>
    private (DoubleDouble[] Slack, DoubleDouble[] Primal, DoubleDouble[] Dual) Residuals(ExtendedPoint point)
    {
        var (x, s, z, tau, kappa) = point;
        var margin = kappa.High > tau.High ? 0 : referee.Margin((Dot(program.Q, x) / tau).High, (Dot(program.Inward, z) / tau).High, (Dot(program.Identity, s) / (tau * _degree)).High);
        var slack = Sum(s, margin * tau, program.Inward);
        return (slack, Sum(Sum(slack, -tau, program.B), 1, program.Times(x)), Sum(program.TransposedTimes(z), tau, program.Q));
    }

    private ConicSolution? Answer(ExtendedPoint point, double alpha)
    {
        var (slack, primal, dual) = Residuals(point);
        var (tau, cost, bound) = (point.Tau.High, Dot(program.Q, point.X).High, -Dot(program.B, point.Z).High);
        var dualShare = referee.HasCost ? 1 / tau : 0;
        var errors = Accuracy.Of(Largest(primal) / tau, 1, Largest(dual) * dualShare, 1, cost / tau, bound * dualShare);
        referee.Report(cost / tau, errors, alpha);

        PrimalDual Times(DoubleDouble factor) => referee.Units.Restore(program.Gather(point.X, slack, point.Z, factor));
        if (errors.Worst <= referee.Settings.Tolerance && referee.Optimum(Times(1 / point.Tau), errors.Primal) is { } optimum)
        {
            return optimum;
        }

        if (errors.Worst <= Math.Sqrt(referee.Settings.Tolerance))
        {
            _best = referee.Better(_best, referee.Point(Times(1 / point.Tau), NoProgress, errors.Worst));
        }

        var (certificateError, rayError) = (Largest(Sum(dual, -point.Tau, program.Q)) / bound, Largest(Sum(primal, point.Tau, program.B)) / -cost);
        return _certificates.Try(certificateError, mayPolish => referee.Certificate(Times(1).Z, mayPolish)) ?? _rays.Try(rayError, mayPolish => referee.Ray(Times(1).X, mayPolish));
    }

    private double MaxStep(ExtendedPoint point, ExtendedPoint step, double alpha)
    {
        bool IsInside(Span<DoubleDouble> from, Span<DoubleDouble> along, int side) =>
            DenseMatrices.TryFactor(Sum(from.ToArray(), alpha, along.ToArray()), side);

        void Shorten(Span<DoubleDouble> from, Span<DoubleDouble> along, int side)
        {
            while (alpha > 0 && !IsInside(from, along, side))
            {
                alpha = alpha < LeastStep ? 0 : alpha * Backtrack;
            }
        }

        Shorten([point.Tau], [step.Tau], 1);
        Shorten([point.Kappa], [step.Kappa], 1);
        foreach (var block in program.Blocks)
        {
            Shorten(block.Of(point.S), block.Of(step.S), block.Side);
            Shorten(block.Of(point.Z), block.Of(step.Z), block.Side);
        }

        return alpha;
    }
}
