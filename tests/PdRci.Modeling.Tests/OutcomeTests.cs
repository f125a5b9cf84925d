using PdRci.Conic;
using PdRci.Samples;

namespace PdRci.Modeling.Tests;

public class OutcomeTests
{
    private readonly Affine P = Variable.Symmetric("P", 2);
    private readonly Scalar x = Variable.Scalar("x");

    [Fact]
    public void Infeasibility_is_explained_by_the_few_constraints_that_conflict()
    {
        var A = new Simplex("ξ", 4).Blend(-Eye(2), Mat([[-1, 1], [0, -2]]), Mat([[0.1, 0], [0, -1]]), -2 * Eye(2));
        var bystanders = Enumerable.Range(1, 30).Select(k => Trace(P) + k * x >= -k);
        var outcome = SubjectTo(bystanders).SubjectTo((P >= I).Named("positive"), (He(P * A) < 0).Named("stable")).Solve();
        Assert.Equal(
            "Infeasible: these constraints cannot hold together:\n  positive\n  stable at vertex 2 of ξ",
            Assert.IsType<Infeasible>(outcome).Explain());
    }

    [Fact]
    public void A_conflict_in_a_Polya_coefficient_suggests_a_higher_order()
    {
        var ξ = new Simplex("ξ", 2);
        Assert.Equal(
            "Infeasible: this constraint cannot hold:\n  form at ξ^(1,1)\nA Pólya coefficient between vertices is among them, so a higher order may help.",
            SubjectTo((ξ[0] * ξ[0] - ξ[0] * ξ[1] + ξ[1] * ξ[1] >= 0).Named("form")).Solve().ToString());
    }

    [Fact]
    public void The_table_gives_each_smallest_eigenvalue_and_its_place()
    {
        var θ = new Interval("θ", 1, 3);
        var solved = Optimal(SubjectTo((P >= θ * I).Named("above θ"), (P <= 10 * I).Named("bounded"), Entrywise(P) >= -1, P.EqualTo(Mat([[6, 1], [1, 6]]))));
        Assert.StartsWith(
            "constraint        smallest eigenvalue\nabove θ           2 at θ = 3\nbounded           3\nP ≥ -1            2\nP = [6, 1; 1, 6]  ",
            solved.Table());
    }

    [Theory]
    [InlineData(SolveStatus.Solved, 0.999, typeof(Unsolved))]
    [InlineData(SolveStatus.Solved, double.NaN, typeof(Unsolved))]
    [InlineData(SolveStatus.Stopped, 1.5, typeof(Feasible))]
    [InlineData(SolveStatus.AlmostSolved, 0.5, typeof(Unsolved))]
    public void A_back_end_is_not_believed_without_a_check(SolveStatus status, double answer, Type outcome) =>
        Assert.IsType(outcome, Minimize(x).SubjectTo(Block([[1e-9 * x, 1e-9], [Star, 1e-9]]) >= 0).Solve(new() { Solver = new FixedAnswer(status, answer) }));

    [Fact]
    public void The_dual_of_a_symmetric_equality_is_symmetric()
    {
        var (C, equality) = (Mat([[1, 2], [2, 5]]), P.EqualTo(I));
        Close(C, Optimal(Minimize(Trace(C * P)).SubjectTo(equality)).Dual(equality));
    }

    [Fact]
    public void A_variable_of_another_model_has_no_value() =>
        Assert.StartsWith("Variable P is not in the model that was solved.", Fault(() => Optimal(Minimize(x).SubjectTo(x >= 0))[P]));

    [Fact]
    public void Extending_a_model_leaves_it_as_it_was()
    {
        var model = Minimize(x).SubjectTo(x >= 1);
        Optimum(2, model.SubjectTo(x >= 2));
        Optimum(1, model);
    }

    [Fact]
    public void Models_built_and_solved_side_by_side_give_the_same_bits()
    {
        var shared = Minimize(Trace(P)).SubjectTo(P > 0);
        double Work(int k) => Optimal(shared.SubjectTo(He(P * Mat([[-1, k], [0, -3]])) <= -I)).Objective + MassSpring.Bound(k % 2, 0) + RobustStability.LargestProved(k % 3);
        var together = new double[16];
        Parallel.For(0, together.Length, new() { MaxDegreeOfParallelism = 8 }, k => together[k] = Work(k));
        Assert.Equal(Enumerable.Range(0, together.Length).Select(Work), together);
    }

    [Fact]
    public void Bisection_finds_the_smallest_bound_or_says_that_there_is_none()
    {
        Model Bounded(double t) => SubjectTo(Block([[t, x], [Star, t]]) >= 0, x >= 3);
        Assert.Equal(3, Search.Smallest(Bounded, 0, 10).Value, 1e-5);
        Assert.IsType<Infeasible>(Search.Smallest(Bounded, 0, 2).Outcome);
    }

    /// <summary>Linearising x² ≥ 2 at each solution is Heron's method.</summary>
    [Fact]
    public void Successive_linearisation_reaches_the_root()
    {
        var steps = Search.Successive(2.0, at => Minimize(x).SubjectTo(Linearized(x, 1, Mat([[at]])) >= 2), (_, solved) => solved[x]).WhileImproving().ToList();
        Close(Mat([[1.5, 17.0 / 12, 577.0 / 408]]), Mat([[.. steps.Take(3).Select(step => step.Value)]]));
        Assert.Equal(Math.Sqrt(2), steps[^1].Value, 1e-7);
    }

    [Fact]
    public void Successive_linearisation_ends_at_a_failure_with_the_last_point() => Assert.Equal(
        [(1, true), (2, true), (2, false)],
        Search.Successive(0, at => SubjectTo(x >= at, x <= 1.5), (at, _) => at + 1).Select(step => (step.Value, step.Outcome is Feasible)));

    private sealed class FixedAnswer(SolveStatus status, double answer) : IConicSolver
    {
        public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default) => new()
        {
            Status = status,
            X = [answer],
            S = [.. problem.B],
            Z = [.. problem.B],
            Gap = 1,
        };
    }
}
