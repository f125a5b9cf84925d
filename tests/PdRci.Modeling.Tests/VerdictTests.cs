using PdRci.Conic;

namespace PdRci.Modeling.Tests;

/// <summary>What each outcome guarantees.</summary>
public class VerdictTests
{
    private readonly Affine P = Variable.Symmetric("P", 2);
    private readonly Scalar x = Variable.Scalar("x"), y = Variable.Scalar("y");

    /// <summary>The determinant of [t c; c t] is positive just when t exceeds c, which doubles compare exactly.</summary>
    [Theory]
    [InlineData(1e-12)]
    [InlineData(1)]
    [InlineData(1e12)]
    public void A_strict_optimum_is_the_infimum_at_a_strict_point(double c) =>
        Assert.InRange(Optimal(Minimize(x).SubjectTo(Schur(x, c, x) > 0))[x], Math.BitIncrement(c), c * (1 + 1e-7));

    [Fact]
    public void An_infimum_of_zero_is_approached_from_inside() => Assert.InRange(Optimal(Minimize(x).SubjectTo(x > 0, x < 1))[x], double.Epsilon, 1e-8);

    [Fact]
    public void A_bound_at_zero_is_not_missed_at_all() => Assert.InRange(Optimal(Minimize(x + y).SubjectTo(x >= 0, y >= 1))[x], 0, 1e-7);

    [Fact]
    public void A_strict_point_holds_in_exact_arithmetic()
    {
        // With integer data and P scaled to integers, the products below are exact.
        var value = Optimal(Minimize(Trace(P)).SubjectTo(He(P * Mat([[-1, 10_000], [0, -3]])) < -I))[P];
        System.Numerics.BigInteger Exact(double entry) => new(Math.ScaleB(entry, 200));
        var (a, b, c, one) = (Exact(value[0, 0]), Exact(value[0, 1]), Exact(value[1, 1]), Exact(1));
        var (first, coupling, second) = (2 * a - one, 4 * b - 10_000 * a, 6 * c - 20_000 * b - one);
        Assert.True(first > 0 && first * second > coupling * coupling);
    }

    [Fact]
    public void A_strict_bound_on_a_function_holds_for_its_true_value()
    {
        var v = Variable.Vector("v", 2);
        var solved = Optimal(Maximize(Sum(v)).SubjectTo(Norm(v) < 1));
        Assert.InRange(solved[Norm(v)], 1 - 1e-6, Math.BitDecrement(1));
    }

    [Fact]
    public void A_chosen_margin_is_kept_where_there_is_room()
    {
        var options = new SolveOptions { Margin = 0.01 };
        Assert.Equal(3.01, Minimize(x).SubjectTo(x > 3).Solve(options).EnsureSolved()[x], 1e-7);
        Assert.InRange(Minimize(x).SubjectTo(x > 3, x < 3.001).Solve(options).EnsureSolved()[x], Math.BitIncrement(3), 3.001);
        Assert.IsType<Infeasible>(SubjectTo(x > 3, x < 3).Solve(options));
        Assert.Equal([-3 - 1e-7], Minimize(x).SubjectTo(x > 3).ToConic().B.ToArray());
    }

    /// <summary>The model is feasible from x = 1e9 on, and z = (1, 1) refutes it to nine digits.</summary>
    [Fact]
    public void A_certificate_that_is_nearly_right_is_not_believed()
    {
        var outcome = SubjectTo(x - y >= 1, y >= (1 - 1e-9) * x).Solve(new() { Solver = new Claim(SolveStatus.PrimalInfeasible, [0, 0], [1, 1]) });
        Assert.StartsWith(
            "Unsolved: the solver takes the model for infeasible, but its certificate fails the check. Try the built-in solver.",
            Assert.IsType<Unsolved>(outcome).ToString());
    }

    [Fact]
    public void A_rough_certificate_of_a_true_conflict_is_polished_and_believed() =>
        Assert.IsType<Infeasible>(SubjectTo(x - y >= 1, y >= x).Solve(new() { Solver = new Claim(SolveStatus.PrimalInfeasible, [0, 0], [1, 1 + 1e-7]) }));

    [Fact]
    public void A_certificate_outside_its_cone_is_not_believed() =>
        Assert.IsType<Unsolved>(SubjectTo(x >= 1, x <= 2).Solve(new() { Solver = new Claim(SolveStatus.PrimalInfeasible, [0], [-1, -1]) }));

    [Fact]
    public void A_false_ray_is_not_believed() => Assert.IsType<Feasible>(
        Maximize(x).SubjectTo(x >= 0, 1e-9 * x <= 1e-9).Solve(new() { Solver = new Claim(SolveStatus.DualInfeasible, [1], [0, 0]) { ForCostsOnly = true } }));

    [Fact]
    public void A_point_is_not_optimal_because_the_back_end_says_so() =>
        Assert.IsType<Feasible>(Minimize(x).SubjectTo(x >= 1).Solve(new() { Solver = new Claim(SolveStatus.Solved, [2], [1]) }));

    [Fact]
    public void A_back_ends_point_on_the_boundary_is_moved_inside() => Assert.InRange(
        Minimize(x).SubjectTo(x > 1).Solve(new() { Solver = new Claim(SolveStatus.Solved, [1], [1]) { ForCostsOnly = true } }).EnsureSolved()[x], Math.BitIncrement(1), 1 + 1e-9);

    [Fact]
    public void A_limit_is_named_with_its_remedy() => Assert.StartsWith(
        "Unsolved: The limit of 0 iterations was reached. Raise the limit in SolveOptions.Settings.",
        Minimize(x).SubjectTo(x >= 1).Solve(new() { Settings = new() { MaxIterations = 0 } }).ToString());

    [Fact]
    public void An_infeasible_model_too_large_to_solve_in_32_digits_is_refuted()
    {
        var (A, X) = (RandomMatrix(new(1), 38, 38), Variable.Symmetric("X", 38));
        A -= (A.Evd().EigenValues.Max(λ => λ.Real) - 0.01) * Eye(38);
        Assert.IsType<Infeasible>(SubjectTo(X > 0, He(X * A) < 0).Solve());
    }

    [Fact]
    public void A_bisection_says_when_it_ends_at_a_bound()
    {
        Model Below(double t) => SubjectTo(x >= t, x <= 3);
        Assert.Equal([true, false, true], new[] { Search.Largest(Below, 0, 2), Search.Largest(Below, 0, 4), Search.Largest(Below, 4, 5) }.Select(found => found.IsAtBound));
        Assert.Equal("2: Solved\nThe search ended at a bound that it was given. Widen the range.", Search.Largest(Below, 0, 2).ToString());
    }

    [Fact]
    public void A_bisection_says_when_it_passes_an_unsolved_model()
    {
        var found = Search.Largest(t => SubjectTo(x >= t), 0, 4, options: new() { Solver = new Claim(SolveStatus.Stopped, [1], [0]) });
        Assert.Equal((1, true, false), (found.Value, found.PassedUnsolved, found.IsAtBound));
    }

    /// <summary>Says the same of every program, or only of those with an objective.</summary>
    private sealed record Claim(SolveStatus Status, double[] X, double[] Z) : IConicSolver
    {
        public bool ForCostsOnly { get; init; }

        public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default) =>
            ForCostsOnly && !problem.Q.ContainsAnyExcept(0)
                ? new InteriorPointSolver().Solve(problem, settings, cancellationToken)
                : new() { Status = Status, X = [.. X], S = [.. Z], Z = [.. Z] };
    }
}
