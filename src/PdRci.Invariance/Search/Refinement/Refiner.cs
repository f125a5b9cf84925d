using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>A design in the frame that it was last refined in, with its volume in the user's units.</summary>
internal sealed record Refined(Candidate Candidate, double Volume, double Worst)
{
    public bool Holds => Worst <= Refiner.Holds;
}

/// <summary>
/// Raises the true volume of one set by trust-region steps on the merit log(volume)/n − μ · worst violation.
/// It may start from a set that is not invariant, and it finds a local optimum.
/// </summary>
internal sealed class Refiner(SearchRun run, Frame start, Design design, long budget)
{
    /// <summary>A design counts as feasible up to here, which leaves the verifier a margin.</summary>
    public const double Holds = 1 - 2e-7;

    /// <summary>The steps aim a little lower, as curvature carries them outward.</summary>
    private const double Level = 1 - 2e-6;

    private const double FirstRadius = 0.05, LargestRadius = 0.3, SmallestRadius = 1e-7;
    private const int StepsPerPenalty = 120, Window = 8;

    private readonly StepLayout layout = new(start.Plant, design.P[0].RowCount, run.Options.FixedGain);
    private readonly Scalar excess = Variable.Scalar("excess");
    private readonly SolveOptions solving = run.Solving() with { Settings = new() { Tolerance = 1e-7, MaxIterations = 40, ExtendedPrecision = false }, Tolerance = 1e-4 };

    /// <summary>A low penalty at first lets the set pass through shapes that do not hold, and so reach better optima.</summary>
    private double μ = 10;
    private Frame frame = start;
    private ClosedLoop[] loops = [];
    private Matrix<double>? costY;
    private Refined? best;
    private int steps;

    /// <summary>A count of the arithmetic done, which unlike time is the same on every machine.</summary>
    public long Work { get; private set; }

    /// <summary>The largest design that holds, or else the last one; null if the start is no bounded set. Cancelling ends it early.</summary>
    public Refined? Run()
    {
        Assessment? at = null;
        try
        {
            at = Rounded(design.WithRows(design.F));
            for (var radius = FirstRadius; at is not null && μ <= 1e4; μ *= 10)
            {
                var before = at.Worst - Level;
                at = Climb(at, radius, until: Work + ((budget - Work) / 2));
                var violation = at.Worst - Level;
                if (at.Worst <= Holds || (μ >= 1000 && violation > 1e-4 && violation > 0.7 * before))
                {
                    break;
                }

                (at, radius) = (Rounded(at.Design), Math.Clamp(10 * violation, 1e-3, FirstRadius));
            }
        }
        catch (OperationCanceledException) when (run.CancellationToken.IsCancellationRequested)
        {
            return best;
        }

        return best ?? (at is null ? null : Result(at));
    }

    private double Merit(Assessment at) => at.Size - (μ * Math.Max(0, at.Worst - Level));

    private Assessment Climb(Assessment at, double radius, long until)
    {
        var limits = new MoveLimits(layout.Length, radius, LargestRadius);
        var merits = new List<double> { Merit(at) };
        for (var step = 0; step < StepsPerPenalty && limits.Largest > SmallestRadius && (Work < until || step < Window); step++)
        {
            steps++;
            var model = new Linearization(frame.Plant, layout, at, limits.Radii, Level);
            var gradient = model.Gradient();
            if (Solve(at, model, gradient, model.Values, limits.Radii) is not var (Δ, violation))
            {
                limits.Shrink();
                continue;
            }

            var promised = (gradient * Δ) + (μ * (Math.Max(0, at.Worst - Level) - violation));
            if (promised < 1e-7)
            {
                break;
            }

            double Share(Assessment? trial) => trial is null ? -1 : (Merit(trial) - merits[^1]) / promised;

            var next = Assess(layout.Moved(at.Design, Δ));
            if (next is not null && Share(next) < 0.5 && Solve(at, model, gradient, model.Corrected(Δ, next), limits.Radii) is var (corrected, _)
                && Assess(layout.Moved(at.Design, corrected)) is { } better && Share(better) > Share(next))
            {
                (next, Δ) = (better, corrected);
            }

            limits.Adapt(Δ, Share(next));
            at = Share(next) > 0 ? Recycled(next!) : at;
            merits.Add(Merit(at));
            if (merits.Count > Window && merits[^1] - merits[^(Window + 1)] < 2e-4 && Share(next) > 0)
            {
                break;
            }
        }

        return at;
    }

