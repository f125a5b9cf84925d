using PdRci.Conic.Checking;

namespace PdRci.Conic.InteriorPoint;

/// <summary>Mehrotra's predictor-corrector method on the homogeneous self-dual embedding, with Nesterov-Todd scaling.</summary>
internal sealed unsafe class HomogeneousMethod
{
    /// <summary>The share of the way to the boundary that a full step goes, and that a very short one does.</summary>
    private const double FullStepShare = 0.99;
    private const double ShortStepShare = 0.85;

    /// <summary>After a shorter affine step than this, its second-order term misleads and is damped.</summary>
    private const double TrustedAffineStep = 0.2;

    /// <summary>The error of a direction, as a share of the dual residual that it is meant to reduce.</summary>
    private const double AllowedError = 0.05;
    private const double AffinePrecision = 0.03;
    private const double StepPrecision = 0.008;
    private const int MostRetreats = 4;

    /// <summary>One more correction is tried for each so many that a factorisation costs.</summary>
    private const int CorrectionsPerFactor = 5, MostExtraCorrections = 6;

    private readonly ScaledProblem _problem;
    private readonly Point _point, _previous, _best;
    private readonly Residuals _residuals;
    private readonly NewtonSystem _newton;
    private readonly Refinement _refinement;
    private readonly double* _centring;
    private readonly int _extraCorrections;
    private Direction _direction, _spare;

    public HomogeneousMethod(ScaledProblem problem, NormalEquations equations, Arena arena)
    {
        _problem = problem;
        (_point, _previous, _best) = (new(problem, arena), new(problem, arena), new(problem, arena));
        _residuals = new Residuals(problem, arena);
        _newton = new NewtonSystem(problem, equations, _point, _residuals, arena);
        _refinement = new Refinement(problem, _newton, equations, arena);
        _direction = new Direction(problem, arena);
        _centring = arena.Doubles(problem.Rows);
        _extraCorrections = (int)Math.Min(MostExtraCorrections, equations.FactorWork / (CorrectionsPerFactor * (equations.SolveWork + 80 * Math.Pow(problem.Rows, 1.5))));
        _spare = _extraCorrections > 0 ? new Direction(problem, arena) : _direction;
    }

    public ConicSolution Solve(Referee referee, CancellationToken cancellationToken)
    {
        var judge = new Judge(referee, _problem, _best);
        try
        {
            return Iterate(judge, cancellationToken);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested && referee.IsOutOfTime)
        {
            return judge.Breakdown();
        }
    }

    private ConicSolution Iterate(Judge judge, CancellationToken cancellationToken)
    {
        _point.Start();
        var (alpha, quality) = (0.0, Quality.Unrefined);
        while (TryUpdateScaling(ref alpha))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var mu = (Vectors.Dot(_newton.Lambda, _newton.Lambda, _problem.Rows) + _point.Tau * _point.Kappa) / (_problem.Degree + 1);
            if (judge.Verdict(_point, _residuals, mu, alpha, quality) is { } solution)
            {
                return solution;
            }

            if (!_newton.TryFactor())
            {
                break;
            }

            if (judge.FreeFall(_newton.Response) is { } unbounded)
            {
                return unbounded;
            }

            Predict(quality, judge.Aim);
            var affine = MaxStep(1, AffinePrecision);

            var sigma = (1 - affine) * (1 - affine);
            quality = Correct(_direction, sigma, mu, damping: Math.Clamp(affine / TrustedAffineStep, 1e-6, 1), judge.Aim);

            alpha = MaxStep(1 / FullStepShare, StepPrecision);
            (alpha, quality) = CorrectAgain(alpha, quality, sigma, mu, judge.Aim);
            alpha *= ShortStepShare + (FullStepShare - ShortStepShare) * Math.Min(1, alpha);
            _previous.CopyFrom(_point);
            _point.SetStep(_previous, alpha, _direction);
        }

        return judge.Breakdown();
    }

    /// <summary>Finds the affine direction, which aims at μ = 0. It is refined only if the last direction had to be.</summary>
    private void Predict(Quality last, double tolerance)
    {
        if (last == Quality.Unrefined)
        {
            _newton.SolveAffine(_direction);
        }
        else
        {
            Vectors.Combine(_centring, -1, _newton.Lambda, 0, _newton.Lambda, _problem.Rows);
            SolveRefined(1, -_point.Tau * _point.Kappa, tolerance);
        }
    }

    /// <summary>Finds the direction that aims at σ·μ and allows for the second-order term of an earlier one.</summary>
    private Quality Correct(Direction earlier, double sigma, double mu, double damping, double tolerance)
    {
        _problem.Cone.Correct(sigma * mu / damping, earlier.ScaledS, earlier.ScaledZ, _centring);
        Vectors.Combine(_centring, damping, _centring, -1, _newton.Lambda, _problem.Rows);
        return SolveRefined(1 - sigma, sigma * mu - _point.Tau * (_point.Kappa + damping * earlier.Theta * earlier.Kappa), tolerance);
    }

    /// <summary>Corrects the corrected direction for as long as that brings μ lower, and aims lower whenever a whole step is possible.</summary>
    private (double Alpha, Quality Quality) CorrectAgain(double alpha, Quality quality, double sigma, double mu, double tolerance)
    {
        for (var count = 0; count < _extraCorrections && quality == Quality.Unrefined; count++)
        {
            (_direction, _spare) = (_spare, _direction);
            var lower = alpha >= 1 ? sigma / 3 : sigma;
            var newQuality = Correct(_spare, lower, mu, damping: 1, tolerance);
            var newAlpha = MaxStep(1 / FullStepShare, StepPrecision);
            if (!(newAlpha * (1 - lower) > alpha * (1 - sigma)))
            {
                (_direction, _spare) = (_spare, _direction);
                break;
            }

            (alpha, quality, sigma) = (newAlpha, newQuality, lower);
        }

        return (alpha, quality);
    }

    private Quality SolveRefined(double eta, double dKappa, double tolerance)
    {
        _newton.Solve(_direction, eta, _centring, dKappa, _refinement.Error);
        return _refinement.Improve(_direction, AllowedError * Math.Max(_residuals.OfColumns(_residuals.Dual).Scaled, 0.1 * tolerance * _point.Tau));
    }

    private double MaxStep(double limit, double precision)
    {
        var fastest = Math.Max(1 / limit, Math.Max(-_direction.Theta, -_direction.Kappa / _point.Kappa));
        return _problem.Cone.MaxStep(_direction.ScaledS, _direction.ScaledZ, 1 / fastest, precision);
    }

    /// <summary>Near the end, rounding can put a step just outside the cone. A shorter one may do.</summary>
    private bool TryUpdateScaling(ref double alpha)
    {
        for (var retreats = 0; !_newton.TryUpdateScaling(); retreats++)
        {
            if (retreats == MostRetreats)
            {
                return false;
            }

            _point.SetStep(_previous, alpha /= 2, _direction);
        }

        return true;
    }
}
