namespace PdRci.Invariance;

/// <summary>Runs the closed loop. A simulation illustrates a set; only <see cref="Verifier"/> proves it.</summary>
public static class Simulation
{
    private const int MostSteps = 2_000_000;

    /// <summary>A run this far outside the set has diverged, and is ended before its numbers overflow.</summary>
    private const double Diverged = 1e6;

    /// <summary>One run from each vertex of the intersection.</summary>
    /// <exception cref="InvalidInputException">The set does not fit the plant or has no vertices, or an option is out of range.</exception>
    public static IReadOnlyList<Trajectory> Run(Plant plant, ScheduledSet set, SimulationOptions? options = null) => Of(plant, new PolytopeSet(set), options);

    /// <summary>The same for a set of any kind. Where the vertices are too many, or there are none, the runs start from the farthest points in seeded directions.</summary>
    /// <inheritdoc cref="Run"/>
    public static IReadOnlyList<Trajectory> Of(Plant plant, SafeSet set, SimulationOptions? options = null)
    {
        options ??= new();
        Verifier.CheckFit(plant, set);
        if (set.Measure().Volume is not (> 0 and < double.PositiveInfinity))
        {
            throw new InvalidInputException("The set is empty or unbounded, so it has no vertices to start from. Check its matrices.");
        }

        var vertices = set is PolytopeSet { Polytope: { HasExactVolume: true } polytope } ? polytope.Vertices : null;
        var runs = Math.Min(options.Runs, vertices?.Count ?? int.MaxValue);
        if (options.Runs < 1 || options.Steps < 1 || (long)runs * options.Steps > MostSteps)
        {
            throw new InvalidInputException($"A simulation takes at least one run of one step, and at most {MostSteps} steps over all runs. Change the steps or the runs.");
        }

        var (choice, random) = (new ScenarioChoice(plant, set, options), new Random(options.Seed));
        Vector<double> Farthest() => set.Inside(set.Farthest(Vector<double>.Build.Dense(set.Normals.RowCount, _ => random.NextDouble() - 0.5) * set.Normals));
        return [.. Enumerable.Range(0, runs).Select(run => From(plant, set, vertices?[(int)((long)run * vertices.Count / runs)] ?? Farthest(), options.Steps, choice, set.Law))];
    }

    internal static Trajectory From(Plant plant, SafeSet set, Vector<double> x, int steps, ScenarioChoice choice, Func<Vector<double>, double[], Vector<double>> law)
    {
        List<Vector<double>> states = [x.Clone()], inputs = [], parameters = [], disturbances = [];
        var (reach, limit, cost) = (0.0, 0.0, 0.0);
        for (var step = 0; step < steps && reach < Diverged; step++)
        {
            var (xi, w) = choice.Next(x);
            var u = law(x, xi);
            var z = plant.Output(x, u, xi);
            (limit, cost) = (Math.Max(limit, plant.LimitRatio(x, u)), cost + (z * z));
            x = plant.Next(x, u, w, xi);
            reach = Math.Max(reach, set.Gauge(x));
            states.Add(x);
            inputs.Add(u);
            parameters.Add(Vector<double>.Build.DenseOfArray(xi));
            disturbances.Add(w);
        }

        var values = plant.Box is { } box ? parameters.ConvertAll(xi => Vector<double>.Build.Dense(box.Values([.. xi]))) : parameters;
        return new() { States = states, Inputs = inputs, Parameters = parameters, ParameterValues = values, Disturbances = disturbances, SetRatio = reach, LimitRatio = limit, Cost = cost };
    }
}
