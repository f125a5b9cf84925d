using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Conic;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>One flag for each member of <see cref="SynthesisOptions"/>.</summary>
internal sealed class SynthesisFlags
{
    private readonly Option<SynthesisMethod?> method = Flags.Choice<SynthesisMethod>("--method", "auto needs no tuning; paper runs the two published stages [default: auto]");
    private readonly Option<SetShape?> shape = Flags.Choice<SetShape>("--shape", "The kind of set [default: chosen by the method]");
    private readonly Option<ControllerKind?> controller = Flags.Choice<ControllerKind>("--controller", "vertex grows the gain's set towards the ceiling, for up to 6 states [default: gain]");
    private readonly Option<string?> gain = GainFlag.Create("Keep this gain and return its maximal set");
    private readonly Option<int?> facets = Flags.Whole("--facets", "The most facets of a slice [default: chosen by the method]", 2, SizeLimits.Facets);

    // Synthesis refuses an order that is too high, since it can say how many LMIs that would be.
    private readonly Option<int?> polya = Flags.Whole("--polya", "The order of Pólya's relaxation [default: 0]", 0, 100_000);
    private readonly Option<Matrix<double>?> rows = Flags.Matrix("--starting-rows", "The P to start from, such as \"[1 0; 1 1; 0 1]\"");
    private readonly Option<SamplePlacement?> samples = Flags.Choice<SamplePlacement>("--samples", "Where stage 2 puts its samples on the box around the limits [default: corners]");
    private readonly Option<VolumeAim?> aim = Flags.Choice<VolumeAim>("--aim", "Which volume to make large [default: chosen by the method]");
    private readonly Option<int?> grid = Flags.Whole("--grid", "Divisions of the simplex on which slices are aimed at [default: 1, its vertices]", 1, 1000);
    private readonly Option<bool> independent = Flags.Switch("--parameter-independent", "Make all slices the same");
    private readonly Option<bool> fixedGain = Flags.Switch("--fixed-gain", "Use one gain for all ξ, as when ξ is not measured");
    private readonly Option<double?> decay = Flags.Decay("Keep the successors within this multiple of the set, so that the loop settles at that rate [default: 1]");
    private readonly Option<int?> stage1 = Flags.Whole("--stage1-steps", "The most steps of stage 1 [default: 10]", 1, 100_000);
    private readonly Option<int?> stage2 = Flags.Whole("--stage2-steps", "The most steps of stage 2 [default: 60]", 0, 100_000);
    private readonly Option<bool> grow = Flags.Switch("--grow", "Grow the result to the maximal invariant set of its gain, whatever the facets");
    private readonly Option<int?> seed = Flags.Whole("--seed", "The seed of the random starts [default: 0]", 0, int.MaxValue);
    private readonly Option<int?> starts = Flags.Whole("--starts", "The number of starts [default: by the plant's size]", 0, 10_000);
    private readonly Option<double?> timeLimit = Flags.TimeLimit("Return the best verified set after this time");
    private readonly Option<int?> threads = Flags.Whole("--threads", "The most threads; the result is the same [default: all cores]", 1, 1024);
    private readonly Option<IConicSolver?> solver = Flags.Solver();

    /// <summary>The flags that shape the LMIs.</summary>
    public IEnumerable<Option> OfFormulation => [facets, polya, rows, samples, aim, grid, independent, fixedGain, decay, stage1];

    public IEnumerable<Option> All => [method, shape, controller, gain, .. OfFormulation, stage2, grow, seed, starts, timeLimit, threads, solver];

    public SynthesisOptions Read(ParseResult parsed, Plant plant)
    {
        var defaults = new SynthesisOptions();
        return new()
        {
            Method = parsed.GetValue(method) ?? defaults.Method,
            Shape = parsed.GetValue(shape),
            Controller = parsed.GetValue(controller) ?? defaults.Controller,
            Gain = GainFlag.Read(parsed.GetValue(gain), plant),
            Facets = parsed.GetValue(facets),
            PolyaOrder = parsed.GetValue(polya) ?? defaults.PolyaOrder,
            StartingRows = parsed.GetValue(rows),
            Samples = parsed.GetValue(samples) ?? defaults.Samples,
            Aim = parsed.GetValue(aim),
            Grid = parsed.GetValue(grid) ?? defaults.Grid,
            ParameterIndependent = parsed.GetValue(independent),
            FixedGain = parsed.GetValue(fixedGain),
            Decay = parsed.GetValue(decay),
            Stage1Steps = parsed.GetValue(stage1) ?? defaults.Stage1Steps,
            Stage2Steps = parsed.GetValue(stage2) ?? defaults.Stage2Steps,
            Grow = parsed.GetValue(grow),
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Starts = parsed.GetValue(starts),
            TimeLimit = Flags.Seconds(parsed.GetValue(timeLimit)),
            Threads = parsed.GetValue(threads),
            Solver = parsed.GetValue(solver),
        };
    }
}
