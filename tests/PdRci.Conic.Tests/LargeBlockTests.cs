using PdRci.Conic.Tests.Support;

namespace PdRci.Conic.Tests;

/// <summary>Blocks that are large enough for the direct method, for packed products and for recurring vectors, with optima in closed form.</summary>
public class LargeBlockTests
{
    private readonly InteriorPointSolver _solver = new();

    private delegate double Entry(int row, int column);

    /// <summary>Delorme and Poljak's bound for an odd cycle. The slack is sparse.</summary>
    [Theory]
    [InlineData(81)]
    [InlineData(203)]
    public void The_cut_of_a_cycle_is_bounded(int n) => AssertSolves(CutOfCycle(n), n * (1 + Math.Cos(Math.PI / n)) / 2);

    /// <summary>Lovász's number. The slack is dense.</summary>
    [Fact]
    public void The_theta_of_a_cycle_is_found()
    {
        const int N = 101;
        var edges = Enumerable.Range(0, N).Select<int, Entry>(k => (i, j) => Pair(i, j, k, (k + 1) % N));
        AssertSolves(Lmi([1, .. new double[N]], N, (_, _) => -1, [(i, j) => i == j ? 1 : 0, .. edges]), N * Math.Cos(Math.PI / N) / (1 + Math.Cos(Math.PI / N)));
    }

    /// <summary>A bisection asks for Z·1 = 0, which leaves no interior. On a cycle the bound is n/4 times the Laplacian's second eigenvalue.</summary>
    [Fact]
    public void The_bisection_of_a_cycle_is_bounded()
    {
        const int N = 84;
        var diagonal = Enumerable.Range(0, N).Select<int, Entry>(k => (i, j) => i == k && j == k ? 1 : 0);
        var problem = Lmi([0, .. Enumerable.Repeat(1.0, N)], N, (i, j) => i == j ? 0.5 : -Neighbours(i, j, N) / 4, [(_, _) => 1, .. diagonal]);
        AssertSolves(problem, -N * (1 - Math.Cos(2 * Math.PI / N)) / 2);
    }

    /// <summary>The optimum is not attained. Past about 1e7, the rounding of the costless variable would outweigh the tolerance.</summary>
    [Theory]
    [InlineData(0.03)]
    [InlineData(0.1)]
    public void The_bisection_of_a_random_graph_is_solved_at_a_moderate_point(double density)
    {
        const int N = 100;
        var random = new Random(1);
        HashSet<(int I, int J)> edges = [.. from j in Enumerable.Range(0, N) from i in Enumerable.Range(0, j) where random.NextDouble() < density select (i, j)];
        double Laplacian(int i, int j) => i == j ? edges.Count(edge => edge.I == i || edge.J == i) : edges.Contains((i, j)) ? -1 : 0;
        var diagonal = Enumerable.Range(0, N).Select<int, Entry>(k => (i, j) => i == k && j == k ? 1 : 0);
        var problem = Lmi([0, .. Enumerable.Repeat(1.0, N)], N, (i, j) => Laplacian(i, j) / 4, [(_, _) => 1, .. diagonal]);
        var solution = _solver.Solve(problem);

        Assert.Equal(SolveStatus.Solved, solution.Status);
        Conditions.AssertOptimal(problem, solution);
        Assert.InRange(solution.X[0], 0, 1e5);
    }

    [Fact]
    public void A_large_block_is_certified_infeasible_or_unbounded()
    {
        const int N = 90;
        var infeasible = Lmi([1], N, (i, j) => -Neighbours(i, j, N), [(i, j) => i == j && i > 1 ? 1 : 0]);
        Conditions.AssertInfeasible(infeasible, _solver.Solve(infeasible));
        var unbounded = Lmi([-1], N, (i, j) => Neighbours(i, j, N), [(i, j) => i == j ? 1 : 0]);
        Conditions.AssertUnbounded(unbounded, _solver.Solve(unbounded));
    }

