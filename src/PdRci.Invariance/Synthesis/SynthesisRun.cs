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

    public BestSet Sets { get; } = new(plant, options, progress);

    public List<string> Notes { get; } = [];

    /// <summary>With a solver of its own, which can keep its workspace from step to step.</summary>
    public SolveOptions Solving() => new() { Solver = options.Solver ?? new InteriorPointSolver() };
}
