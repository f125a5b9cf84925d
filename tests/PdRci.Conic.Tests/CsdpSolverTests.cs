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
        Conditions.AssertOptimal(problem, theirs, theirs.Status == SolveStatus.Solved ? Conditions.TenTolerances : 1e-4);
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

    [UnixFact]
    public void A_program_that_hangs_is_ended_by_the_time_limit_or_by_cancellation() => WithProgram("exec sleep 600", solver =>
    {
        var (problem, soon) = (KnownCases.StrictLyapunov(1), TimeSpan.FromMilliseconds(50));
        Assert.Equal("CSDP reached the time limit.", solver.Solve(problem, new() { TimeLimit = soon }).Message);

        using var cancellation = Shared.Deadline.After(soon, CancellationToken.None);
        Assert.Throws<OperationCanceledException>(() => solver.Solve(problem, null, cancellation.Token));
    });

    [UnixFact]
    public void A_program_that_fails_and_leaves_rubbish_gives_stopped() => WithProgram("echo nan > \"$2\"; exit 205", solver =>
    {
        var problem = KnownCases.StrictLyapunov(1);
        var solution = solver.Solve(problem);

        Assert.Equal((SolveStatus.Stopped, "CSDP failed with exit code 205."), (solution.Status, solution.Message));
        Conditions.AssertFiniteAndWhole(problem, solution);
    });

    private static void WithProgram(string script, Action<CsdpSolver> test)
    {
        var folder = Directory.CreateTempSubdirectory();
        var path = Path.Combine(folder.FullName, "csdp");
        File.WriteAllText(path, $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        test(new CsdpSolver(path));
        folder.Delete(recursive: true);
    }
}
