using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class PlantTests
{
    private static readonly Dictionary<string, PlantDefinition> Faults = new()
    {
        ["B at vertex 2 is 1×2, but must be 2×1"] = DoubleIntegrator with { B = [Rows([0], [1]), Rows([0, 1])] },
        ["Entry (2, 1) of E is NaN"] = DoubleIntegrator with { E = [Rows([1], [double.NaN])] },
        ["nothing bounds the disturbance"] = DoubleIntegrator with { WMax = null },
        ["no E says where it acts"] = DoubleIntegrator with { E = null },
        ["leaves disturbance 1 unbounded"] = DoubleIntegrator with { E = [Identity(2)], WMax = null, G = Rows([1, 1], [2, 2]) },
        ["no room around the origin"] = DoubleIntegrator with { XMax = [5, -1] },
        ["The length of xMax is 3, but must be 2"] = DoubleIntegrator with { XMax = [5, 5, 5] },
        ["Entry 2 of xMin is 5, which is not below"] = DoubleIntegrator with { XMin = [0, 5] },
        ["No state and input lie strictly inside"] = DoubleIntegrator with { Hx = Rows([1, 0]), H = [-5] },
        ["there is no Hx or Hu"] = DoubleIntegrator with { H = [1] },
        ["has no sampleTime"] = DoubleIntegrator with { Time = TimeDomain.Continuous },
        ["a sampleTime, but no time"] = DoubleIntegrator with { SampleTime = 0.1 },
        ["grows more than 1e30 times"] = DoubleIntegrator with { Time = TimeDomain.Continuous, SampleTime = 1000 },
        ["the plant has no B"] = new() { A = [Identity(1)], XMax = [1], UMax = [1] },
        ["wMin is given without wMax"] = DoubleIntegrator with { WMin = [0], WMax = null },
        ["A has 2 matrices, but the plant has 4 vertices"] = DoubleIntegrator with { Parameters = [new("a", 0, 1), new("b", 0, 1)] },
        ["Two parameters are called a"] = DoubleIntegrator with { Parameters = [new("a", 0, 1), new("a", 0, 1)] },
        ["an equilibrium at every vertex"] = DoubleIntegrator with { Offset = [Rows([0], [0.1]), Rows([0], [0])], Gamma = 1, Qx = Identity(2) },
        ["none is defined"] = DoubleIntegrator with { Gamma = 1 },
        ["defined twice"] = DoubleIntegrator with { Gamma = 1, Qx = Identity(2), C = [Identity(2)] },
        ["Qx is not symmetric"] = DoubleIntegrator with { Gamma = 1, Qx = Rows([1, 0.5], [0, 1]) },
        ["negative eigenvalue"] = DoubleIntegrator with { Gamma = 1, Qx = Rows([1, 2], [2, 1]) },
        ["51 states, but 1 to 50"] = DoubleIntegrator with { A = [Identity(51)] },
        ["one for each vertex, or one for all"] = DoubleIntegrator with { E = [Rows([1], [0]), Rows([1], [0]), Rows([1], [0])] },
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_named(string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => new Plant(Faults[message])).Message);

    [Fact]
    public void Limits_become_rows_and_missing_parts_have_no_size()
    {
        var plant = new Plant(VanDerPol with { XMax = [2, 4], Hu = Rows([-3]) });

        Assert.Equal(Rows([0.5, 0, 0], [0, 0.25, 0], [-0.5, 0, 0], [0, -0.25, 0], [0, 0, 1], [0, 0, -1], [0, 0, -3]), plant.Hx.Append(plant.Hu));
        Assert.Equal(["2×0", "0×2", "0×1", "0×0"], new[] { plant.E[1], plant.C[1], plant.D[1], plant.G }.Select(matrix => matrix.Size()));
        Assert.False(plant.HasSymmetricLimits);
        Assert.True(new Plant(VanDerPol).HasSymmetricLimits);
    }

    [Fact]
    public void One_sided_limits_in_any_units_and_unlimited_inputs_are_accepted() =>
        Assert.Equal(2, new Plant(VanDerPol with { XMax = null, UMax = null, Hx = Rows([1e8, 1e-8], [-1e8, 1e-8]) }).Hx.RowCount);

    [Fact]
    public void Weights_become_outputs_with_the_same_cost()
    {
        var weight = Rows([4e8, 2], [2, 1e-8]);
        var plant = new Plant(VanDerPol with { Gamma = 1, Qx = weight, Qu = Rows([0.1]) });

        Assert.Equal(2, plant.C[0].RowCount);
        Assert.Equal(0, (plant.C[0].TransposeThisAndMultiply(plant.C[0]).PointwiseDivide(weight) - 1).FrobeniusNorm(), 1e-12);
        Assert.Equal(0.1, plant.D[0].TransposeThisAndMultiply(plant.D[0])[0, 0], 1e-15);
        Assert.Equal(0, plant.C[0].TransposeThisAndMultiply(plant.D[0]).FrobeniusNorm());
    }

    [Fact]
    public void The_parameter_range_scales_about_the_mean()
    {
        var plant = new Plant(DoubleIntegrator).WithParameterRange(2);

        Assert.Equal([Rows([0], [1.5]), Rows([0], [0.5])], plant.B.ToArray());
        Assert.Equal(Rows([1], [0]), plant.E[1]);
        Assert.Equal(2, new Plant(VanDerPol).WithParameterRange(0).VertexCount);
    }

    [Fact]
    public void A_plant_keeps_its_own_copy_of_the_matrices()
    {
        var B = Rows([0], [1]);
        var plant = new Plant(VanDerPol with { B = [B] });
        B[1, 0] = 7;

        Assert.Equal(1, plant.B[0][1, 0]);
    }

    [Fact]
    public void A_set_gives_the_gain_and_the_slice_at_any_parameter()
    {
        var set = new ScheduledSet([Rows([1]), Rows([3])], Rows([2]), [Rows([-1]), Rows([-2])]);
        var x = Vector<double>.Build.Dense([0.9]);

        Assert.Equal(-1.75, set.Gain([0.25, 0.75])[0, 0]);
        Assert.Equal(2, set.Slice([0.5, 0.5]).Volume, 1e-12);
        Assert.Equal((true, false), (set.Contains(x, [0.5, 0.5]), set.Contains(x)));
        Assert.Contains("outside the simplex", Assert.Throws<ArgumentException>(() => set.Gain([1.1, -0.1])).Message);
    }
}
