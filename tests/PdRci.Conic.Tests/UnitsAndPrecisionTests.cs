using PdRci.Conic.Tests.Support;
using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests;

public class UnitsAndPrecisionTests
{
    /// <summary>Minimise x with x − y ≥ 1 and y ≥ (1 − 1e-7)·x. No scaling brings the optimum, 1e7, any nearer.</summary>
    private static readonly ConicProblem NearlyParallel = Minimise([1, 0], [Cone.Nonnegative(2)], [-1, 1, -1], [0, -(1 - 1e-7), 1]);

    public static TheoryData<double> Bounds => [2e-12, 2e8, 2e30];

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_bound_of_any_size_is_met(double bound) => AssertMeets(bound, new InteriorPointSolver());

    [CsdpTheory]
    [MemberData(nameof(Bounds))]
    public void A_bound_of_any_size_is_met_by_CSDP(double bound) => AssertMeets(bound, new CsdpSolver());

    [Fact]
    public void A_far_optimum_is_not_taken_for_infeasibility()
    {
        var solution = new InteriorPointSolver().Solve(NearlyParallel);

        Assert.NotEqual(SolveStatus.PrimalInfeasible, solution.Status);
        Assert.Equal(1e7, solution.Objective, 1e2);
    }

    [ReferenceDataTheory]
    [InlineData("hinf1", 2.0326)]
    public void More_digits_decide_what_doubles_leave_in_doubt(string name, double optimum)
    {
        var problem = SdpaFile.Read(Repository.Reference($"sdplib/{name}.dat-s"));

        var (plain, extended) = (new InteriorPointSolver().Solve(problem, new() { ExtendedPrecision = false }), new InteriorPointSolver().Solve(problem));

        Assert.Equal((SolveStatus.AlmostSolved, SolveStatus.Solved), (plain.Status, extended.Status));
        Assert.Contains("32 digits", extended.Message, StringComparison.Ordinal);
        Assert.Equal(optimum, extended.Objective, 1e-4);
    }

    [Fact]
    public void An_easy_program_takes_one_attempt()
    {
        var (problem, _) = new Planted(Shape.Mixed, seed: 0).WithOptimum();

        var solution = new InteriorPointSolver().Solve(problem);

        Assert.Equal("The tolerance was met.", solution.Message);
        Assert.InRange(solution.Iterations, 1, 20);
    }

    private static void AssertMeets(double bound, IConicSolver solver)
    {
        var solution = solver.Solve(Minimise([1], [Cone.Semidefinite(1)], [-bound, 1]));

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Assert.Equal(1, solution.Objective / bound, 1e-7);
    }
}
