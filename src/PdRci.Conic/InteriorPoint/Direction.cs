namespace PdRci.Conic.InteriorPoint;

/// <summary>A search direction, with Δτ = θ·τ and Δx = <see cref="X"/> + θ·x.</summary>
internal sealed unsafe class Direction(ScaledProblem problem, Arena arena)
{
    public double* X { get; } = arena.Doubles(problem.Variables);

    public double* S { get; } = arena.Doubles(problem.Rows);

    public double* Z { get; } = arena.Doubles(problem.Rows);

    /// <summary>F·Δs.</summary>
    public double* ScaledS { get; } = arena.Doubles(problem.Rows);

    /// <summary>The vector that F' takes to Δz.</summary>
    public double* ScaledZ { get; } = arena.Doubles(problem.Rows);

    /// <summary>What the direction adds to A'z + qτ, then to Ax − bτ in the equalities, and last to τ times the gap.</summary>
    public double* Effect { get; } = arena.Doubles(problem.Reduced);

    public double Theta { get; set; }

    public double Kappa { get; set; }

    public void Add(double weight, Direction other)
    {
        Vectors.Add(X, weight, other.X, problem.Variables);
        Vectors.Add(S, weight, other.S, problem.Rows);
        Vectors.Add(Z, weight, other.Z, problem.Rows);
        Vectors.Add(ScaledS, weight, other.ScaledS, problem.Rows);
        Vectors.Add(ScaledZ, weight, other.ScaledZ, problem.Rows);
        Vectors.Add(Effect, weight, other.Effect, problem.Reduced);
        Theta += weight * other.Theta;
        Kappa += weight * other.Kappa;
    }
}
