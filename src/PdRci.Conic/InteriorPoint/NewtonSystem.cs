namespace PdRci.Conic.InteriorPoint;

/// <summary>Newton's equations of the embedding at one point, for a share η of the residuals and a centring term (d, dκ).</summary>
/// <remarks>
/// <code>
/// A'Δz + qΔτ = −η·r_dual          FΔs + F'⁻¹Δz = d          Δκ + q'Δx + b'Δz = −η·r_gap
/// AΔx + Δs − bΔτ = −η·r_primal    τΔκ + κΔτ = dκ
/// </code>
/// Writing Δx = X + θ·x replaces b·τ by s − r_primal, which F takes to the small vector c. Eliminating Δτ with b itself
/// would subtract numbers of size 1/μ to get one of size μ. A reduced vector has an entry for each variable, then for each
/// equality, and last for the gap.
/// </remarks>
internal sealed unsafe class NewtonSystem(ScaledProblem problem, NormalEquations equations, Point point, Residuals residuals, Arena arena)
{
    private readonly int _n = problem.Variables, _p = problem.Equalities, _m = problem.Rows;

    /// <summary>ρ = F·r_primal, and c = λ − ρ.</summary>
    private readonly double* _rho = arena.Doubles(problem.Rows), _c = arena.Doubles(problem.Rows);
    private readonly double* _scaledWork = arena.Doubles(problem.Rows), _work = arena.Doubles(problem.Rows);

    /// <summary>A'F'c.</summary>
    private readonly double* _h = arena.Doubles(problem.Variables);

    /// <summary>The response of the reduced unknowns to θ, and their weights in the gap equation.</summary>
    private readonly double* _response = arena.Doubles(problem.Reduced), _gapRow = arena.Doubles(problem.Reduced);
    private readonly double* _reduced = arena.Doubles(problem.Reduced);
    private double _gapPivot;
    private double _gapResidual;

    public double* Lambda { get; } = arena.Doubles(problem.Rows);

    /// <summary>The part of X that comes with θ = 1.</summary>
    public double* Response => _response;

    private int Gap => _n + _p;

    public bool TryUpdateScaling() => problem.Cone.TryUpdateScaling(point.S, point.Z, Lambda);

    public bool TryFactor()
    {
        if (!equations.TryFactor())
        {
            return false;
        }

        problem.Cone.Scale(residuals.Primal, _rho);
        Vectors.Combine(_c, 1, Lambda, -1, _rho, _m);
        problem.Cone.ScaleTransposed(_c, _work);
        Vectors.Clear(_h, _n);
        problem.A.AddTransposedProduct(1, _work, _h);

        SetReduced(_response, -point.Tau, problem.Q, 1, -1, 0);
        SetReduced(_gapRow, point.Tau, problem.Q, 1, -1, 0);
        equations.Solve(_response);
        var product = point.Tau * point.Kappa;
        _gapPivot = product + Vectors.Dot(_c, _c, _m) - Vectors.Dot(_gapRow, _response, Gap);
        _gapResidual = product + Vectors.Dot(Lambda, _c, _m) - Vectors.Dot(point.Z, residuals.Primal, _p);
        return true;
    }

    /// <summary>The direction with η = 1 that aims at μ = 0. Its Δz is found in scaled form only.</summary>
    public void SolveAffine(Direction direction)
    {
        var dKappa = -point.Tau * point.Kappa;
        SetReduced(_reduced, -1, residuals.Dual, 1, -1, -dKappa - _gapResidual + Vectors.Dot(_c, _c, _m));
        SolvePrimal(direction, 1, dKappa);
        Vectors.Combine(direction.ScaledZ, -1, Lambda, -1, direction.ScaledS, _m);
    }

    /// <summary>Also writes to <paramref name="error"/> how much of the wanted effect the direction misses.</summary>
    public void Solve(Direction direction, double eta, double* d, double dKappa, double* error)
    {
        Vectors.Combine(_scaledWork, 1, d, eta, _rho, _m);
        problem.Cone.ScaleTransposed(_scaledWork, _work);
        SetReduced(_reduced, -eta, residuals.Dual, 0, -eta, -dKappa - eta * _gapResidual - Vectors.Dot(_c, _scaledWork, _m));
        problem.A.AddTransposedProduct(-1, _work, _reduced);
        SolvePrimal(direction, eta, dKappa);
        Vectors.Combine(direction.ScaledZ, 1, d, -1, direction.ScaledS, _m);
        FinishDual(direction);
        SetReduced(error, -eta, residuals.Dual, 0, -eta, -eta * _gapResidual);
        Vectors.Add(error, -1, direction.Effect, Gap + 1);
    }

    /// <summary>A direction with nearly the given effect, which leaves the other three equations as they are.</summary>
    public void SolveCorrection(Direction direction, double* effect)
    {
        Vectors.Copy(effect, _reduced, Gap + 1);
        SolvePrimal(direction, 0, 0);
        Vectors.Combine(direction.ScaledZ, 0, Lambda, -1, direction.ScaledS, _m);
        FinishDual(direction);
    }

    /// <summary>Solves the reduced system for X, θ and the equalities' Δz, from which Δs and Δκ follow.</summary>
    private void SolvePrimal(Direction direction, double eta, double dKappa)
    {
        equations.Solve(_reduced);
        var theta = direction.Theta = (Vectors.Dot(_gapRow, _reduced, Gap) - _reduced[Gap]) / _gapPivot;
        direction.Kappa = dKappa / point.Tau - point.Kappa * theta;
        Vectors.Add(_reduced, theta, _response, Gap);
        new Span<double>(_reduced, _n).CopyTo(new Span<double>(direction.X, _n));
        Vectors.Combine(direction.S, 0, point.S, -eta - theta, residuals.Primal, _m);
        problem.A.AddProduct(-1, direction.X, direction.S);
        Vectors.Clear(direction.Effect, Gap + 1);
        for (var row = 0; row < _p; row++)
        {
            direction.Z[row] = _reduced[_n + row];
            direction.Effect[_n + row] = -direction.S[row] - eta * residuals.Primal[row];
            direction.S[row] = 0;
        }

        // The scaling takes s to λ only to a few digits, and c assumes that it does so exactly.
        problem.Cone.Scale(direction.S, direction.ScaledS);
        Vectors.Add(direction.S, theta, point.S, _m);
        Vectors.Add(direction.ScaledS, theta, Lambda, _m);
    }

    private void FinishDual(Direction direction)
    {
        problem.Cone.ScaleTransposed(direction.ScaledZ, direction.Z);
        problem.A.AddTransposedProduct(1, direction.Z, direction.Effect);
        Vectors.Add(direction.Effect, direction.Theta * point.Tau, problem.Q, _n);
        direction.Effect[Gap] = point.Tau * (direction.Kappa + Vectors.Dot(problem.Q, direction.X, _n))
            + Vectors.Dot(_c, direction.ScaledZ, _m) - Vectors.Dot(residuals.Primal, direction.Z, _p);
    }

    /// <summary>v = (a·x + b·h, share·r_primal of the equalities, gap).</summary>
    private void SetReduced(double* v, double a, double* x, double b, double share, double gap)
    {
        Vectors.Combine(v, a, x, b, _h, _n);
        for (var row = 0; row < _p; row++)
        {
            v[_n + row] = share * residuals.Primal[row];
        }

        v[Gap] = gap;
    }
}
