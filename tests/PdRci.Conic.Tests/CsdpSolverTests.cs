using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

public class CsdpSolverTests
{
    private readonly CsdpSolver _csdp = new();

    [Fact]
    public void A_missing_program_says_how_to_install_it()
    {
        var missing = Assert.Throws<SolverUnavailableException>(() => new CsdpSolver("no-such-csdp").Solve(KnownCases.StrictLyapunov(1)));

        Assert.StartsWith("The program 'no-such-csdp' was not found. Install CSDP", missing.Message, StringComparison.Ordinal);
    }

    [CsdpTheory]
    [MemberData(nameof(KnownCases.Names), MemberType = typeof(KnownCases))]
    public void Statuses_and_duals_are_mapped(string name) => KnownCases.AssertAnswer(name, _csdp);

    [CsdpTheory]
    [InlineData(Shape.Mixed, 12)]
    [InlineData(Shape.Degenerate, 6)]
    [InlineData(Shape.ManyBlocks, 2)]
    [InlineData(Shape.LargeBlocks, 2)]
    [InlineData(Shape.Linear, 2)]
    public void Both_solvers_agree_on_planted_programs(Shape shape, int seeds) => Assert.All(Enumerable.Range(0, seeds), seed =>
    {
        var planted = new Planted(shape, seed);
        var (problem, _) = planted.WithOptimum();
        var (theirs, ours) = (_csdp.Solve(problem), new InteriorPointSolver().Solve(problem));
        Conditions.AssertOptimal(problem, theirs, theirs.Status == SolveStatus.Solved ? 1e-8 : 1e-4);
        Assert.Equal(theirs.Objective, ours.Objective, 1e-5 * Math.Max(1, Math.Abs(ours.Objective)));

        var infeasible = planted.Infeasible();
        Conditions.AssertInfeasible(infeasible, _csdp.Solve(infeasible));
    });

    [CsdpFact]
    public void Limits_stop_it()
    {
        var (problem, _) = new Planted(Shape.ManyBlocks, seed: 0).WithOptimum();

        var (iterations, time) = (_csdp.Solve(problem, new() { MaxIterations = 2 }), _csdp.Solve(problem, new() { TimeLimit = TimeSpan.Zero }));

        Assert.Equal((SolveStatus.Stopped, "CSDP reached the iteration limit."), (iterations.Status, iterations.Message));
        Assert.Equal((SolveStatus.Stopped, "CSDP reached the time limit."), (time.Status, time.Message));
        Conditions.AssertFiniteAndWhole(problem, time);
    }

    [Fact]
    public void Cancellation_throws() =>
        Assert.Throws<OperationCanceledException>(() => _csdp.Solve(KnownCases.StrictLyapunov(1), null, new CancellationToken(canceled: true)));
}
