namespace PdRci.Invariance;

/// <summary>Verifies each set that is offered against the user's own plant, records it, and decides which wins. No other path leads to a result.</summary>
internal sealed class Ledger(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress, CancellationToken cancellationToken)
{
    /// <summary>A set that is larger by this factor is worth a note.</summary>
    private const double Notable = 1.01;

    private readonly List<SynthesisStep> history = [];
    private readonly List<string> notes = [];

    /// <summary>The largest verified set with no more facets than were asked for.</summary>
    public Entry? Best { get; private set; }

    /// <summary>The largest verified set of all.</summary>
    public Entry? Largest { get; private set; }

    public IReadOnlyList<SynthesisStep> History => history;

    public void Note(string sentence) => notes.Add(sentence);

    /// <summary>Records a step that gave no set.</summary>
    public void Record(string stage, int step) => Record(new(stage, step, null, false));

    /// <summary>Whether the set passes verification.</summary>
    public bool Offer(string stage, int step, ScheduledSet set, bool isAsked)
    {
        var volume = set.Intersection.WithFacets(cancellationToken).Volume;
        var verification = Verifier.Check(plant, set, options.Decay, cancellationToken);
        var entry = verification.IsVerified && volume > 0 ? new Entry(set, verification, Score(set)) : null;
        Best = isAsked && entry?.Score > (Best?.Score ?? 0) ? entry : Best;
        Largest = entry?.Score > (Largest?.Score ?? 0) ? entry : Largest;
        Record(new(stage, step, double.IsFinite(volume) ? volume : null, entry is not null));
        return entry is not null;
    }

    /// <summary>
    /// The winner is the best set of those asked for. One with more facets wins if growth was asked for, or if their number was left
    /// open and the search found nothing smaller or was cut short. Null if no set may win.
    /// </summary>
    /// <param name="interruption">What cut the search short, if anything did.</param>
    /// <param name="ceiling">The volume that no controller can exceed.</param>
    public SynthesisResult? Result(string? interruption, double? ceiling)
    {
        var takesAnyFacets = options.Grow || (options.Facets is null && (Best is null || interruption is not null));
        if ((takesAnyFacets ? Largest : Best) is not { } winner)
        {
            return null;
        }

        List<string> remarks = [.. notes];
        if (interruption is not null)
        {
            remarks.Add($"{interruption}, so this is the best verified set so far.");
        }

        if (options.Facets is null && Largest?.Score > Notable * winner.Score)
        {
            remarks.Add(FormattableString.Invariant($"A set of volume {Largest.Score:G4} with {Largest.Facets} facets was verified too. Ask for more facets, or for growth, to get a larger set."));
        }

        return new(plant, winner.Set, Verifier.WithContraction(winner.Verification, plant, winner.Set), options, history, ceiling, remarks);
    }

    private double Score(ScheduledSet set) => options.Aim == VolumeAim.Slices && !set.IsParameterIndependent
        ? SimplexGrid.Points(plant.VertexCount, options.Grid).Average(ξ => set.Slice(ξ).WithFacets(cancellationToken).Volume)
        : set.Intersection.Volume;

    private void Record(SynthesisStep step)
    {
        history.Add(step);
        progress?.Report(step);
    }

    /// <summary>A verified set, with the volume that the synthesis aims at.</summary>
    internal sealed record Entry(ScheduledSet Set, Verification Verification, double Score)
    {
        public int Facets => 2 * Set.P[0].RowCount;
    }
}
