using PdRci.Conic.Tests.Support;
using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests;

public class RunControlTests
{
    private static readonly ConicProblem Problem = new Planted(Shape.ManyBlocks, seed: 1).WithOptimum().Problem;

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void The_iteration_limit_stops_with_a_usable_point(int limit)
    {
        var solution = new InteriorPointSolver().Solve(Problem, new SolverSettings { MaxIterations = limit });

        Assert.Equal((SolveStatus.Stopped, limit), (solution.Status, solution.Iterations));
        Assert.Equal($"The limit of {limit} iterations was reached.", solution.Message);
        Conditions.AssertFiniteAndWhole(Problem, solution);
    }

    [Fact]
    public void A_limit_just_short_of_the_end_gives_almost_solved()
    {
        var solver = new InteriorPointSolver();

        var solution = solver.Solve(Problem, new SolverSettings { MaxIterations = solver.Solve(Problem).Iterations - 2 });

        Assert.Equal(SolveStatus.AlmostSolved, solution.Status);
        Conditions.AssertOptimal(Problem, solution, 1e-4);
    }

    [Fact]
    public void The_time_limit_stops_and_says_so()
    {
        var solution = new InteriorPointSolver().Solve(Problem, new SolverSettings { TimeLimit = TimeSpan.Zero });

        Assert.Equal((SolveStatus.Stopped, "The time limit of 0 s was reached."), (solution.Status, solution.Message));
    }

    [Fact]
    public void Cancellation_ends_the_next_iteration_and_leaves_the_solver_usable()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Recorder(iteration => cancellation.Cancel());
        var solver = new InteriorPointSolver();

        Assert.Throws<OperationCanceledException>(() => solver.Solve(Problem, new SolverSettings { Progress = progress }, cancellation.Token));

        Assert.Single(progress.Seen);
        AssertIdentical(new InteriorPointSolver().Solve(Problem), solver.Solve(Problem));
    }

    [Fact]
    public void Progress_has_every_iterate_and_ends_at_the_answer()
    {
        var progress = new Recorder(_ => { });

        var solution = new InteriorPointSolver().Solve(Problem, new SolverSettings { Progress = progress });

        Assert.Equal(Enumerable.Range(0, solution.Iterations + 1), progress.Seen.Select(seen => seen.Iteration));
        Assert.Equal(solution.Objective, progress.Seen[^1].Objective, 1e-10);
    }

    [Theory]
    [InlineData(Shape.ManyBlocks)]
    [InlineData(Shape.LargeBlocks)]
    [InlineData(Shape.Linear)]
    public void An_iteration_allocates_nothing(Shape shape)
    {
        var (problem, solver) = (new Planted(shape, seed: 2).WithOptimum().Problem, new InteriorPointSolver());
        long Allocated(int iterations)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            solver.Solve(problem, new SolverSettings { MaxIterations = iterations });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(4);

        Assert.InRange(Allocated(4), 0, Allocated(1));
    }

    [Theory]
    [InlineData(Shape.Mixed)]
    [InlineData(Shape.ManyBlocks)]
    [InlineData(Shape.LargeBlocks)]
    [InlineData(Shape.Linear)]
    public void Earlier_solves_leave_no_trace(Shape shape)
    {
        var planted = new Planted(shape, seed: 3);
        var (problem, _) = planted.WithOptimum();
        var overflowing = new ConicProblem(problem.Q, Scaled(problem.A, 1e300), problem.B, problem.Cones);
        var (solver, expected) = (new InteriorPointSolver(), new InteriorPointSolver().Solve(problem));

        Assert.All([Problem, problem, planted.Rescale(problem, orders: 6), overflowing], earlier =>
        {
            Conditions.AssertFiniteAndWhole(earlier, solver.Solve(earlier));
            AssertIdentical(expected, solver.Solve(problem));
        });
    }

    [Fact]
    public void A_constant_that_joins_two_blocks_is_noticed_by_a_reused_solver()
    {
        static ConicProblem With(double coupling) => Minimise([1], [Cone.Semidefinite(2)], [0, 1], Off(coupling, 0), [0, 1]);
        var solver = new InteriorPointSolver();

        Assert.Equal(0, solver.Solve(With(0)).Objective, 1e-7);
        Assert.Equal(2, solver.Solve(With(2)).Objective, 1e-7);
    }

    [Fact]
    public void One_solver_serves_many_threads_at_once()
    {
        var problems = Enumerable.Range(0, 6).Select(seed => new Planted(Shape.Mixed, seed).WithOptimum().Problem).ToArray();
        var expected = problems.Select(problem => new InteriorPointSolver().Solve(problem)).ToArray();
        var solver = new InteriorPointSolver();

        Parallel.For(0, 600, i => AssertIdentical(expected[i / 10 % 6], solver.Solve(problems[i / 10 % 6])));
    }

    [Theory]
    [InlineData(260, 2)]
    [InlineData(40, 200)]
    public void The_number_of_threads_changes_no_bit(int side, int variables)
    {
        // min Σ tr(Aᵢ)·xᵢ with I + Σ xᵢAᵢ ≽ 0. The products of the first, and the Schur complement of the second, are large enough to share.
        var random = new Random(5);
        var entries = (from j in Enumerable.Range(0, side) from i in Enumerable.Range(0, j + 1) select i == j ? 1.0 : 0).ToArray();
        double[][] rows = [.. entries.Select(identity => (double[])[identity, .. Enumerable.Range(0, variables).Select(_ => random.Signed())])];
        var problem = Minimise([.. Enumerable.Range(1, variables).Select(i => rows.Sum(row => row[0] * row[i]))], [Cone.Semidefinite(side)], rows);
        var settings = new SolverSettings { MaxIterations = 3 };

        AssertIdentical(new InteriorPointSolver().Solve(problem, settings), new InteriorPointSolver().Solve(problem, settings with { Threads = 3 }));
    }

    private static CompressedColumns Scaled(CompressedColumns a, double factor) =>
        new(a.Rows, a.Columns, a.ColumnStarts, a.RowIndices, [.. a.Values.ToArray().Select(value => value * factor)]);

    private static void AssertIdentical(ConicSolution expected, ConicSolution actual)
    {
        static long[] Bits(ConicSolution solution) => [.. solution.X.Concat(solution.S).Concat(solution.Z).Select(BitConverter.DoubleToInt64Bits)];
        Assert.Equal((expected.Status, expected.Iterations), (actual.Status, actual.Iterations));
        Assert.Equal(Bits(expected), Bits(actual));
    }

    private sealed class Recorder(Action<SolverIteration> onReport) : IProgress<SolverIteration>
    {
        public List<SolverIteration> Seen { get; } = [];

        public void Report(SolverIteration value)
        {
            Seen.Add(value);
            onReport(value);
        }
    }
}
