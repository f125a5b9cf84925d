namespace PdRci.Invariance;

/// <summary>A set with its controller. One from a synthesis is always verified; for one read from a file, see <see cref="Verification"/>.</summary>
public sealed class SynthesisResult : SynthesisOutcome
{
    internal SynthesisResult(
        Plant plant, SafeSet set, Verification verification, SynthesisOptions options, IReadOnlyList<SynthesisStep> history,
        double? ceiling = null, IReadOnlyList<string>? notes = null) =>
        (Plant, SafeSet, Verification, Options, History, Ceiling, Notes) = (plant, set, verification, options, history, ceiling, notes ?? []);

    /// <summary>The plant that the set is for.</summary>
    public Plant Plant { get; }

    /// <summary>The set, of any kind, and its controller, in the plant's own units.</summary>
    public SafeSet SafeSet { get; }

    /// <summary>The same in the paper's form.</summary>
    /// <exception cref="InvalidOperationException">The set is an ellipsoid, or is not symmetric about 0.</exception>
    public ScheduledSet Set => Slices ?? throw new InvalidOperationException(
        "This set is not a polytope that is symmetric about 0 and kept by a gain. Use SafeSet, which serves for every kind, or ask for Shape = SetShape.Symmetric.");

    /// <summary>What the verifier found for this plant and set, in this process.</summary>
    public Verification Verification { get; }

    /// <summary>The options that were asked for.</summary>
    public SynthesisOptions Options { get; }

    /// <summary>The steps that led here.</summary>
    public IReadOnlyList<SynthesisStep> History { get; }

    /// <summary>The volume of the set; with slices, of their intersection.</summary>
    public double Volume => SafeSet.Measure().Volume;

    /// <summary>The standard error of <see cref="Volume"/>; 0 if it is exact.</summary>
    public double VolumeError => SafeSet.Measure().StandardError;

    /// <summary>The number of facets; 0 for an ellipsoid, or a set that is unbounded.</summary>
    public int Facets => SafeSet.Facets;

    /// <summary>An upper bound on the volume that any controller can reach, where that was cheap to compute.</summary>
    public double? Ceiling { get; }

    /// <summary>Sentences for the user, such as that a time limit cut the search short.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// For a plant in continuous time whose model is not exact: how far its true samples were found to lie from the model's next
    /// states, as a multiple of the set. Null where the model is exact.
    /// </summary>
    public double? Mismatch => Sampling?.Mismatch;

    /// <summary>Where the ceiling did not converge, the volume of its last iterate, which lies above it.</summary>
    internal double? LooseCeiling { get; init; }

    internal Sampling? Sampling => field ??= Sampling.Of(Plant, SafeSet, Verification.InvarianceRatio);

    internal VertexController? VertexControl => (SafeSet as PolytopeSet)?.VertexControl;

    internal ScheduledSet? Slices => (SafeSet as PolytopeSet)?.Slices;

    /// <inheritdoc/>
    public override string ToString() => (Verification.IsVerified ? "A verified " : "An unverified ") + (SafeSet is EllipsoidSet
        ? FormattableString.Invariant($"ellipsoid of volume {Volume:G6}.")
        : FormattableString.Invariant($"set of volume {Volume:G6} with {Facets} facets."));
}
