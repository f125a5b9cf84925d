using static PdRci.Conic.Cone;
using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests.Support;

/// <summary>Small programs whose optimum has a closed form: +∞ if infeasible and −∞ if unbounded.</summary>
internal static class KnownCases
{
    private const double Infeasible = double.PositiveInfinity, Unbounded = double.NegativeInfinity;
    private const double Margin = 1e-7;

    private static readonly double[][] TwoByTwo = [[0, 1], Off(2, 0), [0, 1]];

    public static Dictionary<string, (ConicProblem Problem, double Optimum)> All { get; } = new()
    {
        ["off-diagonal weight"] = (Minimise([1], [Semidefinite(2)], TwoByTwo), 2),
        ["triangle order"] = (Minimise([-1], [Semidefinite(3)], [3, -1], [0, 0], [1, -1], [0, 0], [0, 0], [2, -1]), -1),
        ["triangle order, coupled"] = (Minimise([-1], [Semidefinite(3)], [3, -1], [0, 0], [5, -1], Off(2, 0), [0, 0], [3, -1]), -1),
        ["beside a second block"] = (Minimise([-1], [Semidefinite(2), Semidefinite(2)], [3, -1], [0, 0], [1, -1], [4, -1], Off(1, 0), [4, -1]), -1),
        ["empty cones and 0 = 0"] = (Minimise([1], [Semidefinite(0), SecondOrder(0), Semidefinite(2), Nonnegative(0), Zero(1)], [.. TwoByTwo, [0, 0]]), 2),
        ["0 = 1"] = (Minimise([1], [Semidefinite(2), Zero(1)], [.. TwoByTwo, [1, 0]]), Infeasible),
        ["-1 ≥ 0"] = (Minimise([1], [Semidefinite(2), Nonnegative(1)], [.. TwoByTwo, [-1, 0]]), Infeasible),
        ["dependent equalities"] = (DependentEqualities(5), 0.5),
        ["inconsistent equalities"] = (DependentEqualities(6), Infeasible),
        ["unused variable"] = (Minimise([1, 0], [Nonnegative(1)], [[-1, 1, 0]]), 1),
        ["unused variable with a cost"] = (Minimise([1, 1], [Nonnegative(1)], [[-1, 1, 0]]), Unbounded),
        ["variable only in an equality"] = (Minimise([0, 1], [Zero(1), Nonnegative(1)], [1, 2, -1], [-3, 1, 0]), 7),
        ["equalities only"] = (Minimise([1, 2], [Zero(2)], [-3, 1, 1], [-1, 1, -1]), 4),
        ["no constraints"] = (Minimise([0, 0], []), 0),
        ["no variables"] = (Minimise([], [Semidefinite(2)], [2], Off(1), [2]), 0),
        ["no variables, false"] = (Minimise([], [Semidefinite(2)], [1], Off(2), [1]), Infeasible),
        ["nothing at all"] = (Minimise([], []), 0),
        ["distance to a line"] = (Minimise([1, 0, 0], [SecondOrder(3), Zero(1)], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [-10, 0, 3, 4]), 2),
        ["unbounded in a cone"] = (Minimise([-1], [Semidefinite(2)], TwoByTwo), Unbounded),
        ["poor scaling"] = (Minimise([1], [Semidefinite(2)], [0, 1e-6], Off(1, 0), [1e6, 0]), 1),
        ["no interior, linear"] = (Minimise([1], [Nonnegative(2)], [-2, 1], [2, -1]), 2),
        ["no interior, matrix"] = (Minimise([1, 1], [Semidefinite(2), Nonnegative(1)], [0, 0, 0], Off(0, 1, 0), [1, 0, 0], [-1, 0, 1]), 1),
        ["strictly stable"] = (StrictLyapunov(damping: 0.01), 0),
        ["marginally stable"] = (StrictLyapunov(damping: 0), Infeasible),

        // min tr P with He(PA) ≼ −I for A = [−1 2; 0 −3], where P = [1/2 1/4; 1/4 1/3].
        ["Lyapunov equation"] = (Minimise([1, 0, 1], [Semidefinite(2)], [-1, 2, 0, 0], Off(0, -2, 4, 0), [-1, 0, -4, 6]), 5.0 / 6),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static void AssertAnswer(string name, IConicSolver solver)
    {
        var (problem, optimum) = All[name];
        var solution = solver.Solve(problem);
        Conditions.AssertFiniteAndWhole(problem, solution);
        Assert.Equal(optimum, solution.Objective, 1e-6);
        switch (optimum)
        {
            case Infeasible:
                Conditions.AssertInfeasible(problem, solution);
                break;
            case Unbounded:
                Conditions.AssertUnbounded(problem, solution);
                break;
            default:
                Assert.Equal(SolveStatus.Solved, solution.Status);
                Conditions.AssertOptimal(problem, solution);
                break;
        }
    }

    /// <summary>P ≻ 0 and He(PA) ≺ 0 for A = [−d 1; −1 −d], with only a margin in b.</summary>
    public static ConicProblem StrictLyapunov(double damping) => Minimise(
        [0, 0, 0],
        [Semidefinite(2), Semidefinite(2)],
        [-Margin, 1, 0, 0],
        Off(0, 0, 1, 0),
        [-Margin, 0, 0, 1],
        [-Margin, 2 * damping, 2, 0],
        Off(0, -1, 2 * damping, 1),
        [-Margin, 0, -2, 2 * damping]);

    /// <summary>min x with x + y = 2.5, 2x + 2y = total and [x 1; 1 y] ≽ 0.</summary>
    private static ConicProblem DependentEqualities(double total) =>
        Minimise([1, 0], [Zero(2), Semidefinite(2)], [-2.5, 1, 1], [-total, 2, 2], [0, 1, 0], Off(1, 0, 0), [0, 0, 1]);
}
