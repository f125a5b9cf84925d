namespace PdRci.Conic.Checking;

/// <summary>
/// An equality that is written as two inequalities, as it must be in an SDPA file, has multipliers of any size with the right
/// difference. Only that difference says what the equality is worth.
/// </summary>
internal static class OpposedRows
{
    /// <summary>A copy of the multipliers, less what cancels between inequalities that are multiples of each other.</summary>
    public static double[] Netted(ConicProblem problem, double[] z, double[] x)
    {
        // Such rows keep their ratio at any two points.
        var random = new Random(1);
        double[] Nearby() => new Slack(problem, Array.ConvertAll(x, value => value * (1 + random.NextDouble())), 1 + random.NextDouble()).Values;
        var (first, second, netted) = (Nearby(), Nearby(), (double[])z.Clone());
        foreach (var group in Inequalities(problem).Where(row => second[row] != 0).GroupBy(row => (float)(first[row] / second[row])))
        {
            var (net, gross) = (group.Sum(row => z[row] * second[row]), group.Sum(row => Math.Abs(z[row] * second[row])));
            foreach (var row in group)
            {
                netted[row] *= gross > 0 ? Math.Abs(net) / gross : 0;
            }
        }

        return netted;
    }

    private static List<int> Inequalities(ConicProblem problem)
    {
        List<int> rows = [];
        var start = 0;
        foreach (var cone in problem.Cones)
        {
            rows.AddRange(Enumerable.Range(start, cone.Kind == ConeKind.Nonnegative ? cone.Rows : 0));
            start += cone.Rows;
        }

        return rows;
    }
}
