using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.InteropServices;
using PdRci.Conic.Polishing;
using PdRci.Conic.Scaling;
using static System.FormattableString;

namespace PdRci.Conic.Checking;

/// <summary>Checks what a method proposes, on the program's own data, and makes the <see cref="ConicSolution"/> that this supports.</summary>
/// <remarks>It takes over the vectors that it is given. Every method ends here, so a status means the same whichever gave it.</remarks>
/// <param name="problem">The program.</param>
/// <param name="units">The units that the method works in. No verdict rests on them.</param>
/// <param name="settings">The tolerance, and the limits.</param>
/// <param name="startTime">When the first attempt began.</param>
/// <param name="cancellationToken">Abandons the solve.</param>
internal sealed class Referee(ConicProblem problem, Units units, SolverSettings settings, long startTime, CancellationToken cancellationToken)
{
    /// <summary>How many tolerances the objective of a solved point may be off by. The errors of all its terms add up in it.</summary>
    public const double ObjectiveTolerances = 100;

    /// <summary>By how many tolerances of its own terms a constraint may miss at a solved point.</summary>
    private const double TermTolerances = 10;

    /// <summary>The share of the tolerance on the objective that a method may spend on keeping its point inside the cones.</summary>
    private const double InsideShare = 0.5;

    /// <summary>The least room that shows a point to be inside, as a share of its terms.</summary>
    private const double InsideRounding = 50 * Rounding.Unit;

    /// <summary>The terms of z's at the last point checked, in the method's units.</summary>
    private double _worth;

    public ConicProblem Problem => problem;

    public Units Units => units;

    public SolverSettings Settings => settings;

    public bool HasCost { get; } = problem.Q.ContainsAnyExcept(0);

    public int Iterations { get; set; }

    /// <summary>Those of the attempts before this one. The limit holds for each.</summary>
    private int EarlierIterations { get; init; }

    public bool IsOutOfTime => settings.TimeLimit is { } limit && Stopwatch.GetElapsedTime(startTime) >= limit;

    /// <summary>The limit that the solve has run into, as a sentence, or null.</summary>
    public string? LimitReached =>
        Iterations - EarlierIterations >= settings.MaxIterations ? Invariant($"The limit of {settings.MaxIterations} iterations was reached.")
        : IsOutOfTime ? Invariant($"The time limit of {settings.TimeLimit?.TotalSeconds} s was reached.")
        : null;

    /// <summary>The share of its terms to which each dual equation must hold. It need only show that z is resolved, so it is loose.</summary>
    public static double DualShare(double tolerance) => 10 * Math.Sqrt(tolerance);

    /// <summary>Whether another attempt might change the answer, not merely its last digits, and the limits leave room for one.</summary>
    public bool Doubts(ConicSolution solution) => solution.Error > settings.Tolerance && LimitReached is null;

    /// <summary>The referee of the next attempt.</summary>
    public Referee Next(Units nextUnits) => new(problem, nextUnits, settings, startTime, cancellationToken) { Iterations = Iterations, EarlierIterations = Iterations };

    public Referee InNaturalUnits() => Next(problem.NaturalUnits);

    /// <summary>Of two answers, the one with the better status and then the smaller error, with the iterations of both. The later wins a tie.</summary>
    public ConicSolution Better(ConicSolution? earlier, ConicSolution later) =>
        earlier is not null && later.Error > 0 && (earlier.Status, earlier.Error).CompareTo((later.Status, later.Error)) < 0 ? earlier.Because(earlier.Message, Iterations) : later;

    public void Report(double cost, Accuracy errors, double stepLength) =>
        settings.Progress?.Report(new(Iterations, cost * units.OfObjective, errors.Primal, errors.Dual, errors.Gap, stepLength));

    /// <summary>
    /// How far inside its cones a method should aim, as a multiple of the identity. Its iterates come from outside, so without
    /// this they would never meet a strict inequality, nor one whose terms vanish, such as x ≥ 0 at x = 0.
    /// </summary>
    /// <param name="cost">q'x, in the method's units like the rest.</param>
    /// <param name="price">The trace of z, which is what a margin of 1 costs.</param>
    /// <param name="meanSlack">The mean of the diagonal of s.</param>
    public double Margin(double cost, double price, double meanSlack)
    {
        var budget = InsideShare * settings.Tolerance * Math.Abs(cost) + InsideRounding * _worth;
        return HasCost && price > 0 ? Math.Min(budget / price, InsideShare * settings.Tolerance * Math.Max(1, meanSlack)) : 0;
    }

