namespace PdRci.Conic.InteriorPoint;

/// <summary>Iterative refinement on the unreduced equations, by conjugate directions with the factor as preconditioner.</summary>
/// <remarks>
/// Near a degenerate optimum the factor is wrong in a few flat directions, where plain refinement crawls. A step along
/// those brings rounding errors that the next must remove, so the error is allowed to rise on the way.
/// </remarks>
internal sealed unsafe class Refinement(ScaledProblem problem, NewtonSystem newton, NormalEquations equations, Arena arena)
{
    private const int MostSteps = 10;

    /// <summary>Made when first needed, since most solves never need more than one.</summary>
    private readonly List<Direction> _basis = [];
    private readonly double[] _weights = new double[MostSteps];

    /// <summary>The reduced vector of what a direction's effect misses.</summary>
    public double* Error { get; } = arena.Doubles(problem.Reduced);

    public Quality Improve(Direction direction, double allowed)
    {
        var (least, bestSteps) = (ErrorSize(), 0);
        for (var step = 0; step < MostSteps && least > allowed; step++)
        {
            equations.IsCareful |= step > 0;
            var correction = ConjugateCorrection(step);
            _weights[step] = Along(Error, correction);
            Vectors.Add(Error, -_weights[step], correction.Effect, problem.Reduced);
            var size = ErrorSize();
            if (!double.IsFinite(size))
            {
                break;
            }

            (least, bestSteps) = size < least ? (size, step + 1) : (least, bestSteps);
        }

        // Equations that have no solution, as in some unbounded programs, make the steps diverge.
        for (var step = 0; step < bestSteps; step++)
        {
            direction.Add(_weights[step], _basis[step]);
        }

        return !(least <= allowed) ? Quality.Inexact : bestSteps > 0 ? Quality.Refined : Quality.Unrefined;
    }

    private double ErrorSize() => Math.Sqrt(Vectors.Dot(Error, Error, problem.Reduced));

    private Direction ConjugateCorrection(int step)
    {
        if (step == _basis.Count)
        {
            _basis.Add(new Direction(problem, arena));
        }

        var correction = _basis[step];
        newton.SolveCorrection(correction, Error);
        for (var earlier = 0; earlier < step; earlier++)
        {
            correction.Add(-Along(correction.Effect, _basis[earlier]), _basis[earlier]);
        }

        return correction;
    }

    private double Along(double* effect, Direction direction) => Work(effect, direction) / Work(direction.Effect, direction);

    /// <summary>The signs are those under which a correction's work against its own effect is ‖FΔs‖² + κτθ².</summary>
    private double Work(double* effect, Direction direction)
    {
        var work = Vectors.Dot(effect, direction.X, problem.Variables) - effect[problem.Reduced - 1] * direction.Theta;
        for (var row = 0; row < problem.Equalities; row++)
        {
            work -= effect[problem.Variables + row] * direction.Z[row];
        }

        return work;
    }
}
