namespace PdRci.Conic.InteriorPoint;

/// <summary>Newton's equations of the embedding at one point, for a share η of the residuals and a centring term (d, dκ).</summary>
/// <remarks>
/// <code>
/// A'Δz + qΔτ = −η·r_dual          FΔs + F'⁻¹Δz = d          Δκ + q'Δx + b'Δz = −η·r_gap
/// AΔx + Δs − bΔτ = −η·r_primal    τΔκ + κΔτ = dκ
/// </code>
/// Writing Δx = X + θ·x replaces b·τ by s − r_primal, which F takes to the small vector c. Eliminating Δτ with b itself
/// would subtract numbers of size 1/μ to get one of size μ.
/// </remarks>
internal sealed unsafe class NewtonSystem(ScaledProblem problem, NormalEquations equations, Point point, Residuals residuals, Arena arena)
{
    private const int MostRefinements = 5;
    private const double Allow = 0.01;

    private readonly int _n = problem.Variables, _p = problem.Equalities, _m = problem.Rows;
    private readonly double* _c = arena.Doubles(problem.Rows);
    private readonly double* _rho = arena.Doubles(problem.Rows);
    private readonly double* _scaledWork = arena.Doubles(problem.Rows);
    private readonly double* _work = arena.Doubles(problem.Rows);

    /// <summary>A'F'c.</summary>
    private readonly double* _h = arena.Doubles(problem.Variables);

    /// <summary>The response of the reduced unknowns (X, Δz of the equalities) to θ, and their weights in the gap equation.</summary>
    private readonly double* _response = arena.Doubles(problem.Variables + problem.Equalities), _gapRow = arena.Doubles(problem.Variables + problem.Equalities);
    private readonly double* _reduced = arena.Doubles(problem.Variables + problem.Equalities);
    private readonly double* _error = arena.Doubles(problem.Variables + problem.Equalities);
    private readonly double* _change = arena.Doubles(problem.Variables + problem.Equalities);
    private readonly Direction _correction = new(problem, arena);
    private double _gapPivot;
    private double _gapResidual;

    public double* Lambda { get; } = arena.Doubles(problem.Rows);

    public bool TryUpdateScaling() => problem.Cone.TryUpdateScaling(point.S, point.Z, Lambda);

    public void Factor()
    {
        equations.Factor();
        problem.Cone.Scale(residuals.Primal, _rho);
        Vectors.Combine(_c, 1, Lambda, -1, _rho, _m);
        problem.Cone.ScaleTransposed(_c, _work);
        Vectors.Clear(_h, _n);
        problem.A.AddTransposedProduct(1, _work, _h);

        SetReduced(_response, -point.Tau, problem.Q, 1, _h, -1);
        SetReduced(_gapRow, point.Tau, problem.Q, 1, _h, -1);
        equations.Solve(_response);
        var product = point.Tau * point.Kappa;
        _gapPivot = product + Vectors.Dot(_c, _c, _m) - Vectors.Dot(_gapRow, _response, _n + _p);
        _gapResidual = product + Vectors.Dot(Lambda, _c, _m) - OverEqualities(point.Z, residuals.Primal);
    }

    /// <summary>The direction that aims at μ = 0, in scaled form only.</summary>
    public void SolveAffine(Direction direction)
    {
        var dKappa = -point.Tau * point.Kappa;
        SetReduced(_reduced, -1, residuals.Dual, 1, _h, -1);
        SolveReduced(direction, 1, dKappa, dKappa + _gapResidual - Vectors.Dot(_c, _c, _m), _error);
        Vectors.Combine(direction.ScaledZ, -1, Lambda, -1, direction.ScaledS, _m);
    }

