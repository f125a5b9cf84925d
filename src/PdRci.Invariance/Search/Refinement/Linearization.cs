namespace PdRci.Invariance;

/// <summary>
/// The conditions to first order in a step Δ: Values + Jacobian·Δ, with a row for each corner that the step could make decisive.
/// When the rows move by ΔF, the largest g·x on the set changes as that of (g − λΔF)·x on the old set, where λ are the multipliers
/// of the best corner. Unlike the motion of each corner, this stays bounded where facets are nearly parallel.
/// </summary>
internal sealed class Linearization
{
    /// <summary>The share of the worst case that a step is taken to reach. A row that this misses only shortens the next step.</summary>
    private const double Reach = 0.6;

    private readonly Plant plant;
    private readonly StepLayout layout;
    private readonly Assessment at;
    private readonly double[] radii;
    private readonly double[][] F;
    private readonly double level;
    private readonly int n;
    private readonly List<double[]> rows = [];
    private readonly List<double> values = [];
    private readonly List<int> owners = [];

    public Linearization(Plant plant, StepLayout layout, Assessment at, double[] radii, double level)
    {
        (this.plant, this.layout, this.at, this.radii, this.level) = (plant, layout, at, radii, level);
        (F, n) = (at.F.ToRowArrays(), plant.StateCount);
        foreach (var (owner, condition) in at.Conditions.Index())
        {
            switch (condition)
            {
                case Successor successor:
                    Add(owner, successor);
                    break;
                case Limit limit:
                    Add(owner, limit);
                    break;
                case CostLevel cost:
                    Add(owner, cost);
                    break;
            }
        }

        Jacobian = rows.Count == 0 ? Lmi.Zeros(0, layout.Length) : Matrix<double>.Build.DenseOfRowArrays(rows);
        Values = Vector<double>.Build.DenseOfEnumerable(values);
    }

    public Matrix<double> Jacobian { get; }

    public Vector<double> Values { get; }

    /// <summary>The gradient of log(volume)/n. The volume's own, in row f, is −area / |f| · centroid of that facet, and of its mirror image.</summary>
    public Vector<double> Gradient()
    {
        var gradient = Vector<double>.Build.Dense(layout.Length);
        foreach (var facet in at.Set.Facets)
        {
            var (i, sign) = Signed(facet.Row);
            for (var a = 0; a < n; a++)
            {
                gradient[layout.F(i, a)] -= sign * facet.Area / Math.Sqrt(Spans.Dot(F[i], F[i])) * facet.Centroid[a] / (n * at.Set.Volume);
            }
        }

        return gradient;
    }

    /// <summary>The values shifted by what each condition's curvature added along a step, for a second-order correction.</summary>
    public Vector<double> Corrected(Vector<double> step, Assessment after)
    {
        var (linear, predicted) = (Values + (Jacobian * step), new double[at.Conditions.Count]);
        for (var row = 0; row < owners.Count; row++)
        {
            predicted[owners[row]] = Math.Max(predicted[owners[row]], linear[row]);
        }

        return Vector<double>.Build.Dense(owners.Count, row => Values[row] + after.Conditions[owners[row]].Value - predicted[owners[row]]);
    }

    private (int Row, int Sign) Signed(int row) => row < F.Length ? (row, 1) : (row - F.Length, -1);

    private void Add(int owner, Successor successor)
    {
        var (i, loop) = (successor.Row, successor.Loop);
        var f = at.F.Row(i);
        var (A, pushes) = (loop.Under(at.Design.K).ToRowArrays(), Pushes(i, f, loop.E));
        pushes.ForEach(push => Flat.AddScaled(push, 1, loop.Drift(at.Design).AsArray()));
        var inputs = Array.ConvertAll(loop.Inputs, input => (input.Gain, Weights: (f * input.B).AsArray()));
        AddCorners(owner, successor.Direction, pushes.Select(push => (Spans.Dot(F[i], push), (Action<double[], double[]>)((row, v) =>
        {
            for (var a = 0; a < n; a++)
            {
                row[layout.F(i, a)] += Spans.Dot(A[a], v) + push[a];
            }

            foreach (var (gain, weights) in inputs)
            {
                AddGain(row, gain, weights, v);
            }
        }))));
    }

    private void Add(int owner, Limit limit)
    {
        var weights = plant.Hu.Row(limit.Row).AsArray();
        AddCorners(owner, limit.Direction, [(at.Design.Feedforward is { } k ? Spans.Dot(weights, k[limit.Gain].AsArray()) : 0, (row, v) => AddGain(row, limit.Gain, weights, v))]);
    }

