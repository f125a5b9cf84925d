namespace PdRci.Geometry.Enumeration;

/// <summary>Finds where d rows meet in floating point, to about twice the working precision and with an error bound.</summary>
internal sealed class CornerLocator(ScaledRows rows)
{
    public const double Epsilon = 1.0 / (1L << 52);

    private const double LargestCondition = 1e11;

    private readonly int d = rows.Dimension;
    private readonly double[] inverse = new double[rows.Dimension * rows.Dimension];
    private readonly double[] residual = new double[rows.Dimension];
    private readonly double[] head = new double[rows.Dimension];
    private readonly double[] tail = new double[rows.Dimension];
    private readonly int[] pivots = new int[rows.Dimension];

    /// <summary>A bound on the distance from head + tail to the true point, in the largest coordinate.</summary>
    public double Error { get; private set; }

    /// <summary>The rounded coordinate. What cannot be told from zero is zero.</summary>
    public double Coordinate(int j) => Math.Abs(head[j] + tail[j]) <= Error ? 0 : head[j] + tail[j];

    /// <summary>False when the rows are too nearly dependent for floating point.</summary>
    public bool TryLocate(ReadOnlySpan<int> basis)
    {
        var condition = Invert(basis);
        if (!(condition < LargestCondition))
        {
            return false;
        }

        for (var i = 0; i < d; i++)
        {
            residual[i] = rows[basis[i]][d];
        }

        var size = ApplyInverse(head);
        var loss = 16 * d * condition * Epsilon;
        for (var pass = 0; pass < 6; pass++)
        {
            for (var i = 0; i < d; i++)
            {
                residual[i] = Slack(rows[basis[i]]);
            }

            Error = loss * (ApplyInverse(tail) + (d * Epsilon * size));
            if (Error <= Epsilon * size / 16)
            {
                return double.IsFinite(size);
            }

            for (var j = 0; j < d; j++)
            {
                head[j] += tail[j];
            }
        }

        return false;
    }

    /// <summary>Whether the located point violates a row, or null when only exact arithmetic can tell.</summary>
    public bool? Violates(ReadOnlySpan<double> row)
    {
        var slack = Slack(row);
        for (var j = 0; j < d; j++)
        {
            slack -= row[j] * tail[j];
        }

        return Math.Abs(slack) > (2 * Error) + 1e-290 ? slack < 0 : null;
    }

    /// <summary>b − a·head by the compensated dot product of Ogita, Rump and Oishi.</summary>
    private double Slack(ReadOnlySpan<double> row)
    {
        var (sum, lost) = (row[d], 0.0);
        for (var j = 0; j < d; j++)
        {
            var product = -row[j] * head[j];
            var next = sum + product;
            var part = next - sum;
            lost += Math.FusedMultiplyAdd(-row[j], head[j], -product) + (sum - (next - part) + (product - part));
            sum = next;
        }

        return sum + lost;
    }

    private double ApplyInverse(double[] result)
    {
        var largest = 0.0;
        for (var i = 0; i < d; i++)
        {
            result[i] = Spans.Dot(inverse.AsSpan(i * d, d), residual);
            largest = Math.Max(largest, Math.Abs(result[i]));
        }

        return largest;
    }

    /// <summary>Gauss–Jordan in place. Returns a bound on the norm of the inverse; that of the rows is below 1.</summary>
    private double Invert(ReadOnlySpan<int> basis)
    {
        var m = inverse;
        for (var i = 0; i < d; i++)
        {
            rows[basis[i]][..d].CopyTo(m.AsSpan(i * d));
        }

        for (var k = 0; k < d; k++)
        {
            var pivot = k;
            for (var i = k + 1; i < d; i++)
            {
                pivot = Math.Abs(m[(i * d) + k]) > Math.Abs(m[(pivot * d) + k]) ? i : pivot;
            }

            pivots[k] = pivot;
            var scale = 1 / m[(pivot * d) + k];
            m[(pivot * d) + k] = 1;
            for (var j = 0; j < d; j++)
            {
                (m[(pivot * d) + j], m[(k * d) + j]) = (m[(k * d) + j], m[(pivot * d) + j] * scale);
            }

            for (var i = 0; i < d; i++)
            {
                if (i != k)
                {
                    var factor = m[(i * d) + k];
                    m[(i * d) + k] = 0;
                    Flat.AddScaled(m.AsSpan(i * d, d), -factor, m.AsSpan(k * d, d));
                }
            }
        }

        for (var k = d - 1; k >= 0; k--)
        {
            for (var i = 0; pivots[k] != k && i < d; i++)
            {
                (m[(i * d) + k], m[(i * d) + pivots[k]]) = (m[(i * d) + pivots[k]], m[(i * d) + k]);
            }
        }

        var norm = 0.0;
        foreach (var entry in m)
        {
            norm += Math.Abs(entry);
        }

        return norm;
    }
}
