using PdRci.Invariance;

namespace PdRci.Cli.Tests;

public class SynthTests
{
    private const string NoSet = """{"vertices": [{"A": 2}, {"A": 1.5}], "B": 1, "E": 1, "constraints": {"xMax": 5, "uMax": 0.1}, "disturbance": {"wMax": 1}}""";

    private static readonly string[] Quick = ["--method", "paper", "--stage1-steps", "3", "--stage2-steps", "2"];

    [Theory]
    [InlineData("double-integrator.json", 21.7907)]
    [InlineData("van-der-pol.json", 0.55)]
    public void The_papers_method_gives_a_set_that_verifies_again(string sample, double area)
    {
        using var folder = new ScratchFolder();
        var run = Pdrci("synth", Repository.Sample(sample), "--method", "paper", "--facets", "8", "-o", folder["result.json"], "--report", folder["page.html"]);
        var check = Pdrci("verify", folder["result.json"], "--json");

        Assert.Equal((0, 0), (run.Exit, check.Exit));
        Assert.InRange(check.Number("volume"), area, double.MaxValue);
        Assert.Contains("% of the ceiling", run.Out);
        Assert.Contains("verdict good", File.ReadAllText(folder["page.html"]));
    }

    [Theory]
    [InlineData("gain", true)]
    [InlineData("vertex", false)]
    public void A_gain_that_falls_short_of_the_ceiling_names_the_flag(string controller, bool isNamed)
    {
        var run = Pdrci("synth", Repository.Sample("van-der-pol.json"), "--starts", "1", "--facets", "8", "--controller", controller);
        Assert.Equal((0, isNamed), (run.Exit, run.Out.Contains("--controller vertex grows", StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_flag_reaches_the_options_and_equal_input_gives_equal_bytes()
    {
        string[] args =
        [
            "synth", DoubleIntegrator, "--json", .. Quick, "--facets", "8", "--polya", "1", "--starting-rows", "[1 0.4; 0.4 1; -0.4 1; -1 0.4]", "--samples", "boundary",
            "--aim", "slices", "--grid", "2", "--parameter-independent", "--fixed-gain", "--grow", "--seed", "7", "--starts", "3", "--time-limit", "600",
        ];
        var text = Pdrci([.. args, "--threads", "1"]).Out;
        var options = ResultFile.Parse(text).Options;
        var expected = new SynthesisOptions
        {
            Method = SynthesisMethod.Paper,
            Stage1Steps = 3,
            Stage2Steps = 2,
            Facets = 8,
            PolyaOrder = 1,
            Samples = SamplePlacement.Boundary,
            Aim = VolumeAim.Slices,
            Grid = 2,
            ParameterIndependent = true,
            FixedGain = true,
            Grow = true,
            Seed = 7,
            Starts = 3,
            TimeLimit = TimeSpan.FromMinutes(10),
        };

        Assert.Equal(expected, options with { StartingRows = null });
        Assert.Equal(-0.4, options.StartingRows![2, 0]);
        Assert.Equal(text, Pdrci([.. args, "--threads", "2"]).Out);
    }

    [Fact]
    public void A_plant_without_a_set_gives_exit_1_and_leaves_the_old_result()
    {
        using var folder = new ScratchFolder();
        var run = Pdrci("synth", folder.Write("plant.json", NoSet), "-o", folder.Write("result.json", "old"), "--json");

        Assert.Equal((1, "no-set-exists"), (run.Exit, run.Text("status")));
        Assert.Equal("old", File.ReadAllText(folder["result.json"]));
    }

    [Fact]
    public void Bad_input_is_refused_before_any_progress()
    {
        using var folder = new ScratchFolder();

        Pdrci("synth", folder.Write("a.json", NoSet.Replace("\"B\": 1", "\"B\": [[1], [2]]"))).AssertRefused("a.json, line 1: B is 2×1, but must be 1×1");
        Pdrci("synth", folder.Write("b.json", NoSet.Replace("0.1", "1e999"))).AssertRefused("Give a finite number");
        Pdrci("synth", DoubleIntegrator, "-o", folder["no/result.json"]).AssertRefused("folder does not exist");
        Pdrci("synth", DoubleIntegrator, "--report", folder.Root).AssertRefused("is a folder");
        Pdrci("synth", DoubleIntegrator, "--polya", "5000").AssertRefused("LMIs");
        Pdrci("synth", DoubleIntegrator, "--facets", "2").AssertRefused("at least 4");
    }

    [Fact]
    public void One_sided_limits_are_pointed_out()
    {
        using var folder = new ScratchFolder();
        var run = Pdrci(["synth", folder.Write("plant.json", """{"A": 0.5, "B": 1, "constraints": {"Hx": [1, -0.25]}}"""), .. Quick]);

        Assert.Contains("symmetric about 0", run.Out);
    }

    [Fact]
    public void A_sweep_lists_each_scale_beside_the_baselines()
    {
        using var folder = new ScratchFolder();
        var run = Pdrci(["sweep", DoubleIntegrator, "--from", "1", "--to", "1.6", "--points", "2", "--baseline", "ceiling,independent", "--starts", "0", "--facets", "8",
            "--csv", folder["a.csv"], "--svg", folder["a.svg"], "--report", folder["a.html"]]);
        var rows = File.ReadAllLines(folder["a.csv"]).Select(line => line.Split(',')).ToList();

        Assert.Equal(0, run.Exit);
        Assert.Matches(@"1 +[\d.]+ +\d+ +28.1968 +19.3703\s+1.6 +[\d.]+ +\d+ +22.7302 +empty", run.Out);
        Assert.Equal(["scale", "status", "volume", "facets", "ceiling-status", "ceiling-volume", "independent-status", "independent-volume"], rows[0]);
        Assert.Equal(("1.6", "verified", "empty"), (rows[2][0], rows[2][1], rows[2][6]));
        Assert.Contains(File.ReadAllText(folder["a.svg"]), File.ReadAllText(folder["a.html"]));
        Assert.Equal(1, Pdrci("sweep", folder.Write("plant.json", NoSet), "--scales", "0.5,1").Exit);
    }

    [Fact]
    public void The_LMIs_are_printed_and_their_export_can_be_solved()
    {
        using var folder = new ScratchFolder();
        Assert.All(["a.dat-s", "a.json", "a.tex"], name => Assert.Equal(0, Pdrci("lmis", DoubleIntegrator, "--stage", "2", "--stage1-steps", "2", "-o", folder[name]).Exit));

        Assert.Contains("ξ^(2,1)", Pdrci("lmis", DoubleIntegrator, "--polya", "1").Out);
        Assert.Contains("1.25", Pdrci("lmis", DoubleIntegrator, "--coefficients", "3").Out);
        Assert.Equal(0, Pdrci("sdp", folder["a.dat-s"]).Exit);
        Assert.Contains("PSDTriangleConeT", File.ReadAllText(folder["a.json"]));
        Assert.Contains(@"\begin{aligned}", File.ReadAllText(folder["a.tex"]));
    }
}
