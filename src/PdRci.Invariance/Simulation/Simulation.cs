namespace PdRci.Invariance;

/// <summary>Runs the closed loop. A simulation illustrates a set; only <see cref="Verifier"/> proves it.</summary>
public static class Simulation
{
    private const int MostSteps = 2_000_000;

    /// <summary>A run this far outside the set has diverged, and is ended before its numbers overflow.</summary>
    private const double Diverged = 1e6;

    /// <summary>One run from each vertex of the intersection.</summary>
    /// <exception cref="InvalidInputException">The set does not fit the plant or has no vertices, or an option is out of range.</exception>
    public static IReadOnlyList<Trajectory> Run(Plant plant, ScheduledSet set, SimulationOptions? options = null)
    {
        options ??= new();
        Verifier.CheckFit(plant, set);
        if (set.Intersection.IsEmpty || !set.Intersection.IsBounded)
        {
            throw new InvalidInputException("The set is empty or unbounded, so it has no vertices to start from. Check P and W.");
        }

        var vertices = set.Intersection.Vertices;
        var runs = Math.Min(options.Runs, vertices.Count);
        if (options.Runs < 1 || options.Steps < 1 || (long)runs * options.Steps > MostSteps)
        {
            throw new InvalidInputException($"A simulation takes at least one run of one step, and at most {MostSteps} steps over all runs. Change the steps or the runs.");
        }

        var (choice, rows) = (new ScenarioChoice(plant, set, options), set.IntersectionRows);
        return [.. Enumerable.Range(0, runs).Select(run => From(vertices[(int)((long)run * vertices.Count / runs)]))];

        Trajectory From(Vector<double> x)
        {
            List<Vector<double>> states = [x.Clone()], inputs = [], parameters = [], disturbances = [];
            var (reach, limit, cost) = (0.0, 0.0, 0.0);
            for (var step = 0; step < options.Steps && reach < Diverged; step++)
            {
                var (xi, w) = choice.Next(x);
                var u = set.K.Blend(xi) * x;
                var z = (plant.C.Blend(xi) * x) + (plant.D.Blend(xi) * u);
                (limit, cost) = (Math.Max(limit, ((plant.Hx * x) + (plant.Hu * u)).Maximum()), cost + (z * z));
                x = (plant.A.Blend(xi) * x) + (plant.B.Blend(xi) * u) + (plant.E.Blend(xi) * w);
                reach = Math.Max(reach, (rows * x).InfinityNorm());
                states.Add(x);
                inputs.Add(u);
                parameters.Add(Vector<double>.Build.DenseOfArray(xi));
                disturbances.Add(w);
            }

            return new() { States = states, Inputs = inputs, Parameters = parameters, Disturbances = disturbances, SetRatio = reach, LimitRatio = limit, Cost = cost };
        }
    }
}