    public void Solve(Direction direction, double eta, double* d, double dKappa, double tolerance)
    {
        Vectors.Combine(_scaledWork, 1, d, eta, _rho, _m);
        problem.Cone.ScaleTransposed(_scaledWork, _work);
        SetReduced(_reduced, -eta, residuals.Dual, 0, _h, -eta);
        problem.A.AddTransposedProduct(-1, _work, _reduced);
        Vectors.Combine(_error, -eta, residuals.Dual, 0, _h, _n);
        SolveReduced(direction, eta, dKappa, dKappa + eta * _gapResidual + Vectors.Dot(_c, _scaledWork, _m), _error);
        Vectors.Combine(direction.ScaledZ, 1, d, -1, direction.ScaledS, _m);
        FinishDual(direction, _error);
        Refine(direction, eta, Allow * Math.Max(residuals.OfColumns(residuals.Dual).Scaled, 0.1 * tolerance * point.Tau));
    }

    private void Refine(Direction direction, double eta, double allowed)
    {
        var size = Math.Sqrt(Vectors.Dot(_error, _error, _n + _p));
        for (var step = 0; step < MostRefinements && size > allowed; step++)
        {
            var gapError = point.Tau * (direction.Kappa + Vectors.Dot(problem.Q, direction.X, _n)) + Vectors.Dot(_c, direction.ScaledZ, _m)
                - OverEqualities(residuals.Primal, direction.Z) + eta * _gapResidual;
            Vectors.Copy(_error, _reduced, _n + _p);
            Vectors.Copy(_error, _change, _n + _p);
            SolveReduced(_correction, 0, 0, gapError, _change);
            Vectors.Combine(_correction.ScaledZ, 0, Lambda, -1, _correction.ScaledS, _m);
            for (var row = 0; row < _p; row++)
            {
                _change[_n + row] += _error[_n + row];
            }

            FinishDual(_correction, _change);
            var next = Math.Sqrt(Vectors.Dot(_change, _change, _n + _p));
            if (!(next < size))
            {
                break;
            }

            direction.Add(1, _correction);
            Vectors.Copy(_change, _error, _n + _p);
            size = next;
        }
    }

    /// <summary>Solves for X and θ, and then for Δs and Δκ. What the equalities miss goes to the tail of <paramref name="error"/>.</summary>
    private void SolveReduced(Direction direction, double eta, double dKappa, double gapTerm, double* error)
    {
        equations.Solve(_reduced);
        var theta = direction.Theta = (gapTerm + Vectors.Dot(_gapRow, _reduced, _n + _p)) / _gapPivot;
        direction.Kappa = dKappa / point.Tau - point.Kappa * theta;
        Vectors.Add(_reduced, theta, _response, _n + _p);
        new Span<double>(_reduced, _n).CopyTo(new Span<double>(direction.X, _n));
        Vectors.Combine(direction.S, theta, point.S, -eta - theta, residuals.Primal, _m);
        problem.A.AddProduct(-1, direction.X, direction.S);
        for (var row = 0; row < _p; row++)
        {
            direction.Z[row] = _reduced[_n + row];
            error[_n + row] = direction.S[row];
            direction.S[row] = 0;
        }

        problem.Cone.Scale(direction.S, direction.ScaledS);
    }

    /// <summary>Finds Δz, and takes A'Δz + qΔτ from the head of <paramref name="error"/>.</summary>
    private void FinishDual(Direction direction, double* error)
    {
        problem.Cone.ScaleTransposed(direction.ScaledZ, direction.Z);
        problem.A.AddTransposedProduct(-1, direction.Z, error);
        Vectors.Add(error, -direction.Theta * point.Tau, problem.Q, _n);
    }

    /// <summary>v = (a·x + b·y, share·r_primal of the equalities).</summary>
    private void SetReduced(double* v, double a, double* x, double b, double* y, double share)
    {
        Vectors.Combine(v, a, x, b, y, _n);
        for (var row = 0; row < _p; row++)
        {
            v[_n + row] = share * residuals.Primal[row];
        }
    }

    private double OverEqualities(double* x, double* y) => Vectors.Dot(x, y, _p);
}
