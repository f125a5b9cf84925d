using PdRci.Conic;
using PdRci.Testing.Verdicts;

namespace PdRci.Modeling.Tests;

/// <summary>Models in physical units, each with a known answer.</summary>
public class UnitsTests
{
    private static readonly Affine P = Variable.Symmetric("P", 2);
    private static readonly Scalar x = Variable.Scalar("x"), y = Variable.Scalar("y");

    private static readonly Dictionary<string, Case> Small = SmallCases().ToDictionary(item => item.Name);

    public static TheoryData<string> Names => [.. Small.Keys];

    public static TheoryData<string> Plants => [.. StablePlants().Select(plant => plant.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_small_case_is_right(string name) => AssertRight([Small[name]], solver: null);

    [CsdpFact]
    public void The_small_cases_are_right_with_CSDP() => AssertRight(Small.Values, new CsdpSolver());

    [ReferenceDataTheory]
    [MemberData(nameof(Plants))]
    public void Fifteen_textbook_LMIs_are_right(string plant) => AssertRight(Textbook.Cases(StablePlants().Single(own => own.Name == plant)), solver: null);

    [Theory]
    [InlineData(0, 320)]
    [InlineData(6, 640)]
    public void Random_units_change_no_outcome_and_no_optimum(double orders, int draws) =>
        AssertRight(Enumerable.Range(0, draws).Select(seed => RandomCases.Draw(seed, orders)), solver: null);

    [CsdpFact]
    public void Random_units_change_nothing_with_CSDP() => AssertRight(Enumerable.Range(0, 64).Select(seed => RandomCases.Draw(seed, orders: 6)), new CsdpSolver());

    /// <summary>An SDPA file splits an equality in two, whose multipliers may then be huge and cancel.</summary>
    [Theory]
    [InlineData(314)]
    [InlineData(3706)]
    [InlineData(9530)]
    public void Multipliers_that_cancel_do_not_pass_a_wrong_optimum(int seed)
    {
        var item = RandomCases.Draw(seed, orders: 6);
        using var file = new StringWriter();
        SdpaFile.Write(item.Model.ToConic(), file);

        var solution = new InteriorPointSolver().Solve(SdpaFile.Read(new StringReader(file.ToString())));

        Assert.False(solution.Status == SolveStatus.Solved && item.Grade(solution.Objective, 1e-4) == Mark.Wrong);
    }

    /// <summary>At a state this small the input limit is idle, and the step gives the LQR gain.</summary>
    [Fact]
    public void Kothares_step_near_the_origin_gives_the_right_gain()
    {
        var (A, B, state) = (Mat([[1, 0.1], [0, 0.95]]), Mat([[0], [0.08]]), Mat([[1e-5], [0]]));
        var (Q, Y, γ) = (Variable.Symmetric("Q", 2), Variable.Full("Y", 1, 2), Variable.Scalar("γ"));
        var solved = Optimal(Minimize(γ).SubjectTo(
            Schur(1, state.T, Q) >= 0,
            Schur(400, Y, Q) >= 0,
            Block([[Q,             Star, Star,  Star],
                   [A * Q + B * Y, Q,    Star,  Star],
                   [Q,             0,    γ * I, Star],
                   [0.1 * Y,       0,    0,     γ]]) >= 0));

        Assert.Equal(1.2280e-9, solved.Objective, 1e-13);
        Close(Mat([[-6.556, -7.426]]), solved[Y] * solved[Q].Inverse(), 1e-2);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e-6)]
    public void Bisection_finds_a_decay_rate_on_any_time_scale(double ω)
    {
        var found = Search.Largest(α => SubjectTo(P > 0, He(P * Resonator(ω).A) + 2 * α * P < 0), 0, 100);
        Assert.Equal(1, found.Value / (0.01 * ω), 1e-5);
        Assert.Equal((false, false), (found.IsAtBound, found.PassedUnsolved));
    }

    /// <summary>Jensen's inequality proves this plant stable for delays up to √20 (Gouaisbaut and Peaucelle).</summary>
    [Fact]
    public void Strict_inequalities_reach_the_published_delay()
    {
        var (A, Ad) = (Mat([[-2, 0], [0, -0.9]]), Mat([[-1, 0], [-1, -1]]));
        var (Q, R, both) = (Variable.Symmetric("Q", 2), Variable.Symmetric("R", 2), HStack(A, Ad));
        Model Stable(double h) => SubjectTo(P > 0, Q > 0, R > 0, Schur(He(P * A) + Q - R, P * Ad + R, -Q - R) + h * h * Congruence(both, R) < 0);
        Assert.Equal(4.4721, Search.Largest(Stable, 0.1, 10).Value, 1e-4);
    }

    private static List<StablePlant> StablePlants() => StablePlant.Load(Repository.Reference("lmi-plants/plants.json"));

    private static void AssertRight(IEnumerable<Case> cases, IConicSolver? solver) => Assert.All(cases, item =>
    {
        var outcome = item.Model.Solve(new() { Solver = solver });
        if (item.Grade(outcome, tolerance: 1e-5) != Mark.Right)
        {
            Assert.Fail($"{item.Name}: expected {item.Optimum}, but got {outcome}");
        }
    });

    /// <summary>Its H∞ norm is 50.0025 and its squared H2 norm 25ω.</summary>
    private static (Matrix<double> A, Matrix<double> B, Matrix<double> C) Resonator(double ω) => (Mat([[0, 1], [-ω * ω, -0.02 * ω]]), Mat([[0], [ω * ω]]), Mat([[1, 0]]));

    private static IEnumerable<Case> SmallCases()
    {
        static Model Stable(Matrix<double> A) => SubjectTo(P > 0, He(P * A) < 0);

        yield return new("slow Jordan block", Stable(Mat([[-0.001, 1], [0, -0.001]])), Case.Feasible);
        yield return new("strong coupling", Stable(Mat([[-1, 1e4], [0, -3]])), Case.Feasible);
        yield return new("poles 16 orders apart", Stable(Mat([[-1e-8, 1], [0, -1e8]])), Case.Feasible);
        yield return new("round-off beside an unstable pole", Stable(Mat([[1, 1e-17], [-1e-17, -1]])), Case.Infeasible);
        yield return new("double integrator", Stable(Mat([[0, 1e6], [0, 0]])), Case.Infeasible);

        // No scaling undoes a coupling that a rotation has spread over all the entries.
        var rotation = Mat([[0.6, -0.8], [0.8, 0.6]]);
        yield return new("strong coupling, rotated", Stable(rotation * Mat([[-1, 1e4], [0, -3]]) * rotation.T), Case.Feasible);

        var (A, B, C) = Resonator(1000);
        yield return new("strict H2 norm", Minimize(B.T * P * B).SubjectTo(P > 0, He(P * A) + C.T * C < 0), 25_000);
        (A, B, C) = Resonator(20_000);
        yield return new("false gain bound", SubjectTo(P >= 0, Block([[He(P * A), P * B, C.T], [Star, -2, 0], [Star, Star, -2]]) <= 0), Case.Infeasible);
        (A, B, C) = Resonator(300);
        yield return new("H2 norm", Minimize(C * P * C.T).SubjectTo(P >= 0, He(A * P) + B * B.T <= 0), 7500);

        // Re G(11000j) + 1 = −1.27.
        (A, B) = (Mat([[0, 1], [-1e8, -2000]]), Mat([[0], [1e8]]));
        yield return new("false passivity", SubjectTo(P >= 0, Schur(He(P * A), P * B - C.T, -2) <= 0), Case.Infeasible);

        var h = Mat([[3e-6], [4e-6]]);
        yield return new("small channel", Minimize(Trace(P)).SubjectTo(P >= 0, h.T * P * h >= 1e-12), 0.04);
        yield return new("small lower bound", Minimize(x).SubjectTo(x >= 0, 1e-9 * x >= 1e-9), 1);
        yield return new("small upper bound", Maximize(x).SubjectTo(x >= 0, 1e-9 * x <= 1e-9), 1);
        yield return new("faint slope", Minimize(x).SubjectTo(x >= 1 - 1e-12 * y, y >= 0), Case.Unbounded);
        yield return new("faint slope to a far bound", Minimize(x).SubjectTo(x >= 1 - 1e-12 * y, y >= 0, 1e-12 * y <= 0.5), 0.5);
        yield return new("nearly parallel", Minimize(x).SubjectTo(x - y >= 1, y >= (1 - 1e-6) * x), 1e6);
        yield return new("conflict beside a huge variable", SubjectTo(x - y >= 1, x - y <= 0, x >= 1e9), Case.Infeasible);
        yield return new("strict beside a pinned variable", SubjectTo(x >= 1, x <= 1, x > 0, y > x), Case.Feasible);
        yield return new("strict against a pinned variable", Minimize(y).SubjectTo(x.EqualTo(0), x > 0, y >= 0), Case.Infeasible);
        yield return new("determinant in mixed units", Maximize(RootDet(P)).SubjectTo(1e12 * P[0, 0] + 1e-10 * P[1, 1] <= 2), 0.1);
    }
}
