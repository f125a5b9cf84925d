using PdRci.Conic;
using PdRci.Conic.Checking;
using PdRci.Shared;

namespace PdRci.Modeling;

/// <summary>Puts two questions to the back end, whether there is a point and which is best, and gives the outcome that its checked answers support.</summary>
internal sealed class ModelSolver(Model model, SolveOptions options, CancellationToken cancellationToken)
{
    private readonly ConicForm form = Assembler.Assemble(model);
    private readonly BackEnd backEnd = new(options.Solver ?? new InteriorPointSolver(), options.Settings, cancellationToken);

    /// <summary>32 digits are not spent on an optimum before there is known to be a point.</summary>
    private BackEnd Quick => backEnd with { Settings = options.Settings with { ExtendedPrecision = false } };

    private BackEnd Careful => backEnd with { Settings = options.Settings with { Tolerance = options.Settings.Tolerance / 10 } };

    public Outcome Solve()
    {
        if (options.ChosenMargin is { } margin && form.HasStrict)
        {
            var narrowed = backEnd.Solve(form.WithMargin(margin), Holds);
            if (Read(narrowed) is var outcome && (outcome is not Unsolved || narrowed.RanOut))
            {
                return outcome;
            }
        }

        return form.HasObjective ? Optimise() : FindPoint();
    }

    /// <summary>Solves the closure, whose optimum is the infimum of the model's objective as soon as the model has any point.</summary>
    private Outcome Optimise()
    {
        var answer = Quick.Solve(form.Closure, Holds);
        var first = Read(answer);
        if (first is Solved or Infeasible || answer.RanOut)
        {
            return first;
        }

        var any = first as Feasible ?? FindPoint();
        if (any is not Feasible inner)
        {
            return any is Unsolved && answer.HasRay ? Doubt("the objective has no bound, but no feasible point was found", answer) : any;
        }

        var best = Settle(answer, inner);
        return best is Feasible point and not Solved && options.Settings.ExtendedPrecision ? Settle(Careful.Solve(form.Closure, Holds), point) : best;
    }

    /// <summary>Decides whether the constraints can be met, with no regard to the objective.</summary>
    private Outcome FindPoint()
    {
        Func<double[], double[]> point = form.HasStrict ? x => Array.ConvertAll(x[..^1], value => value / x[^1]) : x => x;
        var problem = form.HasStrict ? form.Homogenised() : form.Closure.With(new double[form.Q.Length], form.B);
        var answer = backEnd.Solve(problem, x => Holds(point(x)));
        if (answer.Certificate is { } z)
        {
            return Refuted(problem, z);
        }

        var check = Check(answer.HasPoint ? point(answer.X) : new double[form.Q.Length], answer);
        return check.Holds ? Graded(check, bound: null) : Doubt(answer.Reason, answer, check);
    }

    /// <summary>The outcome that an answer for the closure, or for it with a margin, supports on its own.</summary>
    private Outcome Read(Answer answer)
    {
        if (answer.CertificateFor(form.Closure) is { } z)
        {
            return Refuted(form.Closure, z);
        }

        var check = answer.HasPoint ? Check(answer.X, answer) : null;
        return check is { Holds: true } ? Graded(check, answer) : Doubt(answer.Reason, answer, check);
    }

    /// <summary>The outcome given a point that holds. If the answer's own does not, it is moved towards that one by as little as will do.</summary>
    private Outcome Settle(Answer answer, Feasible inner)
    {
        if (!answer.HasPoint)
        {
            return answer.HasRay ? new Unbounded(model.Objective!) : inner;
        }

        var shares = Enumerable.Range(-26, 26).Select(power => Math.Pow(4, power)).Prepend(0);
        var check = shares.Select(t => Check([.. answer.X.Zip(inner.X, (outer, inside) => outer + (t * (inside - outer)))], answer)).FirstOrDefault(moved => moved.Holds);
        var found = check is null ? inner : Graded(check, answer);
        return found is Solved || Spans.Dot(form.Q, found.X) < Spans.Dot(form.Q, inner.X) ? found : inner;
    }

    private Feasible Graded(PointCheck check, Answer? bound) =>
        !form.HasObjective ? new Solved(model, At(check), check, form, new double[form.B.Length])
        : bound is not null && bound.ShowsOptimal(check.X, options.Settings.Tolerance) ? new Solved(model, At(check), check, form, bound.Z)
        : new Feasible(model, At(check), check);

    private Infeasible Refuted(ConicProblem problem, double[] z) =>
        new(new(form, problem, z, backEnd with { IsDetached = true, CancellationToken = CancellationToken.None }));

    private Unsolved Doubt(string reason, Answer answer, PointCheck? check = null)
    {
        var advice = answer.RanOut ? "Raise the limit in SolveOptions.Settings."
            : !options.Settings.ExtendedPrecision ? "Turn SolverSettings.ExtendedPrecision on."
            : backEnd.Solver is not (InteriorPointSolver or CsdpSolver) ? "Try the built-in solver."
            : "The model may lie on the edge of feasibility: loosen a bound a little, or state as equalities what the inequalities force.";
        return new(reason, advice, check ?? Check(new double[form.Q.Length], answer));
    }

    private Point At(PointCheck check) => new(form.Columns, check.X, model);

    private bool Holds(double[] x) => PointCheck.Of(form, x, Tolerance.Usual(options.Tolerance)).Holds;

    /// <summary>The point of a back end that stopped far from an answer must meet the inequalities exactly.</summary>
    private PointCheck Check(double[] x, Answer source) =>
        PointCheck.Of(form, x, source.Solution.Status == SolveStatus.Stopped ? Tolerance.Exact(options.Tolerance) : Tolerance.Usual(options.Tolerance));
}