    /// <summary>Null unless a point, at which the method has converged, is optimal and needs next to none of its tolerance.</summary>
    /// <param name="point">The point, with s and z in their cones.</param>
    /// <param name="primalResidual">The method's own measure. Until it is mere noise, the next iterate is a better remedy than any other.</param>
    public ConicSolution? Optimum(PrimalDual point, double primalResidual)
    {
        if (settings.AcceptsMultipliers?.Invoke(point.Z) == false)
        {
            return null;
        }

        var proposed = new Slack(problem, point.X);
        var isLate = primalResidual <= Rounding.Noise;
        var held = Meets(proposed, Tolerance.Exact) ? proposed : isLate ? proposed.Passing(IsBeyondDoubt, units) : null;
        var error = held is not null || isLate ? ObjectiveError(held ?? proposed, point.Z) : double.NaN;
        return held is not null && error <= settings.Tolerance ? Graded(point with { X = held.X, S = held.WhereInside(point.S, hasPassed: true) }, SolveStatus.Solved, "", error) : null;
    }

    /// <summary>Grades the point that a method ended at. One that needs its tolerance may be solved, and is in doubt all the same.</summary>
    /// <param name="point">The point, with s and z in their cones.</param>
    /// <param name="reason">Why the method ended, which is shown if the point misses the tolerance.</param>
    /// <param name="residuals">The method's own measure of its residuals and gap.</param>
    public ConicSolution Point(PrimalDual point, string reason, double residuals)
    {
        var (tolerance, rough) = (settings.Tolerance, Math.Sqrt(settings.Tolerance));
        var (proposed, isNear) = (new Slack(problem, point.X), residuals <= rough);
        var firm = proposed.Passing(IsBeyondDoubt, units);
        var held = firm ?? (isNear ? proposed.Passing(slack => Meets(slack, Tolerance.Usual), units) : null);
        var miss = held is not null ? 0 : isNear && proposed.Passing(slack => slack.IsWithin(Tolerance.Usual(TermTolerances * rough)), units) is not null ? rough : 1;
        var error = Math.Max(miss, ObjectiveError(held ?? proposed, point.Z));
        var worst = Math.Max(error, residuals);
        var status = worst <= tolerance ? SolveStatus.Solved : worst <= rough ? SolveStatus.AlmostSolved : SolveStatus.Stopped;
        return Graded(point with { X = (held ?? proposed).X, S = (held ?? proposed).WhereInside(point.S, hasPassed: held is not null) }, status, reason, firm is null ? Math.Max(error, TermTolerances * tolerance) : error);
    }

    /// <summary>Whether x meets the constraints as a solved point must.</summary>
    public bool Holds(double[] x) => IsBeyondDoubt(new(problem, x));

    public ConicSolution None(string reason)
    {
        double[] x = new double[problem.Q.Length], zeros = new double[problem.B.Length];
        return Make(SolveStatus.Stopped, new(x, zeros, zeros), 0, Accuracy.Of(problem, x, zeros, zeros), reason, double.PositiveInfinity);
    }

    /// <summary>Null unless z, polished if need be, proves that there is no point.</summary>
    public ConicSolution? Certificate(double[] proposed, bool mayPolish = true)
    {
        var z = mayPolish && settings.ExtendedPrecision ? Polish.Certificate(problem, proposed, cancellationToken) : Multipliers.Certificate(problem, proposed);
        if (z is null || !TryDivide(z, -Spans.Dot(problem.B, z)))
        {
            return null;
        }

        double[] x = new double[problem.Q.Length], s = new double[z.Length];
        var residual = Relative(Accuracy.Residuals(problem, x, s, z, tau: 0).Dual, problem.B);
        return Make(SolveStatus.PrimalInfeasible, new(x, s, z), double.PositiveInfinity, new(0, residual, 0), "No point meets the constraints.", 0);
    }

