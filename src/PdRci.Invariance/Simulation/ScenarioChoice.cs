namespace PdRci.Invariance;

/// <summary>Picks ξ and w for a state, as a scenario asks.</summary>
internal sealed class ScenarioChoice
{
    private readonly Plant plant;
    private readonly SafeSet set;
    private readonly Scenario scenario;
    private readonly Random random;
    private readonly List<Candidate> candidates = [];
    private readonly List<Matrix<double>> costFactors;

    public ScenarioChoice(Plant plant, SafeSet set, SimulationOptions options)
    {
        (this.plant, this.set, scenario, random) = (plant, set, options.Scenario, new Random(options.Seed));
        costFactors = [.. set.CostMatrices?.Select(Factorisations.InverseRoot).OfType<Matrix<double>>() ?? []];
        foreach (var xi in scenario == Scenario.Random ? [] : plant.Grid(points: 20))
        {
            var E = plant.E.Blend(xi);
            candidates.Add(new(xi, plant.A.Blend(xi), plant.B.Blend(xi), E, plant.Offset.Blend(xi), [.. set.Normals.EnumerateRows().Select(row => plant.Disturbance.Support([.. row * E]))]));
        }
    }

    public (double[] Xi, Vector<double> W) Next(Vector<double> x) => scenario switch
    {
        Scenario.Random => (RandomParameter(), RandomDisturbance()),
        Scenario.WorstCase => FurthestOut(x),
        _ => (candidates.MaxBy(candidate => CostToGo(candidate, x))!.Xi, plant.Disturbance.Calm),
    };

    private double[] RandomParameter()
    {
        if (plant.Box is { } box)
        {
            return box.Weights([.. box.Parameters.Select(_ => random.NextDouble())]);
        }

        var weights = Enumerable.Range(0, plant.VertexCount).Select(_ => double.Epsilon - Math.Log(1 - random.NextDouble())).ToArray();
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    private Vector<double> RandomDisturbance()
    {
        Vector<double> Corner() => Extreme([.. Enumerable.Range(0, plant.Disturbance.Size).Select(_ => random.NextDouble() - 0.5)]);

        var share = random.NextDouble();
        return (share * Corner()) + ((1 - share) * Corner());
    }

    private Vector<double> Extreme(double[] direction) => Vector<double>.Build.Dense(plant.Disturbance.Extreme(direction));

    private (double[] Xi, Vector<double> W) FurthestOut(Vector<double> x)
    {
        var (worst, normal, _) = candidates.Select(candidate => Outward(candidate, candidate.Next(x, set.Input(x, candidate.Xi)))).MaxBy(option => option.Reach);
        return (worst.Xi, Extreme([.. normal * worst.E]));
    }

    /// <summary>The direction in which a disturbance takes an undisturbed next state furthest, and how far that is.</summary>
    private (Candidate Candidate, Vector<double> Normal, double Reach) Outward(Candidate candidate, Vector<double> next)
    {
        if (set is EllipsoidSet round)
        {
            return (candidate, round.Normal(next), set.Gauge(next + (candidate.E * Extreme([.. round.Normal(next) * candidate.E]))));
        }

        var reaches = (set.Normals * (next - set.Centre)) + Vector<double>.Build.Dense(candidate.Pushes);
        return (candidate, set.Normals.Row(reaches.MaximumIndex()), reaches.Maximum());
    }

    private double CostToGo(Candidate candidate, Vector<double> x)
    {
        var u = set.Input(x, candidate.Xi);
        var (z, next) = (plant.Output(x, u, candidate.Xi), candidate.Next(x, u) - plant.Centre.X);
        return (z * z) + costFactors.Select(R => R * next).Select(y => y * y).DefaultIfEmpty().Max();
    }

    /// <summary>The plant at one ξ, with the largest fEw for each row f of the set.</summary>
    private sealed record Candidate(double[] Xi, Matrix<double> A, Matrix<double> B, Matrix<double> E, Vector<double> Offset, double[] Pushes)
    {
        public Vector<double> Next(Vector<double> x, Vector<double> u) => (A * x) + B.Times(u) + Offset;
    }
}
