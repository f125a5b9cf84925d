namespace PdRci.Invariance;

/// <summary>Chooses the rows of a polytope.</summary>
internal static class RowSelection
{
    /// <summary>Unit rows: at the angles π(i + ½)/count in the plane, and otherwise the axes followed by seeded random directions.</summary>
    public static Matrix<double> Spread(int states, int count, int seed)
    {
        var random = new Random(seed);
        return Matrix<double>.Build.DenseOfRowVectors(Enumerable.Range(0, count).Select(i =>
            states == 2 ? Vector<double>.Build.Dense([Math.Cos(Math.PI * (i + 0.5) / count), Math.Sin(Math.PI * (i + 0.5) / count)])
            : i < states ? Vector<double>.Build.Dense(states, j => j == i ? 1 : 0)
            : Direction(states, random)));
    }

    public static Vector<double> Direction(int states, Random random) =>
        Vector<double>.Build.Dense(states, _ => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)).Normalize(2);

    /// <summary>
    /// At most <paramref name="count"/> of the rows, whose set exceeds that of them all by little: the deepest cuts
    /// are taken until there are some to spare, and then those whose removal adds least volume are dropped. One-sided rows may need more than that to bound a set.
    /// </summary>
    public static Matrix<double> Reduce(Plant plant, Matrix<double> F, int count, CancellationToken cancellationToken)
    {
        var (pool, n) = (F.EnumerateRows().ToList(), F.ColumnCount);
        Polytope Of(List<Vector<double>> own) => plant.SetOf(Matrix<double>.Build.DenseOfRowVectors(own));
        var rows = Spanning(pool, n);
        var set = Of(rows).WithCorners(cancellationToken);
        while ((rows.Count < (n <= 4 ? 2 * count : count + 2) || !set.IsBounded) && pool.Except(rows).MaxBy(set.Support) is { } deepest && set.Support(deepest) > 1 + 1e-9)
        {
            rows.Add(deepest);
            set = set.Intersect(Of([deepest])).WithCorners(cancellationToken);
        }

        while (rows.Count > count && set.IsBounded)
        {
            // Small facets are the likely ones, and only they are tried exactly.
            var areas = Of(rows).WithFacets(cancellationToken).Facets.ToLookup(facet => facet.Row, facet => facet.Area);
            var bySize = Enumerable.Range(0, rows.Count).OrderBy(i => areas[i].Sum());
            var options = bySize.Select(i => (Row: i, Of([.. rows[..i], .. rows[(i + 1)..]]).WithFacets(cancellationToken).Volume)).Where(option => double.IsFinite(option.Volume));
            if (options.Take(n <= 4 ? 6 : 2).ToList() is not [_, ..] tried)
            {
                break;
            }

            rows.RemoveAt(tried.MinBy(option => option.Volume).Row);
        }

        return Matrix<double>.Build.DenseOfRowVectors(rows);
    }

    /// <summary>n rows that span the states, by Gram-Schmidt with pivoting.</summary>
    private static List<Vector<double>> Spanning(List<Vector<double>> pool, int n)
    {
        var (rows, rests) = (new List<Vector<double>>(), pool.ToList());
        while (rows.Count < n)
        {
            var (index, longest) = rests.Index().MaxBy(rest => rest.Item.L2Norm());
            var unit = longest.Normalize(2);
            rows.Add(pool[index]);
            rests = rests.ConvertAll(rest => rest - (rest * unit * unit));
        }

        return rows;
    }
}
