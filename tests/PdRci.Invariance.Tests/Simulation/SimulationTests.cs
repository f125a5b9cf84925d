using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class SimulationTests
{
    [Theory]
    [InlineData(Scenario.Random)]
    [InlineData(Scenario.WorstCase)]
    public void Runs_follow_the_plant_and_stay_within_the_verified_ratios(Scenario scenario)
    {
        var (plant, set) = (new Plant(DoubleIntegrator), DoubleIntegratorSet);
        var (runs, verification) = (Simulation.Run(plant, set, new() { Scenario = scenario }), Verifier.Verify(plant, set));

        Assert.Equal(set.Intersection.Vertices, runs.Select(run => run.States[0]));
        Assert.All(runs, run =>
        {
            Assert.InRange(run.SetRatio, 0, verification.InvarianceRatio + 1e-12);
            Assert.InRange(run.LimitRatio, 0, verification.LimitRatio + 1e-12);
            Assert.All(run.Disturbances, w => Assert.InRange(w[0], -0.25 - 1e-15, 0.25 + 1e-15));
            var (x, gain) = (run.States[7], 0.75 + (0.5 * run.Parameters[7][0]));
            Assert.Equal((gain * (x[0] + x[1])) + run.Disturbances[7][0], run.States[8][0], 1e-12);
            Assert.Equal(gain * (x[1] + run.Inputs[7][0]), run.States[8][1], 1e-12);
        });
    }

    [Fact]
    public void The_worst_case_leaves_a_set_that_is_not_invariant()
    {
        // x⁺ = ax + w with |a| ≤ 0.9 and |w| ≤ 0.2 creeps from 1 to 0.2/(1 − 0.9).
        var plant = new Plant(new() { A = [Rows([0.5]), Rows([-0.9])], B = [Rows([0])], E = [Rows([1])], XMax = [1], WMax = [0.2] });
        var set = new ScheduledSet([Rows([1]), Rows([1])], Rows([1]), [Rows([0]), Rows([0])]);

        Assert.All(Simulation.Run(plant, set, new() { Scenario = Scenario.WorstCase, Steps = 300 }), run => Assert.Equal(2, run.SetRatio, 1e-9));
    }

    [Fact]
    public void The_worst_cost_of_a_switching_plant_is_that_of_alternating()
    {
        var plant = new Plant(new() { A = [Rows([0, 0.9], [0, 0]), Rows([0, 0], [0.9, 0])], B = [Rows([0], [0])], XMax = [1, 1], Gamma = 12, Qx = Identity(2) });
        var set = new ScheduledSet([Identity(2), Identity(2)], Identity(2), [Rows([0, 0]), Rows([0, 0])], [Identity(2) / 6, Identity(2) / 6]);

        Assert.All(Simulation.Run(plant, set, new() { Scenario = Scenario.WorstCost, Steps = 200 }), run => Assert.Equal(1 + (1 / 0.19), run.Cost, 1e-9));
    }

    [Fact]
    public void The_seed_fixes_the_random_runs()
    {
        IEnumerable<double> Ends(int seed) => Simulation.Run(new(VanDerPol), VanDerPolSet, new() { Seed = seed, Steps = 5 }).Select(run => run.States[^1][1]);

        Assert.Equal(Ends(1), Ends(1));
        Assert.NotEqual(Ends(1), Ends(2));
    }
}
