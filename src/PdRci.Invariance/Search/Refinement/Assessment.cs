namespace PdRci.Invariance;

/// <summary>One exact condition on a set, which holds when its value is at most 1.</summary>
internal abstract record Condition(double Value);

/// <summary>The largest f·x⁺ for one row f and one coefficient of the loop: Direction·x, plus what the disturbance adds.</summary>
internal sealed record Successor(double Value, double[] Direction, int Row, ClosedLoop Loop) : Condition(Value);

/// <summary>The largest value, Direction·x, of one limit under one vertex's gain.</summary>
internal sealed record Limit(double Value, double[] Direction, int Row, int Gain) : Condition(Value);

/// <summary>The largest root of xᵀQ⁻¹x at one vertex.</summary>
internal sealed record CostLevel(double Value, Matrix<double> InverseQ, int Vertex) : Condition(Value);

/// <summary>A parameter-independent design with its true volume and exact conditions, which always come in the same order.</summary>
internal sealed class Assessment
{
    private Assessment(Plant plant, ClosedLoop[] loops, int[] gains, Design design, Polytope set)
    {
        (Design, Set) = (design, set);
        Corners = [.. set.Corners.Select(corner => corner.Point.AsArray())];
        var conditions = new List<Condition>();
        foreach (var loop in loops)
        {
            var pushes = plant.G.ColumnCount == 0 ? null : (F * loop.E).ToRowArrays();
            var drifts = F * loop.Drift(design);
            conditions.AddRange((F * loop.Under(design.K)).ToRowArrays().Select((g, i) =>
                new Successor(set.Support(g) + drifts[i] + (pushes is null ? 0 : plant.Disturbance.Support(pushes[i])), g, i, loop)));
        }

        foreach (var k in gains)
        {
            conditions.AddRange((plant.Hx + (plant.Hu * design.K[k])).ToRowArrays()
                .Select((g, j) => new Limit(set.Support(g) + (design.Feedforward is { } constants ? plant.Hu.Row(j) * constants[k] : 0), g, j, k))
                .Where(limit => k == 0 || plant.Hu.Row(limit.Row).LargestSize() > 0));
        }

        foreach (var (k, inverse) in (design.Q ?? Enumerable.Empty<Matrix<double>>()).Select(Q => Q.Inverse()).Index())
        {
            conditions.Add(new CostLevel(Math.Sqrt(set.Corners.Max(corner => corner.Point * inverse * corner.Point)), inverse, k));
        }

        (Conditions, Worst) = (conditions, conditions.Aggregate(0.0, (worst, condition) => Math.Max(worst, condition.Value)));
    }

    public Design Design { get; }

    public Matrix<double> F => Design.P[0];

    public Polytope Set { get; }

    public double[][] Corners { get; }

    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>The largest value of any condition.</summary>
    public double Worst { get; }

    /// <summary>log(volume)/n.</summary>
    public double Size => Math.Log(Set.Volume) / Set.Dimension;

    /// <summary>Null unless the design, whose W must be I, is a bounded set with a volume.</summary>
    public static Assessment? Of(Plant plant, ClosedLoop[] loops, int[] gains, Design design, CancellationToken cancellationToken) =>
        design.P[0].IsFinite() && plant.SetOf(design.P[0]).WithFacets(cancellationToken) is { IsBounded: true, Volume: > 0 } set
        && new Assessment(plant, loops, gains, design, set) is { Worst: < double.PositiveInfinity } assessment
            ? assessment
            : null;
}
