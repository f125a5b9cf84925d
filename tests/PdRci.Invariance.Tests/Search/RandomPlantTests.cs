using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class RandomPlantTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 48)];

    /// <summary>The seed's digits choose 1 to 4 states, 1 or 2 inputs and a disturbance or none, and its stream 1 to 4 vertices.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Wherever_an_ellipsoid_is_invariant_a_set_is_found(int seed)
    {
        var plant = Draw(new(seed), n: 1 + (seed % 4), m: 1 + (seed / 4 % 2), disturbed: seed / 8 % 2 == 1);
        var outcome = Synthesis.Run(plant, new() { Starts = 1, Stage2Steps = 2, Threads = 1 });
        if (outcome is SynthesisResult)
        {
            AssertInvariantBySimulation(Verified(outcome), new(seed));
        }
        else
        {
            Assert.False(HasEllipsoid(plant), outcome.ToString());
        }
    }

    private static Plant Draw(Random random, int n, int m, bool disturbed)
    {
        Matrix<double> Entries(int rows, int columns, double size) => Matrix<double>.Build.Dense(rows, columns, (_, _) => size * ((2 * random.NextDouble()) - 1));
        double[] Bounds(int count, double size) => [.. Entries(count, 1, size).Enumerate().Select(entry => 1.5 * size + entry)];

        var (A, B, N, spread) = (Entries(n, n, 1), Entries(n, m, 1), random.Next(1, 5), 0.2 * random.NextDouble());
        A *= (0.7 + (0.7 * random.NextDouble())) / A.Evd().EigenValues.Max(pole => pole.Magnitude);
        return new(new()
        {
            A = PerVertex.Of(N, _ => A + Entries(n, n, spread)),
            B = PerVertex.Of(N, _ => B + Entries(n, m, spread)),
            E = disturbed ? PerVertex.Of(Entries(n, 1, 1)) : null,
            WMax = disturbed ? Bounds(1, 0.1) : null,
            XMax = Bounds(n, 2),
            UMax = Bounds(m, 1),
        });
    }

    /// <summary>The textbook conditions, written apart from the library's, on a fine grid of λ.</summary>
    private static bool HasEllipsoid(Plant plant)
    {
        var (Q, Y) = (Variable.Symmetric("Q", plant.StateCount), plant.A.Map(_ => Variable.Full("Y", plant.InputCount, plant.StateCount)));
        var limits = SubjectTo(Y.SelectMany(gain => Enumerable.Range(0, plant.Hx.RowCount).Select(j => Schur(1, (plant.Hx * Q + plant.Hu * gain).Row(j), Q) >= 0)));
        return Enumerable.Range(1, 99).Select(step => step / 100.0).Any(λ => limits.SubjectTo(
            Q >= 1e-4 * I,
            Template.Of("step", (k, l) => Block([[λ * Q, Star, Star], [0, (1 - λ) * plant.G.T * plant.G, Star], [plant.A[k] * Q + plant.B[k] * Y[l], plant.E[k], Q]])) >= 0).Solve() is Feasible);
    }

    private static void AssertInvariantBySimulation(SynthesisResult result, Random random)
    {
        var (plant, set) = (result.Plant, result.Set);
        foreach (var x in set.Intersection.Vertices.Take(200))
        {
            var weights = plant.A.Select(_ => Math.Pow(random.NextDouble(), 4)).ToList();
            double[] ξ = [.. weights.Select(weight => weight / weights.Sum())];
            var u = set.Gain(ξ) * x;
            var push = plant.G.RowCount == 0 ? 0 * x : plant.E[0].Column(0) / plant.G[0, 0];
            Assert.InRange((plant.Hx * x + plant.Hu * u).Maximum(), 0, 1);
            Assert.All([push, -push], w => Assert.True(set.Contains(plant.A.Blend(ξ) * x + plant.B.Blend(ξ) * u + w)));
        }
    }
}
