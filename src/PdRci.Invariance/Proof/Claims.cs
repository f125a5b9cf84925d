namespace PdRci.Invariance;

/// <summary>Puts each claim about a set to the part of the checker that proves it.</summary>
internal sealed class Claims<T>(Plant plant, SafeSet set, double decay, CancellationToken cancellationToken)
    where T : struct, IRigorous<T>
{
    private const int FinestDivisions = 40, MostSlices = 130;
    private const string Unmeasured = "The controller depends on a parameter that is not measured.";

    private readonly Statement<T> loop = new(plant, set.Gain, cancellationToken);

    /// <summary>Any positive definite Q that passes is a proof, so the symmetric part may stand for it.</summary>
    private readonly List<Table<T>>? Q = plant.Gamma is null ? null : set.CostMatrices?.Select(own => Symmetric(own)).ToList();

    public Verification Prove()
    {
        if (Enumerable.Range(0, plant.VertexCount).Any(k => !set.Gain.IsSameAt(k, plant.Leaders[k])))
        {
            return Defect(Unmeasured);
        }

        if (set is PolytopeSet { VertexControl: { } control } grown)
        {
            return OfCorners(grown, control);
        }

        if (plant.Gamma is not null && !(Q?.TrueForAll(own => Quadratics.IsSemidefinite(own, isStrict: true)) ?? false))
        {
            return Defect(Q is null ? "The plant has a cost bound, but the set has no Q to prove it." : "Q is not positive definite, so it bounds no cost.");
        }

        if (plant.Gamma is not null && !loop.RestsAtCentre)
        {
            return Defect("The loop does not come to rest at the operating point, so its cost has no bound.");
        }

        return set switch
        {
            EllipsoidSet round when Symmetric(round.Shape) is var shape => round.Shape.IsSymmetric() && Quadratics.IsSemidefinite(shape, isStrict: true)
                ? Report(EllipsoidProof<T>.Prove(loop, set.Centre, shape, decay, Q))
                : Defect("The ellipsoid's Q is not symmetric and positive definite, so it defines no set."),
            PolytopeSet { Slices: { } slices } polytope => OfSlices(slices, polytope),
            _ => OfRows(((PolytopeSet)set).Polytope) is { } ratios ? Report(ratios) : Defect("The set is unbounded, empty or flat."),
        };
    }

    public Verification Defect(string sentence)
    {
        double? unknown = plant.Gamma is null ? null : double.PositiveInfinity;
        return new() { Failure = sentence, CostRatio = unknown, CostDecreaseRatio = unknown, Decay = decay };
    }

    private static Table<T> Symmetric(Table<T> matrix) => 0.5 * (matrix + matrix.Transposed);

    private Ratios? OfRows(Polytope polytope) =>
        Statement<T>.About(polytope, set.Centre) is { } targets ? PolytopeProof<T>.Prove(loop, polytope, Table<T>.Identity(plant.StateCount), targets, decay, Q) : null;

    /// <summary>A cost bound belongs to the gain's own set, which is a claim of its own.</summary>
    private Verification OfCorners(PolytopeSet grown, VertexController control)
    {
        if (control.Inputs.Where((inputs, k) => !inputs.Equals(control.Inputs[plant.Leaders[k]])).Any())
        {
            return Defect(Unmeasured);
        }

        var own = control.GainSet is { } gainSet ? new Claims<T>(plant, gainSet, decay, cancellationToken).Prove() : null;
        if (own?.Failure is not null || (own is null && plant.Gamma is not null))
        {
            return own ?? Defect("The plant has a cost bound, but there is no set of a gain to prove it on.");
        }

        return Statement<T>.About(grown.Polytope, set.Centre) is { } targets && VertexProof<T>.Prove(loop, grown, targets, decay) is { } ratios
            ? (own ?? new() { Decay = decay }) with
            {
                InvarianceRatio = Math.Max(ratios.Invariance, own?.InvarianceRatio ?? 0),
                LimitRatio = Math.Max(ratios.Limit, own?.LimitRatio ?? 0),
                Contraction = own?.InvarianceRatio ?? double.PositiveInfinity,
            }
            : Defect("The set is unbounded or flat, or reaches beyond the hull of the controller's corners.");
    }

    /// <summary>The rows of P are exact in y = W⁻¹x, and those of the polytope in x are only their rounded images.</summary>
    private Verification OfSlices(ScheduledSet slices, PolytopeSet stated)
    {
        if (slices.F is null || ((Table<T>)slices.W).Solve(Table<T>.Identity(plant.StateCount)) is not var (inverse, _))
        {
            return Defect("W is singular, so it defines no set.");
        }

        // Without offsets the loop is odd, so the mirror image of a row holds if the row does.
        var P = slices.IsParameterIndependent ? slices.P[0] : Matrices.Stack(slices.P, plant.StateCount);
        var rows = (Table<T>)(plant.IsOdd ? P : P.Stack(-P)) * inverse;
        var targets = rows.Beside(Table<T>.Zeros(rows.Rows, 1));
        Ratios? On(Matrix<double> own, double[]? xi) => PolytopeProof<T>.Prove(loop, Polytope.Symmetric(own), slices.W, targets, decay, Q, xi);

        var ratios = On(P, xi: null);
        if (ratios is null || (stated.IsStatedApart ? OfRows(stated.Polytope) : ratios) is not { } apart)
        {
            return Defect("The set is unbounded: the rows of P do not span all states.");
        }

        ratios = ratios.Max(apart);
        if (slices.IsParameterIndependent || (slices.Multipliers is not null && plant.IsOdd))
        {
            return Report(slices.IsParameterIndependent ? ratios : ratios.Max(SliceProof<T>.Prove(loop, slices, inverse, decay, Q)));
        }

        var samples = SimplexGrid.Points(plant.VertexCount, SimplexGrid.LargestDegree(plant.VertexCount, 2, FinestDivisions, MostSlices)).Select(xi => On(slices.P.Blend(xi), xi)).ToList();
        return samples.Contains(null)
            ? Defect("A slice is unbounded: the rows of P(ξ) do not span all states.")
            : Report(samples.OfType<Ratios>().Aggregate(ratios, (worst, sample) => worst.Max(sample))) with { SampledSlices = samples.Count };
    }

    private Verification Report(Ratios ratios) => new()
    {
        InvarianceRatio = ratios.Invariance,
        Decay = decay,
        LimitRatio = ratios.Limit,
        CostRatio = plant.Gamma is { } gamma ? Quadratics.Times(ratios.CostLevel, (T)1.0 / gamma) : null,
        CostDecreaseRatio = Q is null ? null : DecreaseProof<T>.OfCost(loop, Q),
        WorstXi = ratios.WorstXi,
    };
}
