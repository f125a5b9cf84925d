namespace PdRci.Invariance;

/// <summary>Verifies each candidate against the user's own plant, records it, and keeps the best. No other path leads to a result.</summary>
internal sealed class BestSet(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress)
{
    private readonly List<SynthesisStep> history = [];

    /// <summary>Candidates with more facets in a slice are recorded, but only kept as <see cref="Reserve"/>.</summary>
    public int MaxFacets { get; set; } = int.MaxValue;

    public Entry? Best { get; private set; }

    /// <summary>The best of the candidates with too many facets.</summary>
    public Entry? Reserve { get; private set; }

    public IReadOnlyList<SynthesisStep> History => history;

    /// <summary>Records a step that gave no set.</summary>
    public void Record(string stage, int step) => Record(new(stage, step, null, false));

    /// <summary>The candidate's score, or null if it fails verification.</summary>
    public double? Offer(string stage, int step, Frame frame, Design design)
    {
        var set = frame.Restore(design);
        var verification = Verifier.Verify(plant, set);
        var volume = set.Intersection.Volume;
        var isVerified = verification.IsVerified && volume > 0;
        Record(new(stage, step, double.IsFinite(volume) ? volume : null, isVerified));
        if (!isVerified)
        {
            return null;
        }

        var aimsAtSlices = options.Aim == VolumeAim.Slices && !set.IsParameterIndependent;
        var entry = new Entry(set, verification, aimsAtSlices ? SimplexGrid.Points(plant.VertexCount, options.Grid).Average(ξ => set.Slice(ξ).Volume) : volume);
        if (2 * set.P[0].RowCount <= MaxFacets)
        {
            Best = entry.Score > (Best?.Score ?? 0) ? entry : Best;
        }
        else
        {
            Reserve = entry.Score > (Reserve?.Score ?? 0) ? entry : Reserve;
        }

        return entry.Score;
    }

    private void Record(SynthesisStep step)
    {
        history.Add(step);
        progress?.Report(step);
    }

    /// <summary>A verified set, with the volume that the synthesis aims at.</summary>
    internal sealed record Entry(ScheduledSet Set, Verification Verification, double Score);
}
