namespace PdRci.Conic.Csdp;

/// <summary>A problem as CSDP needs it: every variable in a constraint, and at least one variable.</summary>
internal sealed class CsdpInput
{
    private readonly List<int> _used = [];

    public CsdpInput(ConicProblem original)
    {
        Original = original;
        var a = original.A;
        List<int> starts = [0], rows = [];
        List<double> values = [], q = [];
        for (var column = 0; column < a.Columns; column++)
        {
            var entries = a.ColumnStarts[column]..a.ColumnStarts[column + 1];
            if (a.Values[entries].ContainsAnyExcept(0.0))
            {
                _used.Add(column);
                rows.AddRange(a.RowIndices[entries]);
                values.AddRange(a.Values[entries]);
                starts.Add(rows.Count);
                q.Add(original.Q[column]);
            }
            else if (original.Q[column] != 0)
            {
                FreeFall = column;
            }
        }

        List<double> b = [.. original.B];
        List<Cone> cones = [.. original.Cones];
        if (q.Count == 0)
        {
            // A spare variable in −1 ≤ t ≤ 1.
            q.Add(0);
            starts.Add(2);
            rows.AddRange(a.Rows, a.Rows + 1);
            values.AddRange(1, -1);
            b.AddRange(1, 1);
            cones.Add(Cone.Nonnegative(2));
        }

        Problem = new([.. q], new(b.Count, q.Count, [.. starts], [.. rows], [.. values]), [.. b], [.. cones]);
    }

    public ConicProblem Original { get; }

    public ConicProblem Problem { get; }

    /// <summary>A variable with a cost but no constraint, if there is one.</summary>
    public int? FreeFall { get; }

    public PrimalDual Restore(PrimalDual answer)
    {
        var x = new double[Original.Q.Length];
        for (var i = 0; i < _used.Count; i++)
        {
            x[_used[i]] = answer.X[i];
        }

        var rows = Original.B.Length;
        return new(x, answer.S[..rows], answer.Z[..rows]);
    }
}
