namespace PdRci.Modeling.Tests;

/// <summary>Faults that users of other modelling tools have reported, each on a case with a known answer.</summary>
public class KnownFaultTests
{
    private readonly Scalar t = Variable.Scalar("t"), x = Variable.Scalar("x"), y = Variable.Scalar("y");
    private readonly Affine P = Variable.Symmetric("P", 2);

    [Fact]
    public void The_order_is_semidefinite_and_keeps_the_root_of_two() => Optimum(2, Minimize(t).SubjectTo(Block([[t, 2], [2, t]]) >= 0));

    [Fact]
    public void A_forgotten_transpose_names_the_constraint_and_the_entry()
    {
        var A = Mat([[-1, 2], [0, -3]]);
        Assert.Equal(
            "Constraint \"stability\": the matrix is not symmetric: the coefficient of P[1,1] is -2 in entry [0,1] but 0 in entry [1,0]. " +
            "A transpose is probably missing: write He(X) for X + Xᵀ, and Star for a mirrored block.",
            Fault(() => SubjectTo((A * P + P * A <= 0).Named("stability"))));
        Assert.StartsWith(
            "Constraint \"[1, x; y, 1] ≽ 0\": the matrix is not symmetric: the coefficient of x is 1 in entry [0,1] but 0 in entry [1,0].",
            Fault(() => SubjectTo(Block([[1, x], [y, 1]]) >= 0)));
    }

    [Fact]
    public void Asymmetry_is_seen_beside_a_huge_entry() => Assert.Contains("not symmetric", Fault(() => SubjectTo(P + Mat([[1e12, 1], [2, 1]]) >= 0)));

    [Fact]
    public void Asymmetry_from_round_off_is_accepted() => Optimum(10.0 / 3, Maximize(x).SubjectTo(Block([[1, (0.1 + 0.2) * x], [0.3 * x, 1]]) >= 0));

