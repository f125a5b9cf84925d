namespace PdRci.Invariance;

/// <summary>A set with its gain. One from a synthesis is always verified; for one read from a file, see <see cref="Verification"/>.</summary>
public sealed class SynthesisResult : SynthesisOutcome
{
    internal SynthesisResult(
        Plant plant, ScheduledSet set, Verification verification, SynthesisOptions options, IReadOnlyList<SynthesisStep> history,
        double? ceiling = null, IReadOnlyList<string>? notes = null) =>
        (Plant, Set, Verification, Options, History, Ceiling, Notes) = (plant, set, verification, options, history, ceiling, notes ?? []);

    /// <summary>The plant that the set is for.</summary>
    public Plant Plant { get; }

    /// <summary>The set and its gain, in the plant's own units.</summary>
    public ScheduledSet Set { get; }

    /// <summary>What the verifier found for this plant and set, in this process.</summary>
    public Verification Verification { get; }

    /// <summary>The options that were asked for.</summary>
    public SynthesisOptions Options { get; }

    /// <summary>The steps that led here.</summary>
    public IReadOnlyList<SynthesisStep> History { get; }

    /// <summary>The volume of the intersection of all slices.</summary>
    public double Volume => Set.Intersection.Volume;

    /// <summary>The number of facets of that intersection; 0 if it is unbounded.</summary>
    public int Facets => Set.Intersection.IsBounded ? Set.Intersection.Facets.Count : 0;

    /// <summary>An upper bound on the volume that any controller can reach, where that was cheap to compute.</summary>
    public double? Ceiling { get; }

    /// <summary>Sentences for the user, such as that a time limit cut the search short.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{(Verification.IsVerified ? "A verified" : "An unverified")} set of volume {Volume:G6} with {Facets} facets.");
}
