namespace PdRci.Invariance;

/// <summary>Picks ξ and w for a state, as a scenario asks.</summary>
internal sealed class ScenarioChoice
{
    private readonly Plant plant;
    private readonly Scenario scenario;
    private readonly Random random;
    private readonly List<Candidate> candidates = [];
    private readonly List<Matrix<double>> costFactors;

    public ScenarioChoice(Plant plant, ScheduledSet set, SimulationOptions options)
    {
        (this.plant, scenario, random) = (plant, options.Scenario, new Random(options.Seed));
        costFactors = [.. set.Q?.Select(CostFunction.InverseFactor).OfType<Matrix<double>>() ?? []];
        var (rows, divisions) = (set.IntersectionRows, SimplexGrid.LargestDegree(plant.VertexCount, 1, 10, monomials: 20));
        foreach (var xi in scenario == Scenario.Random ? [] : SimplexGrid.Points(plant.VertexCount, divisions))
        {
            var (gain, push) = (set.K.Blend(xi), (rows * plant.E.Blend(xi)).EnumerateRows().Select(row => row.ToArray()).ToArray());
            var loop = plant.A.Blend(xi) + (plant.B.Blend(xi) * gain);
            candidates.Add(new(xi, loop, plant.C.Blend(xi) + (plant.D.Blend(xi) * gain), (rows * loop).ToRowArrays(), push, [.. push.Select(row => plant.Disturbance.Support(row))]));
        }
    }

    public (double[] Xi, Vector<double> W) Next(Vector<double> x) => scenario switch
    {
        Scenario.Random => (RandomParameter(), RandomDisturbance()),
        Scenario.WorstCase => FurthestOut(x.ToArray()),
        _ => (candidates.MaxBy(candidate => CostToGo(candidate, x))!.Xi, Vector<double>.Build.Dense(plant.Disturbance.Size)),
    };

    private double[] RandomParameter()
    {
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

    private (double[] Xi, Vector<double> W) FurthestOut(double[] x)
    {
        var (worst, worstRow, sign, largest) = (candidates[0], 0, 1, -1.0);
        foreach (var candidate in candidates)
        {
            for (var row = 0; row < candidate.Reach.Length; row++)
            {
                var value = 0.0;
                for (var j = 0; j < x.Length; j++)
                {
                    value += candidate.Successors[row][j] * x[j];
                }

                if (Math.Abs(value) + candidate.Reach[row] > largest)
                {
                    (worst, worstRow, sign, largest) = (candidate, row, value < 0 ? -1 : 1, Math.Abs(value) + candidate.Reach[row]);
                }
            }
        }

        return (worst.Xi, sign * Extreme(worst.Push[worstRow]));
    }

    private double CostToGo(Candidate candidate, Vector<double> x)
    {
        var (z, next) = (candidate.Output * x, candidate.Loop * x);
        return (z * z) + costFactors.Select(R => R * next).Select(y => y * y).DefaultIfEmpty().Max();
    }

    /// <summary>The closed loop at one ξ. For each row f of the set: f(A + BK), fE and the largest fEw.</summary>
    private sealed record Candidate(double[] Xi, Matrix<double> Loop, Matrix<double> Output, double[][] Successors, double[][] Push, double[] Reach);
}