    [Fact]
    public void Strict_is_strict()
    {
        var A = Mat([[0, 1], [-1, 0]]);
        Assert.IsType<Infeasible>(SubjectTo(P > 0, He(P * A) < 0).Solve());
        Assert.IsType<Infeasible>(Minimize(Trace(P)).SubjectTo(P > 0, He(P * A) < 0).Solve());
        Assert.IsType<Solved>(SubjectTo(P > 0, He(P * A) <= 0).Solve());
        Assert.True(Optimal(Minimize(x).SubjectTo(x > 3))[x] > 3);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e6)]
    [InlineData(1e10)]
    public void Strict_holds_at_any_scale(double size)
    {
        var solved = Optimal(Minimize(t).SubjectTo(Block([[t, size], [size, t]]) > 0));
        Assert.InRange(solved[t], Math.BitIncrement(size), size * 1.01);
    }

    [Fact]
    public void The_margin_does_not_make_a_feasible_model_infeasible()
    {
        Assert.InRange(Optimal(SubjectTo(t > 0, t < 1e-9))[t], double.Epsilon, Math.BitDecrement(1e-9));
        Assert.IsType<Solved>(SubjectTo(P > 0, P <= 1e-12 * I).Solve());
        Assert.IsType<Solved>(SubjectTo(P > 0, He(P * (1e-9 * Mat([[-1, 2], [0, -3]]))) < 0).Solve());
        Assert.IsType<Infeasible>(SubjectTo(t > 1, t < 1).Solve());
    }

    [Fact]
    public void Log_det_reports_true_eigenvalues()
    {
        var solved = Optimal(Maximize(LogDet(P)).SubjectTo(P <= Diag([1, 4]), P <= Diag([4, 1]), P >= 0.25 * I));
        Close(Eye(2), solved[P], 1e-4);
        Assert.Equal(0, solved.Objective, 1e-6);
        Close(Mat([[0, 0, 0.75]]), Mat([[.. solved.Checks.Select(check => check.Margin)]]), 1e-4);
    }

    [Fact]
    public void The_triangle_has_the_right_order()
    {
        var rotation = Mat([[2, -1, 2], [2, 2, -1], [-1, 2, 2]]) / 3;
        var model = Maximize(t).SubjectTo(Diag([3, 1, 2]) - t * I >= 0);
        Optimum(1, model);
        Optimum(1, model.SubjectTo(Block([[5, t], [Star, 5]]) >= 0));
        Optimum(1, Maximize(t).SubjectTo(Block([[5, t], [Star, 5]]) >= 0, rotation * Diag([3, 1, 2]) * rotation.T >= t * I));
    }

    [Fact]
    public void Duals_keep_their_sign_and_scale_however_the_model_is_written()
    {
        var matrix = Block([[t, 1], [1, t]]);
        foreach (var (start, constraint) in new[] { (Minimize(t), matrix >= 0), (Minimize(t), -matrix <= 0), (Maximize(-t), matrix >= 0), (Minimize(t), 0 <= matrix) })
        {
            Close(Mat([[0.5, -0.5], [-0.5, 0.5]]), Optimal(start.SubjectTo(constraint.Named("renamed"))).Dual(constraint));
        }
    }

    [Fact]
    public void Empty_blocks_and_constant_rows_do_no_harm()
    {
        var model = Minimize(t).SubjectTo(Block([[t, 2], [2, t]]) >= 0, Variable.Symmetric("E", 0) > 0, (0 * t).EqualTo(0));
        Optimum(2, model);
        Assert.Equal([("never", null)], Assert.IsType<Infeasible>(model.SubjectTo((0 * t).EqualTo(1).Named("never")).Solve()).Conflicts);
    }

    [Fact]
    public void Dependent_equalities_are_solved_or_refuted()
    {
        var model = Minimize(x).SubjectTo((x + y).EqualTo(2.5), Block([[x, 1], [1, y]]) >= 0);
        Optimum(0.5, model.SubjectTo((2 * x + 2 * y).EqualTo(5)));
        Assert.IsType<Infeasible>(model.SubjectTo((2 * x + 2 * y).EqualTo(6)).Solve());
    }

    [Fact]
    public void A_variable_that_the_solver_never_sees_is_reported()
    {
        var solved = Optimal(Minimize(x).SubjectTo(x + 0 * y >= 1));
        Assert.Equal(1, solved[x], 1e-6);
        Assert.Equal(0, solved[y]);
        Assert.Equal(["y"], solved.Unused);
        Assert.Equal(["t"], Optimal(Minimize(x).SubjectTo(x + t - t >= y, y >= 1)).Unused);
        Assert.IsType<Unbounded>(Minimize(x + y).SubjectTo(x + 0 * y >= 1).Solve());
    }

    [Fact]
    public void A_model_that_is_both_unbounded_and_infeasible_is_infeasible() => Assert.IsType<Infeasible>(Minimize(y).SubjectTo(x >= 1, x <= 0).Solve());

    [Fact]
    public void Poor_scaling_is_solved() => Optimum(1, Minimize(t).SubjectTo(Block([[1e-6 * t, 1], [1, 1e6]]) >= 0));

    [Fact]
    public void Constraints_can_be_added_one_at_a_time()
    {
        const int N = 5000;
        Optimum(1, Enumerable.Range(1, N).Aggregate(Minimize(t), (model, k) => model.SubjectTo(Block([[t, (double)k / N], [Star, t]]) >= 0)));
    }

    [Fact]
    public void A_sum_of_many_terms_is_solved_and_printed_without_recursion()
    {
        const int N = 100_000;
        var terms = Enumerable.Range(0, N).Select(k => k % 2 == 0 ? x : y).ToList();
        foreach (var sum in new[] { terms.Aggregate((total, term) => total + term), terms.Aggregate((total, term) => term + total) })
        {
            var model = Minimize(sum / N).SubjectTo(x >= 1, y >= 3);
            Assert.Equal("Solved: objective 2", Optimal(model).ToString());
            Assert.Contains("…", model.ToString());
        }
    }
}
