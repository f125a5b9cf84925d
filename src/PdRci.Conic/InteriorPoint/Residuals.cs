using PdRci.Conic.Checking;

namespace PdRci.Conic.InteriorPoint;

/// <summary>How far a point is from a solution, and from each kind of certificate.</summary>
internal sealed unsafe class Residuals(ScaledProblem problem, Arena arena)
{
    private readonly double* _rayResidual = arena.Doubles(problem.Rows);
    private readonly double* _certificateResidual = arena.Doubles(problem.Variables);

    /// <summary>A·x + s − b·τ, with the point's margin added to s.</summary>
    public double* Primal { get; } = arena.Doubles(problem.Rows);

    /// <summary>A'·z + q·τ.</summary>
    public double* Dual { get; } = arena.Doubles(problem.Variables);

    /// <summary>q'x.</summary>
    public double Cost { get; private set; }

    /// <summary>−b'z.</summary>
    public double Bound { get; private set; }

    /// <summary>The errors of (x, s, z)/τ in the user's units.</summary>
    public Accuracy Unscaled { get; private set; }

    /// <summary>The same after scaling, where rows in small units count as much as the others.</summary>
    public Accuracy Scaled { get; private set; }

    /// <summary>An estimate of what <see cref="Multipliers.ObjectiveError"/> would say, or 0 where the objective may be zero.</summary>
    public double ObjectiveError { get; private set; }

    /// <summary>‖A'z‖ / −b'z: no feasible x is smaller than its reciprocal.</summary>
    public double CertificateError { get; private set; }

    /// <summary>‖Ax + s‖ / −q'x: no feasible z is smaller than its reciprocal.</summary>
    public double RayError { get; private set; }

    /// <summary>Also sets the point's margin, to a share of what the referee allows.</summary>
    public void Measure(Point point, Referee referee, double marginShare)
    {
        var (n, m, tau) = (problem.Variables, problem.Rows, point.Tau);
        Cost = Vectors.Dot(problem.Q, point.X, n);
        Bound = -Vectors.Dot(problem.B, point.Z, m);
        point.Margin = point.Kappa > tau ? 0 : marginShare * referee.Margin(Cost / tau, Vectors.Dot(problem.Identity, point.Z, m) / tau, Vectors.Dot(problem.Identity, point.S, m) / (tau * problem.Degree));

        Vectors.Combine(_rayResidual, 1, point.S, point.Margin * tau, problem.Identity, m);
        problem.A.AddProduct(1, point.X, _rayResidual);
        Vectors.Combine(Primal, 1, _rayResidual, -tau, problem.B, m);
        Vectors.Clear(_certificateResidual, n);
        problem.A.AddTransposedProduct(1, point.Z, _certificateResidual);
        Vectors.Combine(Dual, 1, _certificateResidual, tau, problem.Q, n);

        CertificateError = Bound > 0 ? OfColumns(_certificateResidual).Scaled / Bound : double.PositiveInfinity;
        RayError = Cost < 0 ? OfRows(_rayResidual).Scaled / -Cost : double.PositiveInfinity;

        var (primal, b, dual, q) = (OfRows(Primal), problem.SizeOfB, OfColumns(Dual), problem.SizeOfQ);

        // With q = 0 the answer will have z = 0, so only the primal residual counts.
        var (dualShare, unit) = (q.Scaled == 0 ? 0 : 1 / tau, referee.Units.OfObjective);
        Scaled = Accuracy.Of(Resolved(primal.Scaled, point) / tau, b.Scaled, Resolved(dual.Scaled, point) * dualShare, q.Scaled, Cost / tau, Bound * dualShare);
        Unscaled = Accuracy.Of(primal.Unscaled / tau, b.Unscaled, dual.Unscaled * dualShare, q.Unscaled, Cost / tau * unit, Bound * dualShare * unit);

        var doubt = Math.Max(Math.Abs(Cost - Bound), Accuracy.DotOfSizes(new(Dual, n), new(point.X, n)) / tau);
        ObjectiveError = Multipliers.MayBeZero(Cost, doubt) ? 0 : doubt / Math.Abs(Cost);
    }

    /// <summary>The largest entry of a vector like b.</summary>
    public (double Scaled, double Unscaled) OfRows(double* v) => Vectors.Largest(v, problem.RowUnits, problem.Rows);

    /// <summary>The largest entry of a vector like q.</summary>
    public (double Scaled, double Unscaled) OfColumns(double* v) => Vectors.Largest(v, problem.CostUnits, problem.Variables);

    /// <summary>The embedding keeps x, s and z near 1, so a huge solution has a tiny τ, and what rounding leaves must not count against it.</summary>
    private static double Resolved(double residual, Point point) => point.Kappa < point.Tau ? Math.Max(0, residual - 100 * Rounding.Unit) : residual;
}