    [Fact]
    public void Threads_change_no_digit()
    {
        var problem = CutOfCycle(451);
        Assert.Equal<double>(_solver.Solve(problem, new SolverSettings { Threads = 1 }).X, _solver.Solve(problem, new SolverSettings { Threads = 3 }).X);
    }

    /// <summary>With A = A' ≺ 0 and B = C' = −A·w, the peak gain is that at rest, −w'·A·w. One solver takes plants of one pattern in turn.</summary>
    [Theory]
    [InlineData(18)]
    [InlineData(44)]
    public void The_bounded_real_lemma_gives_the_peak_gain(int n) => Assert.All([1, 2], seed =>
    {
        var random = new Random(seed);
        var g = Enumerable.Range(0, n).Select(_ => Enumerable.Range(0, n).Select(_ => random.NextDouble() - 0.5).ToArray()).ToArray();
        var a = g.Select((row, i) => g.Select((column, j) => -Programs.Dot(row, column) - (i == j ? 1 : 0)).ToArray()).ToArray();
        var b = a.Select(row => -row.Sum() / n).ToArray();
        double RowOfAB(int k, int j) => j < n ? a[k][j] : j == n ? b[k] : 0;
        double Product(int i, int j, int k, int l) => (i == k ? RowOfAB(l, j) : 0) + (i == l && k != l ? RowOfAB(k, j) : 0);
        List<Entry> terms = [.. from l in Enumerable.Range(0, n) from k in Enumerable.Range(0, l + 1) select (Entry)((i, j) => -Product(i, j, k, l) - Product(j, i, k, l))];
        AssertSolves(Lmi([.. new double[terms.Count], 1], n + 2, (i, j) => j == n + 1 && i < n ? -b[i] : 0, [.. terms, (i, j) => i == j && i >= n ? 1 : 0]), b.Sum() / n);
    });

    private static double Pair(int i, int j, int k, int l) => (i, j) == (k, l) || (j, i) == (k, l) ? 1 : 0;

    private static double Neighbours(int i, int j, int n) => Pair(i, j, i, (i + 1) % n) + Pair(i, j, (j + 1) % n, j);

    private static ConicProblem CutOfCycle(int n) => Lmi(
        [.. Enumerable.Repeat(1.0, n)], n, (i, j) => i == j ? -0.5 : Neighbours(i, j, n) / 4, [.. Enumerable.Range(0, n).Select<int, Entry>(k => (i, j) => i == k && j == k ? 1 : 0)]);

    /// <summary>Minimise q'x with F₀ + Σ xⱼ·Fⱼ ≽ 0.</summary>
    private static ConicProblem Lmi(double[] q, int side, Entry constant, Entry[] terms)
    {
        (int I, int J)[] places = [.. from j in Enumerable.Range(0, side) from i in Enumerable.Range(0, j + 1) select (i, j)];
        double Packed(Entry f, int row) => f(places[row].I, places[row].J) * (places[row].I == places[row].J ? 1 : Math.Sqrt(2));
        List<int> starts = [0], rows = [];
        List<double> values = [];
        foreach (var term in terms)
        {
            rows.AddRange(Enumerable.Range(0, places.Length).Where(row => Packed(term, row) != 0));
            values.AddRange(rows.Skip(starts[^1]).Select(row => -Packed(term, row)));
            starts.Add(rows.Count);
        }

        return new(q, new CompressedColumns(places.Length, q.Length, [.. starts], [.. rows], [.. values]), [.. places.Select((_, row) => Packed(constant, row))], [Cone.Semidefinite(side)]);
    }

    private void AssertSolves(ConicProblem problem, double optimum)
    {
        var solution = _solver.Solve(problem);
        Assert.Equal(SolveStatus.Solved, solution.Status);
        Conditions.AssertOptimal(problem, solution);
        Assert.Equal(optimum, solution.Objective, 1e-6 * Math.Abs(optimum));
    }
}
