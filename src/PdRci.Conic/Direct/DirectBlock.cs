using PdRci.Conic.Scaling;
using PdRci.Conic.Sparse;

namespace PdRci.Conic.Direct;

/// <summary>A part of the cone with its own s and z, and a direction (Δs, Δz) that is built up by <see cref="Aim"/> and <see cref="Push"/>.</summary>
internal abstract unsafe class DirectBlock
{
    /// <summary>e'e.</summary>
    public abstract int Degree { get; }

    public abstract void AddCliques(List<ArraySegment<int>> cliques);

    public abstract void Bind(FactorPattern pattern, Arena arena);

    /// <summary>Takes the scaled data, and starts at multiples of e that are likely to exceed the solution's.</summary>
    public abstract void Start(ConicProblem problem, Units units, double* entriesOfA, double* q);

    /// <summary>Finds r = b − Ax − s.</summary>
    public abstract Totals Measure(double* x);

    /// <summary>Adds A'(z + share·Δz).</summary>
    public abstract void AddDual(double share, double* sum);

    /// <summary>Adds ⟨Aᵢ, s⁻¹·Aⱼ·z⟩ to the Schur complement.</summary>
    public abstract void AddSchur(double* schur);

    /// <summary>The direction for Δx = 0: Δs = r, and Δz from s∘Δz + Δs∘z = target·e − s∘z, less the second-order term of the last direction if that is wanted.</summary>
    public abstract void Aim(double target, bool corrects);

    /// <summary>Adds what a change of x does to the direction.</summary>
    public abstract void Push(double* change);

    /// <summary>Estimates of the longest steps of s and of z, up to a limit.</summary>
    public abstract (double S, double Z) MaxSteps(double limit);

    /// <summary>s'z after steps of these lengths.</summary>
    public abstract double Gap(double stepS, double stepZ);

    /// <summary>Moves s and z on by these lengths, which may be negative, and says which of them is then inside the cone.</summary>
    public abstract (bool S, bool Z) Step(double stepS, double stepZ);

    /// <summary>Writes s and z in the user's units.</summary>
    public abstract void Restore(Units units, double[] s, double[] z);

    /// <summary>The start of Toh, Todd and Tütüncü, from the norms of b and of each column of A.</summary>
    protected static (double S, double Z) StartingSizes(int side, double normOfB, IEnumerable<(double Norm, double Cost)> columns) => columns.Aggregate(
        (S: Math.Max(Math.Max(10, Math.Sqrt(side)), normOfB), Z: Math.Max(10, Math.Sqrt(side))),
        (sizes, column) => (Math.Max(sizes.S, column.Norm), Math.Max(sizes.Z, Math.Sqrt(side) * (1 + Math.Abs(column.Cost)) / (1 + column.Norm))));

    /// <summary>b'z, and the largest entries of r and of b, both scaled and in the user's units.</summary>
    public readonly record struct Totals(double Bound, double Residual, double UserResidual, double Constant, double UserConstant)
    {
        public Totals With(Totals other) => new(
            Bound + other.Bound, Math.Max(Residual, other.Residual), Math.Max(UserResidual, other.UserResidual), Math.Max(Constant, other.Constant), Math.Max(UserConstant, other.UserConstant));
    }
}
