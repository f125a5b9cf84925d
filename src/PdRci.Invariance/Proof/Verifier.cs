namespace PdRci.Invariance;

/// <summary>Checks a set and its gain against a plant, from the geometry alone: with no LMI and no solver.</summary>
public static class Verifier
{
    private const int FinestDivisions = 40;
    private const int MostSlices = 130;

    /// <summary>
    /// Proves, for every ξ and disturbance, that the intersection is invariant, keeps the limits and meets the cost
    /// bound. Slices that differ from it are checked on a grid of ξ. The arithmetic is double precision.
    /// </summary>
    /// <exception cref="InvalidInputException">The set's sizes are not the plant's.</exception>
    public static Verification Verify(Plant plant, ScheduledSet set) => Verify(plant, set, decay: 1);

    /// <summary>The same, where the successors must lie in <paramref name="decay"/> times the set.</summary>
    /// <exception cref="InvalidInputException">The set's sizes are not the plant's, or the decay is not above 0 and at most 1.</exception>
    public static Verification Verify(Plant plant, ScheduledSet set, double decay) => IsDecay(decay)
        ? WithContraction(Check(plant, set, decay, CancellationToken.None), plant, set)
        : throw new InvalidInputException(FormattableString.Invariant($"The decay is {decay}. Give a factor above 0 and at most 1, such as 0.95."));

    internal static bool IsDecay(double decay) => decay is > 0 and <= 1;

    /// <summary>The set's own norm gives the invariance ratio, and a quadratic one may do better.</summary>
    internal static Verification WithContraction(Verification found, Plant plant, ScheduledSet set)
    {
        if (!double.IsFinite(found.InvarianceRatio) || Factorisations.Root(set.IntersectionRows.TransposeThisAndMultiply(set.IntersectionRows)) is not { } root)
        {
            return found with { Contraction = found.InvarianceRatio };
        }

        var loops = LoopCoefficients.Polya(plant, set.K, order: 0).ConvertAll(step => step.SubMatrix(0, plant.StateCount, 0, plant.StateCount));
        var R = Contraction.Norm(loops, root.T);
        return found with { Contraction = Math.Min(found.InvarianceRatio, loops.Max(A => Contraction.Stretch(R * A * R.Inverse()))) };
    }

    internal static Verification Check(Plant plant, ScheduledSet set, double? decay, CancellationToken cancellationToken)
    {
        CheckFit(plant, set);
        var cost = plant.Gamma is null || set.Q is null ? null : CostFunction.TryCreate(set.Q);
        if (Defect(plant, set, cost) is { } defect)
        {
            double? unknown = plant.Gamma is null ? null : double.PositiveInfinity;
            return new() { Failure = defect, CostRatio = unknown, CostDecreaseRatio = unknown };
        }

        var rows = set.IntersectionRows;
        var invariance = new SuccessorBound(plant, set.K, set.Intersection, decay ?? 1).Prove(rows);
        var (limit, level, sampled) = (0.0, 0.0, 0);

        // Limits are linear in ξ and the cost function is convex in it, so the vertices decide both.
        for (var k = 0; k < plant.VertexCount; k++)
        {
            CheckAt(SimplexGrid.Corner(plant.VertexCount, k), set.Intersection);
        }

        var divisions = SimplexGrid.LargestDegree(plant.VertexCount, 2, FinestDivisions, MostSlices);
        foreach (var xi in set.IsParameterIndependent ? [] : SimplexGrid.Points(plant.VertexCount, divisions))
        {
            var slice = Polytope.Symmetric(set.F!.Blend(xi)).WithCorners(cancellationToken);
            if (!slice.IsBounded)
            {
                return new() { Failure = "A slice is unbounded: the rows of P(ξ) do not span all states." };
            }

            sampled++;
            CheckAt(xi, slice);
            invariance = Math.Max(invariance, SuccessorBound.At(xi, plant, set.K, slice, rows));
        }

        return Judge(new()
        {
            InvarianceRatio = invariance,
            Decay = decay ?? 1,
            LimitRatio = limit,
            CostRatio = level / plant.Gamma,
            CostDecreaseRatio = cost is null ? null : new CostDecreaseBound(plant, set.K, cost).Prove(),
            SampledSlices = sampled,
        });

        void CheckAt(double[] xi, Polytope states)
        {
            limit = Math.Max(limit, LargestSupport(states, plant.Hx + (plant.Hu * set.K.Blend(xi))));
            level = Math.Max(level, cost?.Largest(states, xi) ?? 0);
        }
    }

    internal static void CheckFit(Plant plant, ScheduledSet set)
    {
        if ((set.W.RowCount, set.K[0].RowCount, set.K.Count) != (plant.StateCount, plant.InputCount, plant.VertexCount))
        {
            var (own, needed) = ($"{set.W.RowCount}, {set.K[0].RowCount} and {set.K.Count}", $"{plant.StateCount}, {plant.InputCount} and {plant.VertexCount}");
            throw PlantChecks.Fault("K", $"The numbers of states, inputs and vertices are {own} in the set, but {needed} in the plant. Use the plant that the set was made for.");
        }
    }

    private static string? Defect(Plant plant, ScheduledSet set, CostFunction? cost) => set switch
    {
        _ when !set.P.Concat(set.K).Append(set.W).All(Matrices.IsFinite) => "P, W or K holds a number that is not finite.",
        { F: null } => "W is singular, so it defines no set.",
        { Intersection.IsBounded: false } => "The set is unbounded: the rows of P do not span all states.",
        { Q: null } when plant.Gamma is not null => "The plant has a cost bound, but the set has no Q to prove it.",
        _ when plant.Gamma is not null && cost is null => "Q is not positive definite, so it bounds no cost.",
        _ => null,
    };

    private static double LargestSupport(Polytope states, Matrix<double> rows)
    {
        var (entries, largest) = (rows.ToRowMajorArray(), 0.0);
        for (var start = 0; start < entries.Length; start += rows.ColumnCount)
        {
            largest = Math.Max(largest, states.Support(entries.AsSpan(start, rows.ColumnCount)));
        }

        return largest;
    }

    private static Verification Judge(Verification found)
    {
        (string Claim, double? Ratio)[] checks =
        [
            ("Invariance is not proved: the next state may reach {0} times the set's size.", found.InvarianceRatio),
            ("A limit is broken: a state or input reaches {0} times its limit.", found.LimitRatio),
            ("The cost bound is not proved: the cost function reaches {0} times gamma.", found.CostRatio),
            ("The cost bound is not proved: one step's cost plus the cost to go may be {0} times the cost function.", found.CostDecreaseRatio),
        ];

        if (found.InvarianceRatio <= 1 && found.InvarianceRatio > found.Decay)
        {
            return found with { Failure = $"The decay is not proved: the next state may reach {Show(found.InvarianceRatio)} times the set's size." };
        }

        // Written so that NaN fails.
        var failures = checks.Where(check => check.Ratio is { } ratio && !(ratio <= 1))
            .Select(check => check.Claim.Replace("{0}", Show(check.Ratio!.Value), StringComparison.Ordinal))
            .ToList();
        return found with { Failure = failures.Count == 0 ? null : string.Join(' ', failures) };

        static string Show(double ratio) => ratio.ToString(ratio < 1.00001 ? "R" : "G6", System.Globalization.CultureInfo.InvariantCulture);
    }
}
