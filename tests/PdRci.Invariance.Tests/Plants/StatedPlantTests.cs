using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

/// <summary>From the plant as it is stated to the model, against closed forms.</summary>
public class StatedPlantTests
{
    private static readonly PlantParameter[] Box = [new("a", 1, 3), new("b", -1, 0, Measured: false)];

    private static PlantDefinition Continuous(Matrix<double> A, Matrix<double> B, double h) => new() { Time = TimeDomain.Continuous, SampleTime = h, A = A, B = B, XMax = [1] };

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.3)]
    [InlineData(40)]
    public void A_hold_gives_the_closed_forms(double h)
    {
        var (cos, sin) = (Math.Cos(2 * h), Math.Sin(2 * h));
        AssertModel(Continuous(Rows([0, 1], [0, 0]), Rows([0], [1]), h), Rows([1, h, h * h / 2], [0, 1, h]));
        AssertModel(Continuous(Rows([0, 1], [-4, 0]), Rows([0], [1]), h), Rows([cos, sin / 2, Math.Pow(Math.Sin(h), 2) / 2], [-2 * sin, cos, sin / 2]));

        // The slow mode keeps its digits beside one that is ten million times as fast.
        AssertModel(Continuous(Rows([-1e7, 0], [0, -1]), Rows([1e7], [0]), h), Rows([Math.Exp(-1e7 * h), 0, 1 - Math.Exp(-1e7 * h)], [0, Math.Exp(-h), 0]));
        AssertModel(Continuous(Rows([0, 1], [-4, 0]), Rows([0], [1]), h) with { Discretization = Discretization.Euler }, Rows([1, h, 0], [-4 * h, 1, h]));
    }

    [Fact]
    public void The_operating_point_and_the_offset_are_held_like_an_input()
    {
        // dx/dt = −(x − 5) + 2(u − 1) + 3 from x = 6 with u = 2 tends to 10.
        var plant = new Plant(Continuous(Rows([-1]), Rows([2]), 0.5) with { OperatingPoint = new([5], [1]), Offset = Rows([3]), XMax = [20] });
        Assert.Equal(10 - (4 * Math.Exp(-0.5)), (plant.A[0][0, 0] * 6) + (plant.B[0][0, 0] * 2) + plant.Offset[0][0], 1e-14);
        Assert.Equal([5, -0.5], plant.OperatingPoint.X.Concat(plant.OperatingPoint.U));
    }

    [Theory]
    [InlineData("\"xMax\": 9", 0, 0)]
    [InlineData("\"xMin\": 2, \"xMax\": 6", 4, 2)]
    [InlineData("\"xMin\": 0, \"xMax\": 6", 3, 1.5)]
    [InlineData("\"uMin\": 1, \"uMax\": 2", 3, 1.5)]
    public void The_point_to_work_about_is_the_origin_or_the_deepest_equilibrium(string limits, double x, double u)
    {
        var point = ProblemFile.Parse($$"""{"A": 0.5, "B": 1, "constraints": { {{limits}} } }""").OperatingPoint;
        Assert.Equal([x, u], point.X.Concat(point.U), (a, b) => Math.Abs(a - b) <= 1e-12);
    }

    [Fact]
    public void A_rate_limit_makes_the_last_input_a_state()
    {
        var plant = ProblemFile.Parse("""{"A": 2, "B": 3, "inputNames": "flow", "constraints": {"xMax": 4, "uMin": -1, "uMax": 5, "duMax": 0.5}}""");
        Assert.Equal(Rows([2, 0, 3], [0, 0, 1]), plant.A[0].Append(plant.B[0]));
        Assert.Equal(["x1", "last flow"], plant.StateNames);
        Assert.Equal([4, 5, 1, 0.5], new double[][] { [1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 1, -1] }.Select(direction => plant.Limits.Support(direction)), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void Corners_come_with_the_first_parameter_slowest_and_blend_to_the_matrix_inside()
    {
        var plant = new Plant(new() { Parameters = Box, A = PlantParameter.AtCorners(Box, p => Rows([(p[0] * p[1]) + p[0]])), B = Rows([1]), XMax = [1] });
        Assert.Equal([0, 1, 0, 3], plant.A.Select(A => A[0, 0]));
        Assert.Equal((2.5 * -0.2) + 2.5, plant.A.Blend(plant.Xi(2.5, -0.2))[0, 0], 1e-15);
        Assert.Equal([0.125, 0.125, 0.375, 0.375], plant.Xi(2.5));
        Assert.Contains("a = 4 is outside its range", Assert.Throws<ArgumentException>(() => plant.Xi(4, 0)).Message);
        Assert.Contains("not of degree 1 in a", Assert.Throws<InvalidInputException>(() => PlantParameter.AtCorners(Box, p => Rows([p[1] / p[0]]))).Message);

        var wider = plant.WithParameterRange(2);
        Assert.Equal([new("a", 0, 4), new("b", -1.5, 0.5, Measured: false)], wider.Definition.Parameters!);
        Assert.Equal([0, 0, -2, 6], wider.A.Select(A => A[0, 0]));
    }

    [Fact]
    public void A_plant_from_code_reads_back_exactly()
    {
        PlantParameter[] box = [new("a", 0.1, 0.7), new("b", -3.3, -1.0 / 3)];
        var plant = new Plant(new() { Parameters = box, A = PlantParameter.AtCorners(box, p => Rows([p[0] * p[1] / 7, 1], [p[1], -p[0]])), XMin = [-1], XMax = [2, double.PositiveInfinity] });
        var again = ProblemFile.Parse(ProblemFile.ToJson(plant));
        Assert.Equal(plant.A, again.A);
        Assert.Equal(ProblemFile.ToJson(plant), ProblemFile.ToJson(again));
    }

    private static void AssertModel(PlantDefinition definition, Matrix<double> expected)
    {
        var plant = new Plant(definition);
        Assert.Equal(expected.Enumerate(), plant.A[0].Append(plant.B[0]).Enumerate(), (a, b) => Math.Abs(a - b) <= (1e-12 * Math.Abs(a)) + 1e-15);
    }
}
