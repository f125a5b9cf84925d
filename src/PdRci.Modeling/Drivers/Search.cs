using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>Loops over a family of models: bisection, raising the Pólya order, and successive linearisation.</summary>
public static class Search
{
    /// <summary>
    /// Bisects for the largest t in [lower, upper] whose model is feasible, given that every smaller t is too.
    /// The result is a t that was checked; if even <paramref name="lower"/> fails, it holds that failure.
    /// </summary>
    /// <param name="model">The model at t.</param>
    /// <param name="lower">The smallest t to try.</param>
    /// <param name="upper">The largest t to try.</param>
    /// <param name="tolerance">The width of the last bracket, relative to the size of t.</param>
    /// <param name="options">How to solve each model.</param>
    /// <param name="cancellationToken">Ends the search with an exception.</param>
    public static Found<double> Largest(Func<double, Model> model, double lower, double upper, double tolerance = 1e-6, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Bisect(Solver(model, options, cancellationToken), Bracket(lower, upper, tolerance), upper, tolerance);

    /// <summary>Bisects for the smallest t in [lower, upper] whose model is feasible, given that every larger t is too.</summary>
    /// <inheritdoc cref="Largest"/>
    public static Found<double> Smallest(Func<double, Model> model, double lower, double upper, double tolerance = 1e-6, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Bisect(Solver(model, options, cancellationToken), upper, Bracket(lower, upper, tolerance), tolerance);

    /// <summary>The lowest order from 0 to <paramref name="maxOrder"/> whose model is feasible, or else the outcome at that limit.</summary>
    public static Found<int> PolyaOrder(Func<int, Model> model, int maxOrder, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxOrder);
        var solve = Solver(model, options, cancellationToken);
        for (var (order, passedUnsolved) = (0, false); ; order++)
        {
            var found = solve(order);
            if (found.Outcome is Feasible or Unbounded || order == maxOrder)
            {
                return found with { PassedUnsolved = passedUnsolved };
            }

            passedUnsolved |= found.Outcome is Unsolved;
        }
    }

    /// <summary>
    /// Successive linearisation, as a lazy sequence: each step solves the model around a point and yields the next point.
    /// It ends after a step that is not <see cref="Feasible"/>, which keeps the last point; otherwise stop it with
    /// <c>Take</c> or <see cref="WhileImproving"/>.
    /// </summary>
    /// <param name="start">The first linearisation point.</param>
    /// <param name="model">The model around a point.</param>
    /// <param name="next">The next point, from the last one and its model's solution.</param>
    /// <param name="options">How to solve each model.</param>
    /// <param name="cancellationToken">Ends the sequence with an exception.</param>
    public static IEnumerable<Found<T>> Successive<T>(T start, Func<T, Model> model, Func<T, Feasible, T> next, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var solve = Solver(model, options, cancellationToken);
        var step = solve(start);
        for (; step.Outcome is Feasible feasible; step = solve(step.Value))
        {
            yield return step = step with { Value = next(step.Value, feasible) };
        }

        yield return step;
    }

    /// <summary>Ends a sequence of steps with the first whose objective differs from the one before by a share of at most <paramref name="tolerance"/>.</summary>
    public static IEnumerable<Found<T>> WhileImproving<T>(this IEnumerable<Found<T>> steps, double tolerance = 1e-6)
    {
        var last = double.NaN;
        foreach (var step in steps)
        {
            yield return step;
            if (step.Outcome is not Feasible { Objective: var objective } || Math.Abs(objective - last) <= tolerance * Math.Abs(objective))
            {
                yield break;
            }

            last = objective;
        }
    }

    /// <summary>One solver serves the whole search, so that it can reuse its analysis of the pattern.</summary>
    private static Func<T, Found<T>> Solver<T>(Func<T, Model> model, SolveOptions? options, CancellationToken cancellationToken)
    {
        var shared = (options ?? SolveOptions.Default) with { Solver = options?.Solver ?? new InteriorPointSolver() };
        return value => new(value, model(value).Solve(shared, cancellationToken));
    }

    private static double Bracket(double lower, double upper, double tolerance) => double.IsFinite(upper - lower) && lower <= upper && tolerance > 0
        ? lower
        : throw new ArgumentException(Invariant($"Cannot bisect from {lower} to {upper} with tolerance {tolerance}. Give finite bounds, the lower one first, and a tolerance above 0."));

    private static Found<double> Bisect(Func<double, Found<double>> solve, double easy, double hard, double tolerance)
    {
        var best = solve(easy);
        if (best.Outcome is not Feasible)
        {
            return best with { IsAtBound = true, PassedUnsolved = best.Outcome is Unsolved };
        }

        // A limit at 0 has no size of its own, so a tiny share of the range stands in.
        var (far, least, passedUnsolved) = (hard, Math.Min(1, tolerance * tolerance * Math.Abs(hard - easy)), false);
        for (var t = hard; t != best.Value; t = best.Value + ((hard - best.Value) / 2))
        {
            var trial = solve(t);
            (best, hard) = trial.Outcome is Feasible ? (trial, hard) : (best, t);
            passedUnsolved |= trial.Outcome is Unsolved;
            if (Math.Abs(hard - best.Value) <= Math.Max(tolerance, 1e-15) * Math.Max(least, Math.Abs(best.Value)))
            {
                break;
            }
        }

        return best with { IsAtBound = best.Value == easy || best.Value == far, PassedUnsolved = passedUnsolved };
    }
}
