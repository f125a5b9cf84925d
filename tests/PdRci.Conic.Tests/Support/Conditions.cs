using static PdRci.Conic.Tests.Support.Programs;

namespace PdRci.Conic.Tests.Support;

/// <summary>Checks answers against the definitions, with none of the solver's code.</summary>
internal static class Conditions
{
    /// <summary>Allows for summing in another order than the solver does.</summary>
    private const double Rounding = 1.001;

    /// <summary>Solved is decided without regard to units. Where a method cannot go on, the errors in the user's units may be this large.</summary>
    public const double TenTolerances = 1e-7;

    public static void AssertOptimal(ConicProblem problem, ConicSolution solution, double tolerance = 1e-8)
    {
        double[] q = [.. problem.Q], b = [.. problem.B];
        var (cost, bound) = (Dot(q, solution.X), -Dot(b, solution.Z));
        Assert.InRange(Largest(ProductAndSlack(problem, solution).Zip(b, (u, v) => u - v)) / Math.Max(1, Largest(b)), 0, Rounding * tolerance);
        Assert.InRange(Largest(Transposed(problem, solution).Zip(q, (u, v) => u + v)) / Math.Max(1, Largest(q)), 0, Rounding * tolerance);
        Assert.InRange(Math.Abs(cost - bound) / Largest([1, cost, bound]), 0, Rounding * tolerance);
        Assert.Equal(cost, solution.Objective, 1e-12 * Math.Max(1, Math.Abs(cost)));
        AssertInCones(problem, [.. solution.S], dual: false);
        AssertInCones(problem, [.. solution.Z], dual: true);
    }

    /// <summary>No x is feasible, as 0 ≤ z's = z'b − x'A'z would be −1.</summary>
    public static void AssertInfeasible(ConicProblem problem, ConicSolution solution)
    {
        Assert.Equal(SolveStatus.PrimalInfeasible, solution.Status);
        Assert.Equal(-1, Dot([.. problem.B], solution.Z), 1e-9);
        Assert.InRange(Largest(Transposed(problem, solution)) * Largest([.. problem.B]), 0, 1e-6 * Largest([.. problem.A.Values]));
        AssertInCones(problem, [.. solution.Z], dual: true);
    }

    public static void AssertUnbounded(ConicProblem problem, ConicSolution solution)
    {
        Assert.Equal(SolveStatus.DualInfeasible, solution.Status);
        Assert.Equal(-1, Dot([.. problem.Q], solution.X), 1e-9);
        Assert.InRange(Largest(ProductAndSlack(problem, solution)) * Largest([.. problem.Q]), 0, 1e-6 * Largest([1, .. problem.A.Values]));
        AssertInCones(problem, [.. solution.S], dual: false);
    }

    public static void AssertFiniteAndWhole(ConicProblem problem, ConicSolution solution)
    {
        Assert.Equal((problem.Q.Length, problem.B.Length, problem.B.Length), (solution.X.Length, solution.S.Length, solution.Z.Length));
        Assert.All(solution.X.Concat(solution.S).Concat(solution.Z), value => Assert.True(double.IsFinite(value)));
    }

    private static double Largest(IEnumerable<double> values) => values.Select(Math.Abs).DefaultIfEmpty().Max();

    private static IEnumerable<(int Row, int Column, double Value)> Entries(CompressedColumns a) =>
        from column in Enumerable.Range(0, a.Columns)
        from entry in Enumerable.Range(a.ColumnStarts[column], a.ColumnStarts[column + 1] - a.ColumnStarts[column])
        select (a.RowIndices[entry], column, a.Values[entry]);

    private static double[] ProductAndSlack(ConicProblem problem, ConicSolution solution)
    {
        double[] sum = [.. solution.S];
        foreach (var (row, column, value) in Entries(problem.A))
        {
            sum[row] += value * solution.X[column];
        }

        return sum;
    }

    private static double[] Transposed(ConicProblem problem, ConicSolution solution)
    {
        var sum = new double[problem.Q.Length];
        foreach (var (row, column, value) in Entries(problem.A))
        {
            sum[column] += value * solution.Z[row];
        }

        return sum;
    }

    private static void AssertInCones(ConicProblem problem, double[] vector, bool dual)
    {
        var first = 0;
        foreach (var cone in problem.Cones)
        {
            var v = vector[first..(first += cone.Rows)];
            var inside = v.Length == 0 || cone.Kind switch
            {
                ConeKind.Zero => dual || v.All(value => value == 0),
                ConeKind.Nonnegative => v.All(value => value >= 0),
                ConeKind.SecondOrder => v[0] * (1 + 1e-12) >= Math.Sqrt(Dot(v[1..], v[1..])),
                _ => IsSemidefinite(v, cone.Size),
            };
            Assert.True(inside, $"{(dual ? "z" : "s")} is outside the {cone} that ends at row {first}.");
        }
    }

    /// <summary>Gaussian elimination, after raising the diagonal by its rounding error.</summary>
    private static bool IsSemidefinite(double[] packed, int side)
    {
        var a = new double[side, side];
        for (int j = 0, place = 0; j < side; j++)
        {
            for (var i = 0; i <= j; i++)
            {
                a[i, j] = i == j ? packed[place++] * (1 + 1e-12) + 1e-300 : packed[place++] / Math.Sqrt(2);
            }
        }

        for (var k = 0; k < side; k++)
        {
            for (var j = k + 1; j < side; j++)
            {
                for (var i = k + 1; i <= j; i++)
                {
                    a[i, j] -= a[k, i] * a[k, j] / a[k, k];
                }
            }
        }

        return Enumerable.Range(0, side).All(k => a[k, k] > 0);
    }
}
