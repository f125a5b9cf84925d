namespace PdRci.Invariance;

/// <summary>
/// What <see cref="Verifier"/> found. Each ratio is an upper bound and must be at most 1, with no tolerance. A ratio
/// that could not be computed is infinite.
/// </summary>
public sealed record Verification
{
    internal Verification()
    {
    }

    /// <summary>Whether every check passed.</summary>
    public bool IsVerified => Failure is null;

    /// <summary>A sentence that names what fails, or null.</summary>
    public string? Failure { get; internal init; }

    /// <summary>A step that breaks a claim, where the set is not verified and one was found.</summary>
    public Counterexample? Counterexample { get; internal init; }

    /// <summary>The least multiple of the set that holds every next state, for all disturbances, ξ and ξ⁺.</summary>
    public double InvarianceRatio { get; internal init; } = double.PositiveInfinity;

    /// <summary>The bound that <see cref="InvarianceRatio"/> had to meet: 1, or the decay that was asked for.</summary>
    public double Decay { get; internal init; } = 1;

    /// <summary>Without disturbance, each step shrinks the state at least by this factor, in one norm and for any ξ. Under vertex control that holds near the centre. It is no condition.</summary>
    public double Contraction { get; internal init; } = double.PositiveInfinity;

    /// <summary>The largest share of the room up to a limit that is used, over the set and ξ.</summary>
    public double LimitRatio { get; internal init; } = double.PositiveInfinity;

    /// <summary>The largest V/γ over the set and ξ, with V = xᵀQ(ξ)⁻¹x. Null without a cost bound.</summary>
    public double? CostRatio { get; internal init; }

    /// <summary>The largest (V⁺ + |z|²)/V over all states, ξ and ξ⁺. Null without a cost bound.</summary>
    public double? CostDecreaseRatio { get; internal init; }

    /// <summary>The number of values of ξ at which the slices were checked; 0 when they are proved for all ξ.</summary>
    public int SampledSlices { get; internal init; }

    /// <summary>Whether the parts of slices outside the intersection were only sampled. The intersection is proved for all ξ.</summary>
    public bool SlicesWereSampled => SampledSlices > 0;

    /// <summary>The ξ at which the next state came out farthest.</summary>
    internal double[]? WorstXi { get; init; }

    /// <summary>Whether the numbers describe no set at all.</summary>
    internal bool IsDefective { get; init; }
}
