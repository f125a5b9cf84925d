namespace PdRci.Invariance;

/// <summary>Rows a·z ≤ b that are looked at only where they are broken.</summary>
internal interface IRows
{
    /// <summary>Gives the row that z breaks most, with a bound a little inside its own. False if z keeps them all.</summary>
    bool TryFindBroken(ReadOnlySpan<double> z, Span<double> a, out double b);
}

/// <summary>The nearest point within some rows, by the dual method of Goldfarb and Idnani. It allocates nothing after it is made.</summary>
internal sealed class NearestPoint(int size)
{
    /// <summary>The share of a row's length below which it depends on the active rows.</summary>
    internal const double Dependent = 1e-10;

    private readonly double[] active = new double[(size + 1) * size], Q = new double[(size + 1) * size], R = new double[(size + 1) * (size + 1)];
    private readonly double[] multipliers = new double[size + 1], rates = new double[size + 1];

    public static int MostSteps(int size) => 50 + (25 * size);

    /// <summary>Moves z there. False if there is no such point, or the steps run out.</summary>
    public bool Move<TRows>(Span<double> z, TRows rows)
        where TRows : IRows
    {
        var (count, bound, isEntering) = (0, 0.0, false);
        for (var step = 0; step < MostSteps(size); step++)
        {
            var a = Row(active, count);
            if (!isEntering && !rows.TryFindBroken(z, a, out bound))
            {
                return true;
            }

            // z moves along the part of the new row that leaves the active ones alone, until that row holds or one of their multipliers reaches 0.
            multipliers[count] = isEntering ? multipliers[count] : 0;
            var length = Factor(count);
            var (full, partial, leaving) = (count < size && length > Dependent * Flat.Norm(a) ? (Spans.Dot(a, z) - bound) / length / length : double.PositiveInfinity, double.PositiveInfinity, 0);
            for (var j = 0; j < count; j++)
            {
                (partial, leaving) = rates[j] > 0 && multipliers[j] / rates[j] < partial ? (multipliers[j] / rates[j], j) : (partial, leaving);
            }

            var t = Math.Min(full, partial);
            if (!double.IsFinite(t))
            {
                return false;
            }

            Flat.AddScaled(z, double.IsFinite(full) ? -t * length : 0, Row(Q, count));
            Flat.AddScaled(multipliers.AsSpan(0, count), -t, rates.AsSpan(0, count));
            multipliers[count] += t;
            isEntering = partial < full;
            if (isEntering)
            {
                active.AsSpan((leaving + 1) * size).CopyTo(active.AsSpan(leaving * size));
                multipliers.AsSpan(leaving + 1).CopyTo(multipliers.AsSpan(leaving));
            }

            count += isEntering ? -1 : 1;
        }

        return false;
    }

    private Span<double> Row(double[] rows, int index) => rows.AsSpan(index * size, size);

    /// <summary>Orthogonalises the active rows and the new one. It returns the length of what is left of that, and leaves its weights on the others in the rates.</summary>
    private double Factor(int last)
    {
        for (var i = 0; i <= last; i++)
        {
            var q = Row(Q, i);
            Row(active, i).CopyTo(q);
            for (var j = 0; j < i; j++)
            {
                Flat.AddScaled(q, -(R[(j * (size + 1)) + i] = Spans.Dot(Row(Q, j), q)), Row(Q, j));
            }

            var length = R[(i * (size + 1)) + i] = Flat.Norm(q);
            Flat.Scale(q, length > 0 ? 1 / length : 0);
        }

        for (var i = last - 1; i >= 0; i--)
        {
            var row = R.AsSpan(i * (size + 1));
            rates[i] = (row[last] - Spans.Dot(row[(i + 1)..last], rates.AsSpan((i + 1)..last))) / row[i];
        }

        return R[(last * (size + 1)) + last];
    }
}