    /// <summary>The step, and the violation that the linear model predicts after it.</summary>
    private (Vector<double> Δ, double Violation)? Solve(Assessment at, Linearization model, Vector<double> gradient, Vector<double> values, double[] radii)
    {
        var (Δ, radius) = (layout.Δ, Vector<double>.Build.Dense(radii));
        var step = Maximize(gradient * Δ - μ * excess).SubjectTo(
            Entrywise(model.Jacobian * Δ - Ones(values.Count, 1) * excess) <= Level - values,
            excess >= 0,
            Entrywise(Δ) <= radius,
            Entrywise(Δ) >= -radius);

        // The decrease of the cost is convex in K and Q, so it is imposed as it is. Its last linearisation point always serves.
        foreach (var Y in at.Design.Q is null ? [null] : new[] { at.Design.Q.Mean().Inverse(), costY }.Where(Y => Y is not null))
        {
            Constraint[] falls = Y is null ? [] : [CostFalls(at.Design, Y)];
            Work += 20_000 + ((long)values.Count * layout.Length) + falls.Sum(lmis => lmis.Count * 150L * Y!.RowCount * layout.Length / frame.Plant.VertexCount);
            if (step.SubjectTo(falls).Solve(solving, run.CancellationToken) is Feasible found)
            {
                costY = Y;
                return (found[Δ].Column(0), Math.Max(0, found[excess]));
            }
        }

        return null;
    }

    private Constraint CostFalls(Design at, Matrix<double> Y)
    {
        var (K, Q) = (PerVertex.Of(at.K.Count, k => at.K[k] + layout.ΔK[k]), PerVertex.Of(at.K.Count, k => at.Q![k] + layout.ΔQ![k]));
        return Polya(CostDecrease.N(frame.Plant, Eye(Y.RowCount), K, Q, Y) > 0, run.Options.PolyaOrder);
    }

    private Assessment? Assess(Design candidate)
    {
        var at = Assessment.Of(frame.Plant, loops, layout.Gains, candidate, run.CancellationToken);
        Work += (at?.Corners.Length ?? 0) * (100L + (at?.Conditions.Count ?? 0));

        // A start has not been through the cost LMI, which is not among the exact conditions.
        if (at is { Worst: <= Holds } && (candidate.Q is null || costY is not null) && Result(at) is var result && result.Volume > (best?.Volume ?? 0))
        {
            best = result;
        }

        return at;
    }

    private Refined Result(Assessment at) => new(new(frame, at.Design), at.Set.Volume * frame.UnitVolume, at.Worst);

    /// <summary>Moves to coordinates in which the set is round, so that one radius suits all directions.</summary>
    private Assessment? Rounded(Design candidate)
    {
        if (frame.Plant.SetOf(candidate.F).WithFacets(run.CancellationToken) is not { IsBounded: true, Volume: > 0 } set)
        {
            return null;
        }

        var corners = Matrix<double>.Build.DenseOfColumnVectors(set.Corners.Select(corner => corner.Point));
        var T = Math.Sqrt((double)corners.RowCount / corners.ColumnCount) * corners.T.QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Thin).R.T;
        var S = Scales.Inputs(frame.Plant, T);
        frame = frame.Then(T, S);
        loops = ClosedLoop.Of(frame.Plant, run.Options);
        costY = costY is null ? null : T.T * costY * T;
        var mapped = candidate.Mapped(T.Inverse(), S.Inverse());
        return Assess(mapped.WithRows(mapped.F)) is { } at ? Recycled(at) : null;
    }

    /// <summary>A row that misses the set does nothing, and no gradient brings it back. It takes the place where a row would help most.</summary>
    private Assessment Recycled(Assessment at)
    {
        var rows = at.F.ToRowArrays();
        var idle = Enumerable.Range(0, rows.Length).Where(i => at.Set.Support(rows[i]) < 1 - 1e-7).ToList();
        if (idle.Count == 0)
        {
            return at;
        }

        // A row along the successor of a tight row passes that row's condition on to itself.
        var wanted = at.Conditions.OfType<Successor>().Where(successor => !idle.Contains(successor.Row)).OrderByDescending(successor => successor.Value).Select(successor => successor.Direction)
            .Where(g => at.Set.Support(g) > 1e-6).ToList();
        foreach (var (rank, i) in idle.Index())
        {
            var g = wanted.Count > 0 ? wanted[(rank + steps) % Math.Min(wanted.Count, rows.Length)] : rows[i];
            var support = at.Set.Support(g);
            rows[i] = Array.ConvertAll(g, entry => entry * (1 + 1e-6) / support);
        }

        return Assess(at.Design.WithRows(Matrices.FromRows(rows, at.F.ColumnCount))) ?? at;
    }
}
