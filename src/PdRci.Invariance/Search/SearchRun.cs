using PdRci.Conic;

namespace PdRci.Invariance;

/// <summary>What a step is told. A step may pass a changed copy to the steps inside it.</summary>
/// <param name="Plant">The user's plant.</param>
/// <param name="Options">The settings.</param>
/// <param name="Ledger">Where steps are recorded and candidates are proved.</param>
/// <param name="CancellationToken">Ends the search.</param>
internal sealed record SearchRun(Plant Plant, SynthesisOptions Options, Ledger Ledger, CancellationToken CancellationToken)
{
    /// <summary>The facets that a slice should have.</summary>
    public int Facets { get; init; } = Options.Facets ?? (2 * OptionChecks.Rows(Plant, Options));

    /// <summary>The rows of P that give them.</summary>
    public int Rows => Facets / 2;

    /// <summary>Whether sets follow one-sided limits.</summary>
    public bool IsFree { get; init; } = OptionChecks.IsFree(Plant, Options);

    public int? UnlimitedState => Plant.Centred(IsFree && Options.Shape != SetShape.Ellipsoid).UnlimitedState;

    /// <summary>A stage stops when its objective changes by no more than this share; 0 runs all its steps.</summary>
    public double LeastGain { get; init; }

    /// <summary>The volume that no controller can exceed, where it is known.</summary>
    public double? Ceiling { get; init; }

    public double Decay => Options.Decay ?? 1;

    /// <summary>The user's gain at each vertex, if it is to be kept. A plant without inputs has only one.</summary>
    public PerVertex<Matrix<double>>? KeptGain => Plant.InputCount == 0 ? Plant.A.Map(_ => Lmi.Zeros(0, Plant.StateCount)) : Options.Gain is { Count: 1 } one ? Plant.A.Map(_ => one[0]) : Options.Gain;

    /// <summary>The frame to start from. A gain that is kept may differ between equal vertices, so those are not merged.</summary>
    public Frame Frame => Options.Gain is null ? Frame.Canonical(Plant, IsFree) : Frame.Scaled(Plant, IsFree);

    /// <summary>Whether there is nothing left to gain.</summary>
    public bool IsAtCeiling => Options.Aim != VolumeAim.Slices && Ledger.Best?.Score >= 0.9999 * Ceiling;

    public static SearchRun Of(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress, CancellationToken cancellationToken) =>
        new(plant, options, new(plant, options, progress, cancellationToken), cancellationToken);

    /// <summary>Whether the candidate passes verification.</summary>
    public bool Offer(string stage, int step, Candidate candidate)
    {
        // Format 2 states the rows beside the slices, and so they are proved too.
        var set = candidate.Frame.Restore(candidate.Design, KeptGain);
        set = set.Slices is null || (Plant.FitsFormat1 && Options.FitFormat1) ? set : PolytopeSet.Stated(set.Slices);
        return Ledger.Offer(stage, step, set, candidate, isAsked: candidate.Design.P[0].RowCount <= RowsIn(candidate.Frame));
    }

    public int RowsIn(Frame frame) => frame.Plant.IsFree ? Facets : Rows;

    /// <summary>Whether the unit ball of the candidate's frame passes verification.</summary>
    public bool OfferBall(Candidate candidate) => Ledger.Offer("ellipsoid", Ledger.Next("ellipsoid"), candidate.Frame.RestoreBall(candidate.Design, KeptGain), candidate, isAsked: false);

    /// <summary>
    /// With a solver of its own, which can keep its workspace from step to step. The frames are well scaled, so a fixed margin
    /// leaves each step room for the next. A step in doubt is not worth more precision, as the verifier has the last word.
    /// </summary>
    public SolveOptions Solving() => new() { Solver = Options.Solver ?? new InteriorPointSolver(), Margin = 1e-7, Settings = new() { ExtendedPrecision = false } };
}
