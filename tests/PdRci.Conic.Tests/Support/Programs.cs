namespace PdRci.Conic.Tests.Support;

/// <summary>Small programs written densely.</summary>
internal static class Programs
{
    /// <summary>Minimise q'x, where each row (b, a₁, a₂, …) is the slack b + a'x.</summary>
    public static ConicProblem Minimise(double[] q, Cone[] cones, params double[][] rows) =>
        new(q, Compress([.. rows.Select(row => row[1..].Select(value => -value).ToArray())], q.Length), [.. rows.Select(row => row[0])], cones);

    /// <summary>The row of an off-diagonal entry of a matrix.</summary>
    public static double[] Off(params double[] row) => [.. row.Select(value => value * Math.Sqrt(2))];

    public static CompressedColumns Compress(double[][] rows, int columns)
    {
        List<int> starts = [0], indices = [];
        List<double> values = [];
        for (var column = 0; column < columns; column++)
        {
            for (var row = 0; row < rows.Length; row++)
            {
                if (rows[row][column] != 0)
                {
                    indices.Add(row);
                    values.Add(rows[row][column]);
                }
            }

            starts.Add(values.Count);
        }

        return new CompressedColumns(rows.Length, columns, [.. starts], [.. indices], [.. values]);
    }

    public static double Dot(IEnumerable<double> a, IEnumerable<double> b) => a.Zip(b, (x, y) => x * y).Sum();
}
