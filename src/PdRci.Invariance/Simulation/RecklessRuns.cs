namespace PdRci.Invariance;

/// <summary>Runs from the centre under a pilot who ignores the state, and holds each input at one of its limits for a while.</summary>
internal static class RecklessRuns
{
    public const int Runs = 8;

    /// <summary>The same seeds give the same wishes with the filter and without it.</summary>
    public static IReadOnlyList<Trajectory> Of(SynthesisResult result, SimulationOptions options, bool isFiltered)
    {
        var (plant, set) = (result.Plant, result.SafeSet);
        var (filter, choice) = (isFiltered ? new SafetyFilter(result) : null, new ScenarioChoice(plant, set, options with { Scenario = Scenario.Random }));
        var ends = Enumerable.Range(0, plant.InputCount).Select(j => new[] { End(plant, set, j, side: 1), End(plant, set, j, side: -1) }).ToList();

        return [.. Enumerable.Range(0, Runs).Select(run =>
        {
            var (random, wanted) = (new Random(unchecked(options.Seed + run)), ends.ConvertAll(both => both[run % 2]).ToArray());
            return Simulation.From(plant, set, set.Centre, options.Steps, choice, (x, xi) =>
            {
                wanted = random.Next(options.Steps) < 3 ? [.. ends.Select(both => both[random.Next(2)])] : wanted;
                double[] u = [.. wanted];
                filter?.Apply([.. x], plant.Box?.Values(xi) ?? xi, wanted, u);
                return Vector<double>.Build.Dense(u);
            });
        })];
    }

    public static bool Suit(SynthesisResult result) => result is { Verification.IsVerified: true, SafeSet: PolytopeSet, Plant.InputCount: > 0 };

    /// <summary>An input's limit on one side, or without one, twice as far as the gain goes.</summary>
    private static double End(Plant plant, SafeSet set, int input, int side)
    {
        var (limit, K) = ((side > 0 ? plant.Model.UMax : plant.Model.UMin)![input], set.Gain.K[0].Row(input));
        return double.IsFinite(limit) ? limit : plant.Centre.U[input] + (2 * K * (set.Farthest(side * K) - set.Centre));
    }
}
