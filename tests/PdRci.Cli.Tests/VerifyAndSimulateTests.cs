using System.Text.Json.Nodes;

namespace PdRci.Cli.Tests;

public class VerifyAndSimulateTests
{
    private const string PrintedVanDerPol = """
        "P": ["[-.5066 -.1205; -.4349 -.0135; .4238 -.2686; .5280 .0385]", "[-.5066 -.1358; -.4367 -.0134; .4237 -.3173; .5280 .0385]"],
        "W": [[0.4409, 0.0136], [-0.0127, 0.1090]], "K": [[0.8341, -2.3111], [0.8727, -3.0114]]
        """;

    [Theory]
    [InlineData(true, 21.7879, 8)]
    [InlineData(false, 0.87656, 6)]
    public void The_papers_matrices_pass_and_fail_with_W_times_1_01(bool integrator, double area, int facets)
    {
        using var folder = new ScratchFolder();
        var text = integrator ? File.ReadAllText(Printed) : $$"""{"formatVersion": 1, "problem": {{File.ReadAllText(VanDerPol)}}, {{PrintedVanDerPol}}}""";
        var enlarged = JsonNode.Parse(text)!;
        enlarged["W"] = new JsonArray([.. enlarged["W"]!.AsArray().Select(row => new JsonArray([.. row!.AsArray().Select(entry => (JsonNode)(1.01 * (double)entry!))]))]);
        var (passed, failed) = (Pdrci("verify", folder.Write("a.json", text), "--json"), Pdrci("verify", folder.Write("b.json", enlarged.ToJsonString())));

        Assert.Equal((0, facets), (passed.Exit, passed.Number("facets")));
        Assert.Equal(area, passed.Number("volume"), 1e-5 * area);
        Assert.Contains("only sampled", passed.Out);
        Assert.Equal(1, failed.Exit);
        Assert.StartsWith("Not verified", failed.Out);
        Assert.Equal(1, Pdrci("simulate", folder["b.json"]).Exit);
    }

    [Fact]
    public void A_simulation_runs_each_scenario_from_each_vertex()
    {
        using var folder = new ScratchFolder();
        var named = folder.Write("result.json", File.ReadAllText(Printed).Replace("\"description\"", "\"stateNames\": [\"=1+1\", \"a,\\\"b\"], \"description\""));
        var run = Pdrci("simulate", named, "--steps", "10", "--csv", folder["runs.csv"], "--json");
        var (scenarios, lines) = (run.Json.GetProperty("scenarios").EnumerateArray().ToList(), File.ReadAllLines(folder["runs.csv"]));

        Assert.Equal(0, run.Exit);
        Assert.Equal(["random", "worst-case"], scenarios.Select(scenario => scenario.GetProperty("scenario").GetString()));
        Assert.InRange(scenarios[1].GetProperty("setRatio").GetDouble(), 0.999, 1);
        Assert.Equal("scenario,run,step,'=1+1,\"a,\"\"b\",u1,xi1,xi2,w1", lines[0]);
        Assert.Equal(1 + (2 * 8 * 11), lines.Length);
        Pdrci("simulate", named, "--scenario", "worst-cost").AssertRefused("has no cost");
    }
}
