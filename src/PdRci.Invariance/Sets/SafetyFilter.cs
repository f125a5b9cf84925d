namespace PdRci.Invariance;

/// <summary>What a <see cref="SafetyFilter"/> found.</summary>
public enum FilterStatus
{
    /// <summary>The state is in the set, and the input keeps it there.</summary>
    Inside,

    /// <summary>The state is outside the set. The input brings it as near to the set as one step can.</summary>
    Outside,

    /// <summary>A parameter is out of its range, so nothing is guaranteed. The input is that for the nearest value in the range.</summary>
    ParameterOutOfRange,
}

/// <summary>
/// Passes on the input of any controller, and changes it as little as it must to keep the state in a proved polytope and within the limits.
/// A call allocates nothing and takes a bounded number of steps. Use one filter on one thread at a time.
/// </summary>
public sealed class SafetyFilter : IRows
{
    /// <summary>The multiples of the set between which the least that can be reached from outside is searched, and the halvings of their logarithms.</summary>
    internal const double LeastExcess = 1e-10, MostExcess = 1e16;
    internal const int Halvings = 40;

    /// <summary>Weights ξ that are far out of range are cut down to this size, or up to its reciprocal.</summary>
    internal const double Huge = 1e100;

    private readonly ControlTables tables;
    private readonly NearestPoint nearest;
    private readonly int n, m, width, cases;

    /// <summary>For each corner of the parameters that are not measured, the blend of <see cref="ControlTables.Steps"/>, with the state taken into its constant.</summary>
    private readonly double[] steps;
    private readonly double[] state, shares, start, next;

    /// <summary>How far the next state may pass the set.</summary>
    private double excess;

    /// <summary>Makes the filter of a result.</summary>
    /// <exception cref="InvalidInputException">The set is not verified, or is an ellipsoid.</exception>
    public SafetyFilter(SynthesisResult result)
    {
        tables = result.SafeSet is PolytopeSet ? new(result) : throw new InvalidInputException("A safety filter needs a polytope, and this set is an ellipsoid. Use its own controller, or compute a polytope.");
        (n, m, width, cases) = (tables.States, tables.Inputs, tables.States + tables.Inputs + 1 + tables.Pushes, 1 << tables.Parameters.Count(parameter => !parameter.Measured));
        (nearest, steps, state, shares, start, next) = (new(m), new double[cases * n * width], new double[n], new double[tables.Vertices], new double[m], new double[n]);
    }

    /// <summary>Gives the safe input that is nearest to the wanted one, in the inputs' own units. A safe input comes back unchanged.</summary>
    /// <param name="x">The state.</param>
    /// <param name="parameters">The named parameters in order, of which those that are not measured are ignored; or else ξ. It may be empty if nothing is measured.</param>
    /// <param name="wanted">The input that your controller asks for. An entry that is NaN counts as that of the operating point.</param>
    /// <param name="u">Receives the input. It may be the same memory as <paramref name="wanted"/>.</param>
    /// <exception cref="ArgumentException">A length does not fit the plant.</exception>
    public FilterStatus Apply(ReadOnlySpan<double> x, ReadOnlySpan<double> parameters, ReadOnlySpan<double> wanted, Span<double> u)
    {
        var count = tables.Parameters.Count > 0 ? tables.Parameters.Count : tables.Vertices;
        if (x.Length != n || wanted.Length != m || u.Length != m || (parameters.Length != count && !(parameters.IsEmpty && cases == tables.Vertices)))
        {
            throw new ArgumentException($"The lengths do not fit the plant. Give {n} states, {count} parameters, and {m} entries for each input.");
        }

        x.CopyTo(state);
        var (isInRange, gauge) = (ReadParameters(parameters), Prepare());
        for (var j = 0; j < m; j++)
        {
            start[j] = double.IsNaN(wanted[j]) ? tables.Rest[j] : Math.Clamp(wanted[j], tables.Rest[j] - tables.Farthest[j], tables.Rest[j] + tables.Farthest[j]);
        }

        if (!double.IsFinite(gauge) || !(TryWithin(0, u) || TryLeastBad(u)))
        {
            tables.Rest.CopyTo(u);
        }

        return !isInRange ? FilterStatus.ParameterOutOfRange : gauge <= 1 + SafeSet.RoundOff ? FilterStatus.Inside : FilterStatus.Outside;
    }

