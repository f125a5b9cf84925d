using PdRci.Conic;
using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class PaperMethodTests
{
    [Fact]
    public void The_double_integrator_beats_the_papers_area()
    {
        var result = Verified(DoubleIntegrator, Paper with { Facets = 8 });
        Assert.InRange(result.Volume, 21.7907, 28.1968);
        Assert.Equal([KeyValuePair.Create("stage 1", 10), new("stage 2", 60)], result.History.Where(step => step.Verified).CountBy(step => step.Stage));
        Assert.Equal(result.History.Max(step => step.Volume), result.Volume);
    }

    [Fact]
    public void Van_der_Pol_needs_no_disturbance() => Assert.InRange(Verified(VanDerPol, Paper with { Facets = 8 }).Volume, 0.55, 1.905);

    [Fact]
    public void The_first_steps_agree_with_CVXOPT_and_SeDuMi()
    {
        var rows = Mat([.. Enumerable.Range(0, 4).Select(i => new[] { Math.Cos(Math.PI * i / 4), Math.Sin(Math.PI * i / 4) })]);
        var history = Verified(DoubleIntegrator, Paper with { StartingRows = rows, Stage1Steps = 3, Stage2Steps = 0 }).History;
        Assert.Equal([3.1029, 12.257, 18.039], history.Select(step => step.Volume!.Value), (a, b) => Math.Abs(a - b) < 1e-4 * a);
    }

    [Fact]
    public void Where_the_first_step_fails_the_ellipsoid_gives_a_start()
    {
        var result = Verified(DoubleIntegrator.WithParameterRange(0.6 / 0.25), Paper with { Stage2Steps = 5 });
        Assert.Contains("started from an invariant ellipsoid", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_set_or_a_gain_can_be_kept_the_same_for_all_parameters()
    {
        var options = Paper with { Stage2Steps = 20 };
        var (free, common, unmeasured) = (Verified(DoubleIntegrator, options).Set, Verified(DoubleIntegrator, options with { ParameterIndependent = true }).Set, Verified(DoubleIntegrator, options with { FixedGain = true }).Set);
        Assert.Equal((false, false), (free.IsParameterIndependent, free.K[0].Equals(free.K[1])));
        Assert.True(common.IsParameterIndependent);
        Assert.Equal(unmeasured.K[0], unmeasured.K[1]);
    }

    [Theory]
    [InlineData(SamplePlacement.Corners, VolumeAim.Intersection, 1)]
    [InlineData(SamplePlacement.Boundary, VolumeAim.Intersection, 1)]
    [InlineData(SamplePlacement.Boundary, VolumeAim.Slices, 4)]
    public void Each_objective_of_stage_2_gains_on_stage_1(SamplePlacement samples, VolumeAim aim, int grid)
    {
        var result = Verified(DoubleIntegrator, Paper with { Samples = samples, Aim = aim, Grid = grid, Stage2Steps = 25 });
        Assert.True(result.Set.Slice([0.5, 0.5]).Volume > 1.05 * result.History[9].Volume);
    }

    [Theory]
    [InlineData(SynthesisMethod.Paper)]
    [InlineData(SynthesisMethod.Auto)]
    public void Cancelling_keeps_the_best_set_so_far(SynthesisMethod method)
    {
        using var stop = new CancellationTokenSource();
        var result = Verified(Synthesis.Run(DoubleIntegrator, new() { Method = method, Facets = 8 }, new Watcher(step => step is { Stage: "stage 2", Step: 3 }, stop.Cancel), stop.Token));
        Assert.Equal(("stage 2", 3), (result.History[^1].Stage, result.History[^1].Step));
        Assert.Equal(result.History.Where(step => step.Stage is "stage 1" or "stage 2").Max(step => step.Volume), result.Volume);
        Assert.Equal(["The search was cancelled, so this is the best verified set so far."], result.Notes);
    }

    [Fact]
    public void A_solver_that_breaks_later_loses_nothing()
    {
        var result = Verified(DoubleIntegrator, Paper with { Solver = new BreakingSolver(solves: 3) });
        Assert.Equal(3, result.History.Count);
        Assert.Contains("broken", Assert.Single(result.Notes));
    }

    private sealed class Watcher(Func<SynthesisStep, bool> when, Action then) : IProgress<SynthesisStep>
    {
        public void Report(SynthesisStep value)
        {
            if (when(value))
            {
                then();
            }
        }
    }

    private sealed class BreakingSolver(int solves) : IConicSolver
    {
        public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default) =>
            solves-- > 0 ? new InteriorPointSolver().Solve(problem, settings, cancellationToken) : throw new IOException("broken");
    }
}
