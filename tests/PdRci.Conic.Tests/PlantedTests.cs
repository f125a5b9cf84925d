using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

public class PlantedTests
{
    private readonly InteriorPointSolver _solver = new();

    public static TheoryData<Shape, int> Shapes => new()
    {
        { Shape.Mixed, 150 },
        { Shape.Degenerate, 100 },
        { Shape.ManyBlocks, 12 },
        { Shape.LargeBlocks, 12 },
        { Shape.Linear, 12 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_planted_optimum_is_found(Shape shape, int seeds) => Assert.All(Enumerable.Range(0, seeds), seed =>
    {
        var (problem, optimum) = new Planted(shape, seed).WithOptimum();
        AssertSolves(problem, optimum);
    });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Planted_infeasibility_is_certified(Shape shape, int seeds) => Assert.All(Enumerable.Range(0, seeds), seed =>
    {
        var problem = new Planted(shape, seed).Infeasible();
        Conditions.AssertInfeasible(problem, _solver.Solve(problem));
    });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_planted_ray_is_found(Shape shape, int seeds) => Assert.All(Enumerable.Range(0, seeds), seed =>
    {
        var problem = new Planted(shape, seed).Unbounded();
        Conditions.AssertUnbounded(problem, _solver.Solve(problem));
    });

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Units_over_twelve_orders_of_magnitude_change_no_answer(Shape shape, int seeds) => Assert.All(Enumerable.Range(0, seeds / 2), seed =>
    {
        var planted = new Planted(shape, seed);
        var (problem, optimum) = planted.WithOptimum();
        AssertSolves(planted.Rescale(problem, orders: 12), optimum);
        Assert.Equal(SolveStatus.PrimalInfeasible, _solver.Solve(planted.Rescale(planted.Infeasible(), orders: 12)).Status);
    });

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-11)]
    [InlineData(1e-15)]
    public void Each_status_keeps_its_promise_at_any_tolerance(double tolerance) => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        var (problem, _) = new Planted(Shape.Mixed, seed).WithOptimum();
        var solution = _solver.Solve(problem, new SolverSettings { Tolerance = tolerance });
        var promised = solution.Status switch
        {
            SolveStatus.Solved => tolerance,
            SolveStatus.AlmostSolved => Math.Sqrt(tolerance),
            _ => Math.Max(1e-7, Math.Sqrt(tolerance)),
        };
        Conditions.AssertOptimal(problem, solution, promised);
    });

    private void AssertSolves(ConicProblem problem, double optimum)
    {
        var solution = _solver.Solve(problem);
        Assert.Equal(SolveStatus.Solved, solution.Status);
        Conditions.AssertOptimal(problem, solution);
        Assert.Equal(optimum, solution.Objective, 1e-6 * Math.Max(1, Math.Abs(optimum)));
    }
}
