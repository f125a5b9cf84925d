using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>Runs the back end, and turns its answer into an outcome that the model's own check supports.</summary>
internal sealed class ModelSolver(Model model, SolveOptions options, CancellationToken cancellationToken)
{
    private const int Retries = 2;

    /// <summary>The gap and dual residual up to which a feasible point counts as optimal, in solver tolerances.</summary>
    private const double OptimalWithin = 100;

    private readonly IConicSolver solver = options.Solver ?? new InteriorPointSolver();
    private readonly ConicForm form = Assembler.Assemble(model);

    public Outcome Solve()
    {
        Func<Section, double> margin = form.IsHomogeneous ? section => section.Rows.LargestCoefficient() : _ => options.Margin;
        var problem = form.Problem(margin);
        var solution = solver.Solve(problem, options.Settings, cancellationToken);
        if (solution.Status == SolveStatus.DualInfeasible)
        {
            // A ray of descent says nothing about whether there is a point to start it from.
            problem = form.Problem(margin, withObjective: false);
            solution = solver.Solve(problem, options.Settings, cancellationToken);
            if (solution.Status != SolveStatus.PrimalInfeasible)
            {
                var check = Check(solution);
                return check.Holds ? new Unbounded(model.Objective!) : new Unsolved("the objective has no bound, but no feasible point was found", check);
            }
        }

        return solution.Status == SolveStatus.PrimalInfeasible
            ? WithinNarrowerMargin(solution, options.Margin) ?? (Outcome)new Infeasible(new(form, problem, solution, solver, options.Settings), form.IsHomogeneous ? null : options.Margin)
            : Confirm(solution, margin);
    }

    /// <summary>
    /// A certificate z for the data b − εe refutes the strict inequalities themselves only if b·z ≤ 0.
    /// Otherwise it refutes just the margins above b·z / e·z, and there may be room below.
    /// </summary>
    private Feasible? WithinNarrowerMargin(ConicSolution certificate, double margin)
    {
        for (var retry = 0; retry < Retries && certificate.Status == SolveStatus.PrimalInfeasible; retry++)
        {
            var own = form.B.Zip(certificate.Z, (b, z) => b * z).Sum();
            var share = own / (own - form.Problem(_ => margin).B.ToArray().Zip(certificate.Z, (b, z) => b * z).Sum());
            if (!(own > 0 && share is > 1e-9 and < 1))
            {
                return null;
            }

            margin *= share / 100;
            certificate = solver.Solve(form.Problem(_ => margin), options.Settings, cancellationToken);
            if (certificate.Status is not (SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible))
            {
                return Confirm(certificate, _ => margin) as Feasible;
            }
        }

        return null;
    }

    private Outcome Confirm(ConicSolution solution, Func<Section, double> margin)
    {
        var (check, settings) = (Check(solution), options.Settings);
        for (var retry = 0; !check.Holds && retry < Retries && !RanOut(solution); retry++)
        {
            if (check.Widened(margin) is { } wider)
            {
                margin = wider;
            }
            else if (solution.Status == SolveStatus.Solved)
            {
                settings = settings with { Tolerance = settings.Tolerance / 100 };
            }
            else
            {
                break;
            }

            var next = solver.Solve(form.Problem(margin), settings, cancellationToken);
            if (next.Status is SolveStatus.PrimalInfeasible or SolveStatus.DualInfeasible)
            {
                break;
            }

            (solution, check) = (next, Check(next));
        }

        if (!check.Holds)
        {
            return new Unsolved(solution.Status == SolveStatus.Solved ? "the solver's point misses a constraint" : solution.Message, check);
        }

        var point = new Point(form.Columns, solution.X, model);
        var isOptimal = solution.Status == SolveStatus.Solved || !form.Q.AsSpan().ContainsAnyExcept(0)
            || Math.Max(solution.Gap, solution.DualResidual) <= OptimalWithin * options.Settings.Tolerance;
        return isOptimal ? new Solved(model, point, check, form, solution.Z) : new Feasible(model, point, check);
    }

    /// <summary>Whether the solver may have stopped at one of the user's limits, which a retry would overrun.</summary>
    private bool RanOut(ConicSolution solution) =>
        solution.Status != SolveStatus.Solved && (options.Settings.TimeLimit is not null || solution.Iterations >= options.Settings.MaxIterations);

    private PointCheck Check(ConicSolution solution) => new(form, solution.X.AsSpan(), options.Tolerance);
}
