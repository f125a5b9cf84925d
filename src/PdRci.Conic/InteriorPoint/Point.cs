namespace PdRci.Conic.InteriorPoint;

/// <summary>A point of the homogeneous embedding. It stands for (x, s, z)/τ, or for a certificate as τ vanishes.</summary>
internal sealed unsafe class Point(ScaledProblem problem, Arena arena)
{
    public double* X { get; } = arena.Doubles(problem.Variables);

    public double* S { get; } = arena.Doubles(problem.Rows);

    public double* Z { get; } = arena.Doubles(problem.Rows);

    public double Tau { get; private set; }

    public double Kappa { get; private set; }

    /// <summary>The multiple of e that is kept out of s/τ, so that the true slack ends inside the cone.</summary>
    public double Margin { get; set; }

    /// <summary>Moves to the centre x = 0, s = z = e.</summary>
    public void Start()
    {
        Vectors.Clear(X, problem.Variables);
        Vectors.Copy(problem.Identity, S, problem.Rows);
        Vectors.Copy(S, Z, problem.Rows);
        (Tau, Kappa) = (1, 1);
    }

    public void CopyFrom(Point other)
    {
        Vectors.Copy(other.X, X, problem.Variables);
        Vectors.Copy(other.S, S, problem.Rows);
        Vectors.Copy(other.Z, Z, problem.Rows);
        (Tau, Kappa, Margin) = (other.Tau, other.Kappa, other.Margin);
    }

    public void SetStep(Point origin, double alpha, Direction direction)
    {
        var growth = 1 + alpha * direction.Theta;
        Vectors.Combine(X, growth, origin.X, alpha, direction.X, problem.Variables);
        Vectors.Combine(S, 1, origin.S, alpha, direction.S, problem.Rows);
        Vectors.Combine(Z, 1, origin.Z, alpha, direction.Z, problem.Rows);
        (Tau, Kappa) = (origin.Tau * growth, origin.Kappa + alpha * direction.Kappa);
    }
}
