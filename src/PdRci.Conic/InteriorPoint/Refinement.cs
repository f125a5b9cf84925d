namespace PdRci.Conic.InteriorPoint;

/// <summary>Iterative refinement on the unreduced equations, by generalised conjugate residuals.</summary>
/// <remarks>Plain refinement crawls once the factor is wrong in a few directions, as it is near every degenerate optimum.</remarks>
internal sealed unsafe class Refinement(ScaledProblem problem, NewtonSystem newton, NormalEquations equations, Arena arena)
{
    private const int MostSteps = 6;
    private const double GiveUp = 0.98;

    /// <summary>Made when first needed, since most solves never need more than one.</summary>
    private readonly List<Direction> _basis = [];

    /// <summary>The reduced vector of what a direction's effect misses.</summary>
    public double* Error { get; } = arena.Doubles(problem.Reduced);

    /// <summary>Returns whether the error came within what is allowed.</summary>
    public bool Improve(Direction direction, double allowed)
    {
        var size = Math.Sqrt(Dot(Error, Error));
        for (var step = 0; step < MostSteps && size > allowed; step++)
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

            var weight = Along(Error, correction);
            if (!double.IsFinite(weight))
            {
                break;
            }

            direction.Add(weight, correction);
            Vectors.Add(Error, -weight, correction.Effect, problem.Reduced);
            var before = size;
            size = Math.Sqrt(Dot(Error, Error));
            equations.IsCareful |= size > allowed;
            if (size > GiveUp * before)
            {
                break;
            }
        }

        return size <= allowed;
    }

    private double Along(double* effect, Direction direction) => Dot(effect, direction.Effect) / Dot(direction.Effect, direction.Effect);

    private double Dot(double* x, double* y) => Vectors.Dot(x, y, problem.Reduced);
}
