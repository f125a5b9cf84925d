using PdRci.Invariance;
using PdRci.Samples.VanDerPol;

namespace PdRci.Samples.Paper;

/// <summary>Computes each result of the paper's two examples, and draws its figures into a folder.</summary>
/// <param name="folder">Where the figures go.</param>
/// <param name="quick">Takes few steps, starts and ranges, for a test.</param>
public sealed class Examples(string folder, bool quick)
{
    private const double StatedRange = 0.25;

    private readonly SynthesisOptions published = new() { Method = SynthesisMethod.Paper, Facets = 8, Stage2Steps = quick ? 5 : 60 };
    private readonly SynthesisOptions automatic = new() { Facets = 8, Starts = quick ? 0 : null, Stage2Steps = quick ? 5 : 60 };
    private readonly Figures figures = new(folder);

    /// <summary>The middle column quotes the paper.</summary>
    public IEnumerable<(string Quantity, string Paper, string Ours)> Run() => DoubleIntegrator().Concat(VanDerPol());

    private static Plant Load(string name) => ProblemFile.Load(Path.Combine(AppContext.BaseDirectory, name));

    private static SynthesisResult Solve(Plant plant, SynthesisOptions options) => Synthesis.Run(plant, options) switch
    {
        SynthesisResult result => result,
        var failure => throw new InvalidOperationException($"{plant.Name}: {failure}"),
    };

    private static string Size(Geometry.Polytope set) => set.IsEmpty ? "empty" : $"{set.Volume:F4}, {set.Facets.Count} facets";

    /// <summary>A search ends at a local optimum, whose later digits mean little.</summary>
    private static string Size(SynthesisResult result) => $"{result.Volume.ToString(result.Volume < 10 ? "F2" : "F1", null)}, {result.Facets} facets";

    private IEnumerable<(string, string, string)> DoubleIntegrator()
    {
        var plant = Load("double-integrator.json");
        var (paper, auto) = (Solve(plant, published), Solve(plant, automatic));
        var afterStage1 = paper.History.Last(step => step is { Stage: "stage 1", Verified: true }).Volume;
        yield return ("Double integrator, the paper's method", "21.7907, 8 facets", Size(paper));
        yield return ("Gain of stage 2 over stage 1", "about 29%", $"{(paper.Volume / afterStage1) - 1:0%}");
        yield return ("The automatic method", "", Size(auto));

        var (independent, ceiling) = (Baselines.Independent(plant).Set, Baselines.Ceiling(plant).Set);
        yield return ("Maximal robust set, A and B independent", "19.3703, 16 facets", Size(independent));
        yield return ("The same for θ up to 0.4", "none found", Size(Baselines.Independent(plant.WithParameterRange(0.4 / StatedRange)).Set));
        yield return ("Maximal robust set of the plant as stated", "", Size(Baselines.Robust(plant).Set));

        var costly = Solve(Load("double-integrator-gamma.json"), automatic);
        yield return ("With the cost bound γ = 10, automatic method", "a figure only", Size(costly));

        double[] ranges = quick ? [0.25, 0.4] : [.. Enumerable.Range(0, 17).Select(i => i / 20.0)];
        var sweep = Synthesis.Sweep(plant, [.. ranges.Select(theta => theta / StatedRange)], automatic);
        yield return ("For θ up to 0.4, automatic method", "a figure only", sweep[Array.IndexOf(ranges, 0.4)].Outcome is SynthesisResult wide ? Size(wide) : "none found");

        figures.Slices(paper.Set);
        figures.Steps(paper.History);
        figures.Ranges(ranges, [.. sweep.Select(point => (point.Outcome as SynthesisResult)?.Volume ?? 0)], [.. sweep.Select(point => Baselines.Independent(plant.WithParameterRange(point.Scale)).Set.Volume)]);
        figures.Sets("figure-3", 5, [("Paper's method", paper.Set.Intersection), ("A and B independent", independent), ("Cost at most 10", costly.Set.Intersection), ("Ceiling", ceiling)], []);
    }

    private IEnumerable<(string, string, string)> VanDerPol()
    {
        var plant = Oscillator.Plant;
        var (auto, fixedGain) = (Solve(plant, automatic), Solve(plant, automatic with { FixedGain = true }));
        var lqr = Baselines.OfGain(plant, [Baselines.LqrGain(plant)]).Set;
        yield return ("Van der Pol, the paper's method", "0.8766, 6 facets (from its matrices)", Size(Solve(plant, published)));
        yield return ("The automatic method", "", Size(auto));
        yield return ("The automatic method with a fixed gain", "smaller, by another method", Size(fixedGain));
        yield return ("Maximal set of the mean plant's LQR gain", "50 facets", Size(lqr));

        var runs = auto.Set.Intersection.Vertices.Select(start => Oscillator.Run(auto.Set, start).Take(150).Select(step => step.X));
        figures.Sets("figure-4", 1, [("Scheduled gain", auto.Set.Intersection), ("Fixed gain", fixedGain.Set.Intersection), ("LQR gain", lqr)], runs);
    }
}
