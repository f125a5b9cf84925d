namespace PdRci.Invariance;

/// <summary>Verifies each candidate against the user's own plant, records it, and keeps the best. No other path leads to a result.</summary>
internal sealed class BestSet(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress)
{
    private readonly List<SynthesisStep> history = [];
    private readonly Lock gate = new();
    private bool isClosed;

    /// <summary>Candidates with more facets in a slice are recorded, but only kept as <see cref="Reserve"/>.</summary>
    public int MaxFacets { get; set; } = int.MaxValue;

    public Entry? Best { get; private set; }

    /// <summary>The best of the candidates with too many facets.</summary>
    public Entry? Reserve { get; private set; }

    public IReadOnlyList<SynthesisStep> History => history;

    /// <summary>Ignores all later steps, from a search that was left behind.</summary>
    public void Close()
    {
        lock (gate)
        {
            isClosed = true;
        }
    }

    /// <summary>Records a step that gave no set.</summary>
    public void Record(string stage, int step) => Record(new(stage, step, null, false), entry: null);

    /// <summary>Whether the candidate passes verification.</summary>
    public bool Offer(string stage, int step, Frame frame, Design design)
    {
        var set = frame.Restore(design);
        var verification = Verifier.Verify(plant, set);
        var volume = set.Intersection.Volume;
        var aimsAtSlices = options.Aim == VolumeAim.Slices && !set.IsParameterIndependent;
        var entry = verification.IsVerified && volume > 0
            ? new Entry(set, verification, aimsAtSlices ? SimplexGrid.Points(plant.VertexCount, options.Grid).Average(ξ => set.Slice(ξ).Volume) : volume)
            : null;
        Record(new(stage, step, double.IsFinite(volume) ? volume : null, entry is not null), entry);
        return entry is not null;
    }

    private void Record(SynthesisStep step, Entry? entry)
    {
        lock (gate)
        {
            if (isClosed)
            {
                return;
            }

            var fits = 2 * entry?.Set.P[0].RowCount <= MaxFacets;
            Best = fits && entry?.Score > (Best?.Score ?? 0) ? entry : Best;
            Reserve = !fits && entry?.Score > (Reserve?.Score ?? 0) ? entry : Reserve;
            history.Add(step);
            progress?.Report(step);
        }
    }

    /// <summary>A verified set, with the volume that the synthesis aims at.</summary>
    internal sealed record Entry(ScheduledSet Set, Verification Verification, double Score);
}