    private void Add(int owner, CostLevel cost)
    {
        foreach (var (c, corner) in at.Set.Corners.Index().Where(corner => corner.Item.Rows.MinBy(row => row % F.Length) < F.Length))
        {
            var g = cost.InverseQ * corner.Point;
            var (value, row) = (Math.Sqrt(g * corner.Point), new double[layout.Length]);
            g /= value;
            AddMotion(row, Multipliers(c, g.AsArray()), at.Corners[c]);
            for (var entry = 0; entry < n * n; entry++)
            {
                row[layout.Q(cost.Vertex, entry % n, entry / n)] = -value * g[entry % n] * g[entry / n] / 2;
            }

            Keep(owner, value, row, leader: null);
        }
    }

    /// <summary>The pushes Ew that are worst for a row, or could become so within the step.</summary>
    private List<double[]> Pushes(int i, Vector<double> f, Matrix<double> E)
    {
        if (E.ColumnCount == 0)
        {
            return [new double[n]];
        }

        var direction = f * E;
        var worst = new List<double[]> { plant.Disturbance.Extreme(direction.AsArray()) };
        for (var a = 0; a < n; a++)
        {
            foreach (var shift in (ReadOnlySpan<double>)[radii[layout.F(i, a)], -radii[layout.F(i, a)]])
            {
                var w = plant.Disturbance.Extreme((direction + (shift * E.Row(a))).AsArray());
                worst.AddRange(worst.Exists(known => known.SequenceEqual(w)) ? [] : [w]);
            }
        }

        return worst.ConvertAll(w => (E * Vector<double>.Build.Dense(w)).AsArray());
    }

    /// <summary>Adds the leading corners in the direction g, for each variant of the condition's constant and own derivative.</summary>
    private void AddCorners(int owner, double[] g, IEnumerable<(double Constant, Action<double[], double[]> AddDerivative)> variants)
    {
        var depths = Array.ConvertAll(at.Corners, v => -Spans.Dot(g, v));
        var order = Enumerable.Range(0, depths.Length).ToArray();
        Array.Sort(depths, order);

        // Where several corners share the best point, the one whose multipliers are all nonnegative has their least sum.
        var λ = order.TakeWhile((_, rank) => depths[rank] <= depths[0] + 1e-9).Take(4 * n).Select(c => Multipliers(c, g)).MinBy(multipliers => multipliers.Sum(entry => Math.Abs(entry.Weight)))!;
        (double Value, double[] Row)? leader = null;
        foreach (var (constant, addDerivative) in variants)
        {
            for (var rank = 0; rank < Math.Min(order.Length, n * n + 2); rank++)
            {
                var (row, v) = (new double[layout.Length], at.Corners[order[rank]]);
                addDerivative(row, v);
                AddMotion(row, λ, v);
                if (!Keep(owner, constant - depths[rank], row, leader) && leader is null)
                {
                    return;
                }

                leader ??= (constant - depths[rank], row);
            }
        }
    }

    /// <summary>Keeps a row if a step could take it up to the level, and past the leading row of its condition.</summary>
    private bool Keep(int owner, double value, double[] row, (double Value, double[] Row)? leader)
    {
        var (rise, gain) = (0.0, 0.0);
        for (var j = 0; j < row.Length; j++)
        {
            rise += radii[j] * Math.Abs(row[j]);
            gain += leader is { Row: var first } ? radii[j] * Math.Abs(row[j] - first[j]) : 0;
        }

        if (!(value + (Reach * rise) >= level) || (leader is { Value: var lead } && value + (Reach * gain) <= lead + 1e-12))
        {
            return false;
        }

        rows.Add(row);
        values.Add(value);
        owners.Add(owner);
        return true;
    }

    /// <summary>The λ with g = λF on the rows that fix a corner.</summary>
    private (int Row, double Weight)[] Multipliers(int corner, double[] g)
    {
        var active = at.Set.Corners[corner].Rows;
        var λ = Matrix<double>.Build.Dense(n, n, (a, j) => F[active[j] % F.Length][a]).Solve(Vector<double>.Build.Dense(g));
        return [.. active.Select((row, j) => (row % F.Length, double.IsFinite(λ[j]) ? λ[j] : 1e6))];
    }

    private void AddMotion(double[] row, (int Row, double Weight)[] λ, double[] v)
    {
        foreach (var (j, weight) in λ)
        {
            for (var a = 0; a < n; a++)
            {
                row[layout.F(j, a)] -= weight * v[a];
            }
        }
    }

    private void AddGain(double[] row, int gain, double[] weights, double[] v)
    {
        for (var u = 0; u < weights.Length; u++)
        {
            for (var a = 0; a < (layout.HasFeedforward ? n + 1 : n); a++)
            {
                row[layout.K(gain, u, a)] += weights[u] * (a < n ? v[a] : 1);
            }
        }
    }
}