    bool IRows.TryFindBroken(ReadOnlySpan<double> z, Span<double> a, out double b)
    {
        var worst = 0.0;
        b = 0;
        for (var at = 0; at < tables.Limits.Length; at += n + m + 4)
        {
            var limit = tables.Limits.AsSpan(at, n + m + 4);
            var bound = limit[n + m] + (excess * limit[n + m + 3]) - Spans.Dot(limit[..n], state);
            if ((Spans.Dot(limit.Slice(n, m), z) - bound) * limit[n + m + 1] is var breach && breach > worst)
            {
                (worst, b) = (breach, bound - limit[n + m + 2]);
                limit.Slice(n, m).CopyTo(a);
            }
        }

        // The limits come first, which keeps the input small enough for the sums below.
        var keepsLimits = worst == 0;
        for (var c = 0; c < cases && keepsLimits; c++)
        {
            var step = steps.AsSpan(c * n * width, n * width);
            for (var i = 0; i < n; i++)
            {
                next[i] = step[(i * width) + n + m] + Spans.Dot(step.Slice((i * width) + n, m), z);
            }

            for (var at = 0; at < tables.F.Length; at += n)
            {
                var f = tables.F.AsSpan(at, n);
                var room = 1 + excess - (tables.Margin / 2) - Push(f, step);
                if (Spans.Dot(f, next) - room is var breach && breach > worst)
                {
                    (worst, b) = (breach, room - (tables.Margin / 2) - Column(f, step, n + m));
                    for (var j = 0; j < m; j++)
                    {
                        a[j] = Column(f, step, n + j);
                    }
                }
            }
        }

        return worst > 0;
    }

    private bool TryWithin(double allowed, Span<double> u)
    {
        excess = allowed;
        start.CopyTo(u);
        return nearest.Move(u, this);
    }

    private bool TryLeastBad(Span<double> u)
    {
        var (low, high) = (LeastExcess, MostExcess);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = TryWithin(middle, u) ? (low, middle) : (middle, high);
        }

        return TryWithin(high, u);
    }

    /// <summary>Sets the share of each named parameter's range, or else ξ.</summary>
    private bool ReadParameters(ReadOnlySpan<double> values)
    {
        var (isInRange, sum) = (true, 0.0);
        for (var i = 0; i < tables.Parameters.Count; i++)
        {
            var (_, min, max, isMeasured) = tables.Parameters[i];
            var value = isMeasured && !double.IsNaN(values[i]) ? Math.Clamp(values[i], min, max) : min;
            isInRange &= !isMeasured || Math.Abs(values[i] - value) <= ParameterBox.RoundOff * (Math.Abs(min) + Math.Abs(max));
            shares[i] = max > min ? (value - min) / (max - min) : 0;
        }

        if (tables.Parameters.Count > 0 || tables.Vertices == 1)
        {
            shares[0] = tables.Vertices == 1 ? 1 : shares[0];
            return isInRange;
        }

        for (var k = 0; k < values.Length; k++)
        {
            isInRange &= values[k] >= -SimplexGrid.RoundOff;
            sum += shares[k] = values[k] > 1 / Huge ? Math.Min(values[k], Huge) : 1 / Huge;
        }

        for (var k = 0; k < values.Length; k++)
        {
            shares[k] /= sum;
        }

        return isInRange && Math.Abs(sum - 1) <= SimplexGrid.RoundOff;
    }

    /// <summary>Blends the steps, and returns the state's gauge.</summary>
    private double Prepare()
    {
        Array.Clear(steps);
        for (var k = 0; k < tables.Vertices; k++)
        {
            var (weight, c) = (tables.Parameters.Count > 0 ? 1 : shares[k], 0);
            for (var i = 0; i < tables.Parameters.Count; i++)
            {
                var high = (k >> (tables.Parameters.Count - 1 - i)) & 1;
                (weight, c) = tables.Parameters[i].Measured ? (weight * (high == 1 ? shares[i] : 1 - shares[i]), c) : (weight, (2 * c) + high);
            }

            Flat.AddScaled(steps.AsSpan(c * n * width, n * width), weight, tables.Steps.AsSpan(k * n * width, n * width));
        }

        for (var i = 0; i < n; i++)
        {
            next[i] = state[i] - tables.Centre[i];
        }

        for (var at = 0; at < steps.Length; at += width)
        {
            steps[at + n + m] += Spans.Dot(steps.AsSpan(at, n), next);
        }

        var gauge = 0.0;
        for (var at = 0; at < tables.F.Length; at += n)
        {
            gauge = Math.Max(gauge, Spans.Dot(tables.F.AsSpan(at, n), next));
        }

        return gauge;
    }

    /// <summary>The most that the disturbance adds to a row.</summary>
    private double Push(ReadOnlySpan<double> f, ReadOnlySpan<double> step)
    {
        var push = 0.0;
        for (var j = n + m + 1; j < width; j++)
        {
            push = tables.PushesAreCorners ? Math.Max(push, Column(f, step, j)) : push + Math.Abs(Column(f, step, j));
        }

        return push;
    }

    private double Column(ReadOnlySpan<double> f, ReadOnlySpan<double> step, int j)
    {
        var sum = 0.0;
        for (var i = 0; i < n; i++)
        {
            sum += f[i] * step[(i * width) + j];
        }

        return sum;
    }
}
