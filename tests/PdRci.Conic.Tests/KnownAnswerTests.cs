using PdRci.Conic.Tests.Support;
using static PdRci.Conic.Cone;
using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests;

public class KnownAnswerTests
{
    private readonly InteriorPointSolver _solver = new();

    [Theory]
    [MemberData(nameof(KnownCases.Names), MemberType = typeof(KnownCases))]
    public void Small_programs_give_their_closed_form(string name) => KnownCases.AssertAnswer(name, _solver);

    [Fact]
    public void The_dual_has_the_sign_and_scale_of_the_standard_form()
    {
        var solution = _solver.Solve(Minimise([1], [Semidefinite(2)], [0, 1], Off(1, 0), [0, 1]));

        Assert.Equal([0.5, -0.5 * Math.Sqrt(2), 0.5], solution.Z, (expected, actual) => Math.Abs(expected - actual) < 1e-7);
    }

    [Fact]
    public void An_optimal_face_gives_its_centre()
    {
        var solution = _solver.Solve(Minimise([1, 0], [Nonnegative(3)], [0, 1, 0], [1, 0, 1], [1, 0, -1]));

        Assert.Equal(0, solution.X[1], 1e-6);
    }

    [Fact]
    public void A_strict_inequality_holds_at_the_returned_point()
    {
        var p = _solver.Solve(KnownCases.StrictLyapunov(damping: 1e-4)).X;

        double first = 2e-4 * p[0] + 2 * p[1], coupling = p[2] - p[0] + 2e-4 * p[1], second = 2e-4 * p[2] - 2 * p[1];
        Assert.True(p[0] > 0 && p[0] * p[2] > p[1] * p[1] && first > 0 && first * second > coupling * coupling);
    }

    /// <summary>A = [−1 2; −3 −4] has eigenvalues with real part −2.5, the largest t with He(PA) ≼ −2tP and P ≽ I.</summary>
    [Theory]
    [InlineData(2.4, SolveStatus.Solved)]
    [InlineData(2.499999, SolveStatus.Solved)]
    [InlineData(2.500001, SolveStatus.PrimalInfeasible)]
    [InlineData(2.6, SolveStatus.PrimalInfeasible)]
    public void Feasibility_is_decided_close_to_its_boundary(double t, SolveStatus expected)
    {
        double[][] rows = [[-1, 1, 0, 0], Off(0, 0, 1, 0), [-1, 0, 0, 1], [0, 2 - 2 * t, 6, 0], Off(0, -2, 5 - 2 * t, 3), [0, 0, -4, 8 - 2 * t]];

        Assert.Equal(expected, _solver.Solve(Minimise([0, 0, 0], [Semidefinite(2), Semidefinite(2)], rows)).Status);
    }

    /// <summary>P ≽ I and He(PA) ≼ −1e-7·I for A = [0 1; −1 0], whose He(PA) has trace 0.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_margin_beside_larger_constants_still_counts(double cost)
    {
        double[][] rows = [[-1, 1, 0, 0], Off(0, 0, 1, 0), [-1, 0, 0, 1], [-1e-7, 0, 2, 0], Off(0, -1, 0, 1), [-1e-7, 0, -2, 0]];
        var problem = Minimise([cost, 0, cost], [Semidefinite(2), Semidefinite(2)], rows);

        Conditions.AssertInfeasible(problem, _solver.Solve(problem));
    }

    [Theory]
    [InlineData(1e-6, 1e-6)]
    [InlineData(1e6, 1e6)]
    [InlineData(1, 1e6)]
    [InlineData(1e6, 1)]
    [InlineData(1e-6, 1)]
    public void A_solution_far_from_one_is_not_taken_for_infeasibility(double corner, double coupling)
    {
        var solution = _solver.Solve(Minimise([1], [Semidefinite(2)], [0, 1], Off(coupling, 0), [corner, 0]));

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Assert.Equal(1, solution.Objective / (coupling * coupling / corner), 1e-6);
    }

    /// <summary>x − y ≥ 1 and y ≥ 0.9999·x first meet at x = 10,000.</summary>
    [Fact]
    public void A_loose_tolerance_does_not_loosen_the_proof_of_infeasibility()
    {
        var solution = _solver.Solve(Minimise([1, 0], [Nonnegative(2)], [-1, 1, -1], [0, -0.9999, 1]), new SolverSettings { Tolerance = 1e-2 });

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Assert.Equal(10_000, solution.Objective, 500.0);
    }

    /// <summary>At t = 1e18 one rounding error in Ax is larger than the tolerance allows, so the status cannot be promised.</summary>
    [Fact]
    public void A_solution_beyond_the_reach_of_the_tolerance_still_has_its_value() =>
        Assert.Equal(1e18, _solver.Solve(Minimise([1], [Semidefinite(2)], [0, 1], Off(1e6, 0), [1e-6, 0])).Objective, 1e12);

    [Fact]
    public void A_hundred_thousand_blocks_share_one_variable()
    {
        const int Blocks = 100_000;
        var rows = Enumerable.Range(1, Blocks).SelectMany(k => new[] { [0, 1], Off((double)k / Blocks, 0), [0, 1] });

        var solution = _solver.Solve(Minimise([1], [.. Enumerable.Repeat(Semidefinite(2), Blocks)], [.. rows]));

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Assert.Equal(1, solution.Objective, 1e-7);
    }

    /// <summary>min t + Σ yₖ with [t 1; 1 yₖ] ≽ 0 and y₁ = y₂ is 2√n. The order must leave the shared t to the last.</summary>
    [Fact]
    public void Blocks_with_a_variable_each_and_one_in_common_are_solved()
    {
        const int Blocks = 400;
        double[] Unit(int place) => [.. Enumerable.Range(0, Blocks + 2).Select(i => i == place ? 1.0 : 0)];
        var rows = Enumerable.Range(2, Blocks).SelectMany(y => new[] { Unit(1), Off(Unit(0)), Unit(y) }).Append([.. Unit(2).Zip(Unit(3), (u, v) => u - v)]);

        var solution = _solver.Solve(Minimise([.. Enumerable.Repeat(1.0, Blocks + 1)], [.. Enumerable.Repeat(Semidefinite(2), Blocks), Zero(1)], [.. rows]));

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Assert.Equal(2 * Math.Sqrt(Blocks), solution.Objective, 1e-5);
    }

    /// <summary>The least t with t·I ≽ T, for the tridiagonal T = (−1, 2, −1), is 2 + 2·cos(π/(n + 1)).</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(64)]
    [InlineData(137)]
    public void The_largest_eigenvalue_of_a_path_is_found(int side)
    {
        var rows = from j in Enumerable.Range(0, side) from i in Enumerable.Range(0, j + 1) select i == j ? [-2, 1] : Off(i == j - 1 ? 1 : 0, 0);

        var solution = _solver.Solve(Minimise([1], [Semidefinite(side)], [.. rows]));

        Assert.Equal(2 + 2 * Math.Cos(Math.PI / (side + 1)), solution.Objective, 1e-7);
    }

    /// <summary>[x 1; 1 y] ≽ 0 comes as close to x = 0 as one likes, but never reaches it.</summary>
    [Fact]
    public void An_optimum_that_is_not_attained_is_approached()
    {
        var solution = _solver.Solve(Minimise([1, 0], [Semidefinite(2)], [0, 1, 0], Off(1, 0, 0), [0, 0, 1]));

        Assert.InRange(solution.Status, SolveStatus.Solved, SolveStatus.AlmostSolved);
        Assert.Equal(0, solution.Objective, 1e-3);
    }
}
