using PdRci.Conic;

namespace PdRci.Invariance;

/// <summary>What a step is told. A step may pass a changed copy to the steps inside it.</summary>
/// <param name="Plant">The user's plant.</param>
/// <param name="Options">The settings.</param>
/// <param name="Ledger">Where steps are recorded and candidates are proved.</param>
/// <param name="CancellationToken">Ends the search.</param>
internal sealed record SearchRun(Plant Plant, SynthesisOptions Options, Ledger Ledger, CancellationToken CancellationToken)
{
    /// <summary>The rows that a slice should have.</summary>
    public int Rows { get; init; } = OptionChecks.Rows(Plant, Options);

    /// <summary>A stage stops when its objective changes by no more than this share; 0 runs all its steps.</summary>
    public double LeastGain { get; init; }

    /// <summary>The volume that no controller can exceed, where it is known.</summary>
    public double? Ceiling { get; init; }

    public double Decay => Options.Decay ?? 1;

    /// <summary>Whether there is nothing left to gain.</summary>
    public bool IsAtCeiling => Options.Aim != VolumeAim.Slices && Ledger.Best?.Score >= 0.9999 * Ceiling;

    public static SearchRun Of(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress, CancellationToken cancellationToken) =>
        new(plant, options, new(plant, options, progress, cancellationToken), cancellationToken);

    /// <summary>Whether the candidate passes verification.</summary>
    public bool Offer(string stage, int step, Candidate candidate) =>
        Ledger.Offer(stage, step, candidate.Frame.Restore(candidate.Design), isAsked: candidate.Design.P[0].RowCount <= Rows);

    /// <summary>
    /// With a solver of its own, which can keep its workspace from step to step. The frames are well scaled, so a fixed margin
    /// leaves each step room for the next. A step in doubt is not worth more precision, as the verifier has the last word.
    /// </summary>
    public SolveOptions Solving() => new() { Solver = Options.Solver ?? new InteriorPointSolver(), Margin = 1e-7, Settings = new() { ExtendedPrecision = false } };
}
