using System.Text.Json.Nodes;
using Json.Schema;
using MathNet.Numerics.LinearAlgebra;
using static PdRci.Invariance.Tests.PaperExamples;

namespace PdRci.Invariance.Tests;

public class ResultFileTests
{
    internal static string Fixture { get; } = Saved("format-1.json");

    private static string Saved(string name) => File.ReadAllText(Path.Combine(Repository.Root, "tests", "Shared", "Fixtures", name));

    [Fact]
    public void A_file_of_format_1_is_read_and_verified()
    {
        var result = ResultFile.Parse(Fixture);

        Assert.True(result.Verification.IsVerified);
        Assert.Equal(DoubleIntegratorSet.P, result.Set.P);
        Assert.Equal(21.7879, result.Volume, 1e-4);
        Assert.Equal((8, SynthesisMethod.Paper, 60), (result.Facets, result.Options.Method, result.History[0].Step));
    }

    /// <summary>The areas of the polygons are Qhull's, and that of the ellipse is π·√det Q.</summary>
    [Theory]
    [InlineData("format-2-gain.json", 13.172033, 32, ControllerKind.Gain)]
    [InlineData("format-2-vertex.json", 12.941122, 12, ControllerKind.Vertex)]
    [InlineData("format-2-ellipsoid.json", 24.785530, 0, ControllerKind.Gain)]
    public void A_file_of_format_2_is_read_and_verified(string name, double area, int facets, ControllerKind controller)
    {
        var result = ResultFile.Parse(Saved(name));

        Assert.True(result.Verification.IsVerified);
        Assert.Equal(area, result.Volume, 1e-6);
        Assert.Equal((facets, controller, controller == ControllerKind.Vertex), (result.Facets, result.Options.Controller, result.VertexControl is not null));
    }

    [Fact]
    public void What_a_file_claims_is_not_believed()
    {
        var result = ResultFile.Parse(Fixture.Replace("2.4373", "2.5"));

        Assert.False(result.Verification.IsVerified);
        Assert.Contains("states a volume of 21.7879", result.Notes[^1]);
    }

    [Fact]
    public void Every_number_and_option_reads_back_exactly()
    {
        static Matrix<double> Draw(int rows, int seed) => Matrix<double>.Build.Random(rows, 2, seed).MapIndexed((i, _, entry) => entry * Math.Pow(1e-9, i / 2));
        var plant = new Plant(DoubleIntegrator with { Name = "\"a\"\n</b>ξ", InputNames = ["u\\"], Hx = Draw(3, 1), Gamma = Math.PI, Qx = Identity(2) / 3 });
        var set = new ScheduledSet([Draw(9, 2), Draw(9, 3)], Draw(2, 4), [Draw(1, 5), Draw(1, 6)], [Identity(2) / 7, Identity(2) / 9]);
        var options = new SynthesisOptions { Facets = 6, PolyaOrder = 2, Samples = SamplePlacement.Boundary, Aim = VolumeAim.Slices, Grow = true, TimeLimit = TimeSpan.FromSeconds(1.5) };
        var text = ResultFile.ToJson(new(plant, new PolytopeSet(set), Verifier.Verify(plant, set), options, [new("start", 1, null, false)], 0.1 + 0.2, ["a note"]));
        var read = ResultFile.Parse(text);

        Assert.Equal([.. set.P, set.W, .. set.K, .. set.Q!, plant.Hx, plant.C[0]], (Matrix<double>[])[.. read.Set.P, read.Set.W, .. read.Set.K, .. read.Set.Q!, read.Plant.Hx, read.Plant.C[0]]);
        Assert.Equal((plant.Name, options), (read.Plant.Name, read.Options));
        Assert.Equal(text, ResultFile.ToJson(read));
        Assert.True(Conforms("result", text));
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 3, \"new\": 0", "Install a newer release")]
    [InlineData("\"formatVersion\": 1,", "", "not a result file")]
    [InlineData("[[-0.2246, -0.7898]],", "", "K must be a list of 2 matrices")]
    [InlineData("[-0.4111, -0.1354],", "", "line 26: P holds a 4×2 matrix where 3×2 is needed")]
    [InlineData("\"W\"", "\"V\"", "is unknown")]
    public void A_fault_is_named(string plain, string faulty, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => ResultFile.Parse(Fixture.Replace(plain, faulty))).Message);

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("result.json", "old");

        Assert.Throws<InvalidInputException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write('1');
            throw new IOException("No space left on device");
        }));
        OutputFile.Check(folder["new.json"]);
        Assert.Contains("folder does not exist", Assert.Throws<InvalidInputException>(() => OutputFile.Check(folder["no/new.json"])).Message);
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void The_schemas_accept_our_files_and_refuse_a_misspelt_key()
    {
        var samples = Directory.GetFiles(Repository.Sample(""), "*.json").Select(File.ReadAllText).ToList();

        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.True(Conforms("problem", sample) && Conforms("problem", ProblemFile.ToJson(ProblemFile.Parse(sample)))));
        Assert.True(Conforms("result", Fixture));
        Assert.False(Conforms("result", Fixture.Replace("\"disturbance\"", "\"disturbances\"")));
    }

    [Fact]
    public void The_schema_has_the_keys_that_the_reader_takes()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "schema", "problem.schema.json")))!;
        IEnumerable<string> Keys(JsonNode? node, string path) => node?["properties"]?.AsObject().SelectMany(key => Keys(key.Value, $"{key.Key}.").Append(path + key.Key)) ?? [];
        Assert.Equal(ProblemReader.Keys.Order(), Keys(schema, "").Concat(Keys(schema["$defs"]!["vertex"], "vertices.")).Order());
    }

    internal static bool Conforms(string kind, string json)
    {
        JsonSchema Schema(string name) => JsonSchema.FromFile(Path.Combine(Repository.Root, "schema", $"{name}.schema.json"));
        var options = new EvaluationOptions();
        options.SchemaRegistry.Register(Schema("problem"));
        return Schema(kind).Evaluate(JsonNode.Parse(json), options).IsValid;
    }
}
