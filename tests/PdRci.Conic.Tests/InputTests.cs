namespace PdRci.Conic.Tests;

public class InputTests
{
    private static readonly CompressedColumns Column = new(2, 1, [0, 2], [0, 1], [1, 1]);

    [Theory]
    [InlineData(new[] { 0, 1 }, new[] { 0 }, new[] { 1.0 }, "needs 3 column starts")]
    [InlineData(new[] { 0, 2, 1 }, new[] { 0 }, new[] { 1.0 }, "Column 1 ends before it starts")]
    [InlineData(new[] { 0, 1, 1 }, new[] { 0 }, new[] { 1.0, 2.0 }, "2 values for 1 row indices")]
    [InlineData(new[] { 0, 0, 2 }, new[] { 1, 1 }, new[] { 1.0, 2.0 }, "Column 1 has the row index 1 out of place")]
    [InlineData(new[] { 0, 1, 1 }, new[] { 2 }, new[] { 1.0 }, "Rows must lie in 0 to 1")]
    [InlineData(new[] { 0, 0, 1 }, new[] { 0 }, new[] { double.NaN }, "row 0, column 1 is NaN")]
    public void A_bad_matrix_is_refused_with_the_place(int[] starts, int[] rows, double[] values, string expected) =>
        AssertRefused(expected, () => new CompressedColumns(2, 2, starts, rows, values));

    [Fact]
    public void A_bad_problem_is_refused_with_the_place()
    {
        AssertRefused("q has 2 entries but A has 1 columns", () => new ConicProblem([1, 1], Column, [0, 0], [Cone.Zero(2)]));
        AssertRefused("b[1] is Infinity", () => new ConicProblem([1], Column, [0, double.PositiveInfinity], [Cone.Zero(2)]));
        AssertRefused("The cones take 3 rows but A has 2", () => new ConicProblem([1], Column, [0, 0], [Cone.Semidefinite(2)]));
        AssertRefused("Cone 1 has kind Zero and size -1", () => new ConicProblem([1], Column, [0, 0], [Cone.Zero(3), Cone.Zero(-1)]));
        AssertRefused("but A has 2", () => new ConicProblem([1], Column, [0, 0], [Cone.Semidefinite(int.MaxValue)]));
    }

    [Fact]
    public void Bad_settings_are_refused_with_the_range()
    {
        AssertRefused("between 0 and 1", () => new SolverSettings { Tolerance = double.NaN });
        AssertRefused("0 or more", () => new SolverSettings { MaxIterations = -1 });
        AssertRefused("1 or more", () => new SolverSettings { Threads = 0 });
        AssertRefused("Use null for no limit", () => new SolverSettings { TimeLimit = Timeout.InfiniteTimeSpan });
    }

    [Fact]
    public void A_problem_keeps_its_own_copy_of_the_data()
    {
        double[] b = [1, 2];
        var problem = new ConicProblem([1], Column, b, [Cone.Nonnegative(2)]);

        b[0] = 7;

        Assert.Equal([1, 2], problem.B);
    }

    [Fact]
    public void A_problem_too_large_for_memory_is_refused_with_advice()
    {
        const int Variables = 100_000;
        var ones = Enumerable.Repeat(1.0, Variables).ToArray();
        var denseRow = new CompressedColumns(1, Variables, [.. Enumerable.Range(0, Variables + 1)], new int[Variables], ones);

        var refusal = Assert.Throws<InsufficientMemoryException>(() => new InteriorPointSolver().Solve(new(ones, denseRow, [1], [Cone.Nonnegative(1)])));

        Assert.Contains("fewer variables in each constraint", refusal.Message, StringComparison.Ordinal);
    }

    private static void AssertRefused(string expected, Func<object> make) =>
        Assert.Contains(expected, Assert.ThrowsAny<ArgumentException>(make).Message, StringComparison.Ordinal);
}