    /// <summary>Null unless x, polished if need be, is a direction of unbounded descent.</summary>
    public ConicSolution? Ray(double[] proposed, bool mayPolish = true)
    {
        if ((mayPolish && settings.ExtendedPrecision ? Polish.Ray(problem, proposed, cancellationToken) : Slack.OfRay(problem, proposed)) is not { X: var x, Values: var s })
        {
            return null;
        }

        // The slack misses its cone by rounding at most, and its square root drops that.
        var root = new ConeRoot(problem.Cones, s, cut: 0, isDual: false);
        s = root.Square(root.Entries);
        var (fall, z) = (-Spans.Dot(problem.Q, x), new double[s.Length]);
        if (!TryDivide(x, fall) || !TryDivide(s, fall))
        {
            return null;
        }

        var residual = Relative(Accuracy.Residuals(problem, x, s, z, tau: 0).Primal, problem.Q);
        const string Message = "The objective falls without bound along a direction that the constraints allow.";
        return Make(SolveStatus.DualInfeasible, new(x, s, z), double.NegativeInfinity, new(residual, 0, 0), Message, 0);
    }

    private static bool IsFinite(double[] values)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    private static bool TryDivide(double[] values, double divisor)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] /= divisor;
        }

        return divisor > 0 && double.IsFinite(divisor) && IsFinite(values);
    }

    private static ImmutableArray<double> Freeze(double[] values) => ImmutableCollectionsMarshal.AsImmutableArray(values);

    /// <summary>With an objective, z puts a price on any miss. Without one, nothing but exactness tells a feasible program from a nearly feasible one.</summary>
    private bool IsBeyondDoubt(Slack slack) => Meets(slack, HasCost ? Tolerance.Usual : Tolerance.Exact);

    private bool Meets(Slack slack, Func<double, Tolerance> kind) => slack.IsWithin(kind(TermTolerances * settings.Tolerance)) && (settings.Accepts?.Invoke(slack.X) ?? true);

    /// <summary>In the scale of the tolerance.</summary>
    private double ObjectiveError(Slack slack, double[] z)
    {
        if (!HasCost)
        {
            return 0;
        }

        var multipliers = new Multipliers(problem, z);
        _worth = multipliers.Worth(slack) / units.OfObjective;
        var error = multipliers.ObjectiveError(slack) / ObjectiveTolerances;
        return error > settings.Tolerance || multipliers.IsResolved(slack, DualShare(settings.Tolerance)) ? error : Math.Sqrt(settings.Tolerance);
    }

    private ConicSolution Graded(PrimalDual point, SolveStatus status, string reason, double error)
    {
        // With q = 0 every feasible x is optimal, and z = 0 proves it.
        var (x, s, z) = HasCost ? point : point with { Z = new double[point.Z.Length] };
        return IsFinite(x) && IsFinite(s) && IsFinite(z)
            ? Make(status, new(x, s, z), Spans.Dot(problem.Q, x), Accuracy.Of(problem, x, s, z), status == SolveStatus.Solved ? "The tolerance was met." : reason, error)
            : None("The numbers grew beyond the range of a double.");
    }

    /// <summary>A vector whose product with <paramref name="normal"/> is −1 has a size near 1/‖normal‖, and A takes that to ‖A‖/‖normal‖.</summary>
    private double Relative(double error, ReadOnlySpan<double> normal) =>
        Accuracy.Largest(problem.A.Values) is > 0 and var size ? error * Accuracy.Largest(normal) / size : error;

    private ConicSolution Make(SolveStatus status, PrimalDual vectors, double objective, Accuracy accuracy, string message, double error) => new()
    {
        Status = status,
        X = Freeze(vectors.X),
        S = Freeze(vectors.S),
        Z = Freeze(vectors.Z),
        Objective = objective,
        Iterations = Iterations,
        PrimalResidual = accuracy.Primal,
        DualResidual = accuracy.Dual,
        Gap = accuracy.Gap,
        Message = message,
        Error = error,
        IsAtLimit = LimitReached is not null,
    };
}
