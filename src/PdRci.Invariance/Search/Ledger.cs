namespace PdRci.Invariance;

/// <summary>Verifies each set that is offered against the user's own plant, records it, and decides which wins. No other path leads to a result.</summary>
internal sealed class Ledger(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress, CancellationToken cancellationToken)
{
    /// <summary>A set that is larger by this factor is worth a note, and by that one any number of facets.</summary>
    private const double Notable = 1.01, Decisive = 3;

    private readonly List<SynthesisStep> history = [];
    private readonly List<string> notes = [];
    private readonly List<Entry> polytopes = [];

    /// <summary>The largest verified ellipsoid.</summary>
    public Entry? Ellipsoid { get; private set; }

    /// <summary>The largest verified polytope with no more facets than were asked for.</summary>
    public Entry? Best { get; private set; }

    /// <summary>The largest verified polytope of all.</summary>
    public Entry? Largest { get; private set; }

    /// <summary>All verified polytopes, largest first.</summary>
    public IEnumerable<Entry> Polytopes => polytopes.OrderByDescending(entry => entry.Score);

    public bool HasSet => (Largest ?? Ellipsoid) is not null;

    public IReadOnlyList<SynthesisStep> History => history;

    public void Note(string sentence) => notes.Add(sentence);

    /// <summary>The number of a stage's next step.</summary>
    public int Next(string stage) => history.Count(step => step.Stage == stage) + 1;

    /// <summary>Records a step that gave no set.</summary>
    public void Record(string stage, int step) => Record(new(stage, step, null, false));

    /// <summary>Whether the set passes verification.</summary>
    public bool Offer(string stage, int step, SafeSet set, Candidate source, bool isAsked)
    {
        // The controller that was asked for also wins a tie.
        var tie = set is PolytopeSet { VertexControl: not null } ? Effort.NearCeiling : 1;
        Entry? Larger(Entry? known, Entry? entry) => entry?.Score > (known is { Set: PolytopeSet { VertexControl: null } } ? tie : 1) * (known?.Score ?? 0) ? entry : known;
        isAsked &= options is not { Controller: ControllerKind.Vertex, Facets: { } most } || set.Facets <= most;

        var volume = set.Measure(cancellationToken).Volume;
        var verification = Verifier.Check(plant, set, options.Decay ?? 1, cancellationToken);
        var entry = verification.IsVerified && volume > 0 ? new Entry(set, source, verification, Score(set)) : null;
        if (set is EllipsoidSet)
        {
            Ellipsoid = Larger(Ellipsoid, entry);
        }
        else
        {
            polytopes.AddRange(entry is null ? [] : [entry]);
            (Best, Largest) = (isAsked ? Larger(Best, entry) : Best, Larger(Largest, entry));
        }

        Record(new(stage, step, double.IsFinite(volume) ? volume : null, entry is not null));
        return entry is not null;
    }

    /// <summary>
    /// The winner is the best set of those asked for. One with more facets wins if growth was asked for, or if their number was left
    /// open and the search found nothing smaller that comes near it, or was cut short. An ellipsoid wins where there is no
    /// polytope, or on a large plant if it is larger. Null if no set may win.
    /// </summary>
    /// <param name="interruption">What cut the search short, if anything did.</param>
    /// <param name="ceiling">The volume that no controller can exceed.</param>
    /// <param name="looseCeiling">The volume of an iterate above the ceiling, where that has not converged.</param>
    public SynthesisResult? Result(string? interruption, double? ceiling, double? looseCeiling)
    {
        var takesAnyFacets = options.Grow || (options.Facets is null && (Best is null || Largest!.Score > Decisive * Best.Score || interruption is not null));
        if (Winner(takesAnyFacets ? Largest : Best) is not { } winner)
        {
            return null;
        }

        List<string> remarks = [.. notes];
        if (interruption is not null)
        {
            remarks.Add($"{interruption}, so this is the best verified set so far.");
        }

        if (winner == Ellipsoid && options.Shape is null)
        {
            remarks.Add(Largest is null
                ? "No polytope closed within the budget, so this is the proved ellipsoid. It is likely to be far smaller than the maximal set of its gain."
                : "This ellipsoid is larger than any polytope that closed within the budget.");
        }

        if (options.Facets is null && Largest?.Score > Notable * winner.Score)
        {
            remarks.Add(FormattableString.Invariant($"A set of volume {Largest.Score:G4} with {Largest.Set.Facets} facets was verified too. Ask for more facets, or for growth, to get a larger set."));
        }

        return new(plant, winner.Set, Verifier.WithContraction(winner.Verification, plant, winner.Set), options, history, ceiling, remarks) { LooseCeiling = looseCeiling };
    }

    private Entry? Winner(Entry? polytope) => polytope is null || (Effort.TakesAnyFacets(plant, options) && Ellipsoid?.Score > polytope.Score) ? Ellipsoid : polytope;

    private double Score(SafeSet set) => options.Aim == VolumeAim.Slices && set is PolytopeSet { Slices: { IsParameterIndependent: false } slices }
        ? SimplexGrid.Points(plant.VertexCount, options.Grid).Average(ξ => slices.Slice(ξ).Measure(cancellationToken).Volume)
        : set.Measure(cancellationToken).Volume;

    private void Record(SynthesisStep step)
    {
        history.Add(step);
        progress?.Report(step);
    }

    /// <summary>A verified set, with the volume that the synthesis aims at.</summary>
    internal sealed record Entry(SafeSet Set, Candidate Source, Verification Verification, double Score);
}
