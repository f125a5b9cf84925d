using System.Collections.Concurrent;
using PdRci.Conic;
using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>What the parts of one synthesis share.</summary>
internal sealed class SynthesisRun(Plant plant, SynthesisOptions options, IProgress<SynthesisStep>? progress, CancellationToken cancellationToken)
{
    /// <summary>The user's plant.</summary>
    public Plant Plant => plant;

    public SynthesisOptions Options => options;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The volume that no controller can exceed, where it is known.</summary>
    public double? Ceiling { get; init; }

    /// <summary>Whether there is nothing left to gain.</summary>
    public bool IsAtCeiling => options.Aim != VolumeAim.Slices && Sets.Best?.Score >= 0.9999 * Ceiling;

    public BestSet Sets { get; } = new(plant, options, progress);

    public ConcurrentQueue<string> Notes { get; } = [];

    /// <summary>
    /// With a solver of its own, which can keep its workspace from step to step. The frames are well scaled, so a fixed margin
    /// leaves each step room for the next. A step in doubt is not worth more precision, as the verifier has the last word.
    /// </summary>
    public SolveOptions Solving() => new() { Solver = options.Solver ?? new InteriorPointSolver(), Margin = 1e-7, Settings = new() { ExtendedPrecision = false } };
}
