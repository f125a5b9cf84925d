namespace PdRci.Conic.InteriorPoint;

/// <summary>Mehrotra's predictor-corrector method on the homogeneous self-dual embedding, with Nesterov-Todd scaling.</summary>
internal sealed unsafe class HomogeneousMethod
{
    private const double StepShare = 0.99;
    private const double Expo = 3;
    private const int MostRetreats = 4;

    private readonly ScaledProblem _problem;
    private readonly Point _point, _previous, _best;
    private readonly Residuals _residuals;
    private readonly NewtonSystem _newton;
    private readonly Direction _direction;
    private readonly double* _centring;

    public HomogeneousMethod(ScaledProblem problem, NormalEquations equations, Arena arena)
    {
        _problem = problem;
        (_point, _previous, _best) = (new(problem, arena), new(problem, arena), new(problem, arena));
        _residuals = new Residuals(problem, arena);
        _newton = new NewtonSystem(problem, equations, _point, _residuals, arena);
        _direction = new Direction(problem, arena);
        _centring = arena.Doubles(problem.Rows);
    }

    public ConicSolution Solve(ConicProblem original, SolverSettings settings, long startTime, CancellationToken cancellationToken)
    {
        var judge = new Judge(original, _problem, _best, settings, startTime);
        var degree = _point.Start();
        var alpha = 0.0;
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var inside = TryUpdateScaling(ref alpha);
            _residuals.Measure(_point);
            if (judge.Verdict(_point, _residuals, alpha, inside) is { } solution)
            {
                return solution;
            }

            var mu = (Vectors.Dot(_newton.Lambda, _newton.Lambda, _problem.Rows) + _point.Tau * _point.Kappa) / degree;
            _newton.Factor();

            _newton.SolveAffine(_direction);
            var sigma = Math.Pow(1 - MaxStep(1, 1.0 / 32), Expo);

            SolveCorrected(sigma, mu, settings.Tolerance);
            alpha = StepShare * MaxStep(1 / StepShare, 1.0 / 256);

            _previous.CopyFrom(_point);
            _point.SetStep(_previous, alpha, _direction);
        }
    }

    /// <summary>Aims at σ·μ, allowing for the second-order term of the affine direction.</summary>
    private void SolveCorrected(double sigma, double mu, double tolerance)
    {
        _problem.Cone.Correct(sigma * mu, _direction.ScaledS, _direction.ScaledZ, _centring);
        Vectors.Add(_centring, -1, _newton.Lambda, _problem.Rows);
        var dKappa = sigma * mu - _point.Tau * (_point.Kappa + _direction.Theta * _direction.Kappa);
        _newton.Solve(_direction, 1 - sigma, _centring, dKappa, tolerance);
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
