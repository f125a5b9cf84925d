using MathNet.Numerics.LinearAlgebra;
using PdRci.Modeling;
using PdRci.Samples;
using static PdRci.Invariance.Tests.Found;
using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

public class CostTests
{
    private const double TrueCost = 2 + (0.81 / 0.19);

    [Theory]
    [InlineData(SynthesisMethod.Paper, false)]
    [InlineData(SynthesisMethod.Auto, false)]
    [InlineData(SynthesisMethod.Auto, true)]
    public void No_switching_sequence_exceeds_the_bound(SynthesisMethod method, bool grow)
    {
        var result = Verified(WithCost, new() { Method = method, Grow = grow });
        Assert.InRange(result.Volume, 4.5, 28.1968);
        Assert.InRange(result.Set.Intersection.Vertices.Max(x => WorstCost(result, x)), 5, 10);
    }

    [Fact]
    public void The_printed_lmi_accepts_a_bound_below_the_true_cost()
    {
        var (plant, W, Υ) = (Switching(4.2), 0.5 * Eye(2), Variable.Diagonal("Υ", 2));
        PerVertex<Affine> Each(Func<Affine> variable) => PerVertex.Of(2, _ => variable());
        var (Kbar, Q) = (Each(() => Variable.Full("Kbar", 1, 2)), Each(() => Variable.Symmetric("Q", 2)));
        var (Z, F) = (Each(() => Variable.Full("Z", 2, 2)), Each(() => Variable.Full("F", plant.C[0].RowCount, plant.C[0].RowCount)));
        Model UnitBox(Matrix<double> scale) => Minimize(Sum(Υ)).SubjectTo(Theorem1.L(scale, scale, Q, Υ) >= 0);

        var printed = UnitBox(W).SubjectTo(PrintedForms.N(plant.A, plant.B, plant.C, plant.D, W, Kbar, Q, Z, F) >= 0);
        Assert.IsAssignableFrom<Feasible>(printed.SubjectTo(Sum(Υ) <= 4.2).Solve());
        Assert.Equal(4.167, Assert.IsAssignableFrom<Feasible>(printed.Solve()).Objective, 1e-3);

        var corrected = UnitBox(0.18 * Eye(2)).SubjectTo(CostDecrease.N(plant, 0.18 * Eye(2), Kbar, Q, Eye(2)) >= 0);
        Assert.Equal(10.64, corrected.Solve().EnsureSolved().Objective, 0.01);
    }

    [Theory]
    [InlineData(SynthesisMethod.Paper)]
    [InlineData(SynthesisMethod.Auto)]
    public void The_unit_box_is_given_only_when_the_bound_allows_it(SynthesisMethod method)
    {
        var (tight, loose) = (Verified(Switching(5), new() { Method = method }), Verified(Switching(12), new() { Method = method }));
        Assert.InRange(tight.Volume, 1, 3.9);
        Assert.InRange(tight.Set.Intersection.Vertices.Max(x => WorstCost(tight, x)), 0, 5);
        Assert.InRange(loose.Volume, 3.9, 4);
        Assert.Equal(TrueCost, WorstCost(loose, Vector<double>.Build.Dense(2, 1)), 1e-3);
    }

    [Fact]
    public void Outputs_give_the_same_set_as_their_weights()
    {
        var outputs = new Plant(PaperExamples.DoubleIntegrator with { Gamma = 10, C = [Mat([[1, 0], [0, 1], [0, 0]])], D = [Mat([[0], [0], [Math.Sqrt(0.1)]])] });
        Assert.Equal(Verified(WithCost).Volume, Verified(outputs).Volume, 0.03);
    }

    /// <summary>A beam search over sequences of both vertices and their midpoint, by simulation alone.</summary>
    private static double WorstCost(SynthesisResult result, Vector<double> start)
    {
        var plant = result.Plant;
        double[][] choices = [[1, 0], [0.5, 0.5], [0, 1]];
        var loops = choices.Select(ξ => (A: plant.A.Blend(ξ) + plant.B.Blend(ξ) * result.Set.Gain(ξ), C: plant.C.Blend(ξ) + plant.D.Blend(ξ) * result.Set.Gain(ξ))).ToList();
        List<(Vector<double> X, double Cost)> beam = [(start, 0)];
        for (var step = 0; step < 60; step++)
        {
            beam = [.. beam.SelectMany(path => loops.Select(loop => (X: loop.A * path.X, Cost: path.Cost + Math.Pow((loop.C * path.X).L2Norm(), 2))))
                .OrderByDescending(path => path.Cost + 3 * (path.X * path.X)).Take(100)];
        }

        return beam.Max(path => path.Cost);
    }
}
