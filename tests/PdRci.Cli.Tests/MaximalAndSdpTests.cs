namespace PdRci.Cli.Tests;

public class MaximalAndSdpTests
{
    // Minimise t with [t 2; 2 t] ≽ 0.
    private const string Program = "1\n1\n2\n1\n0 1 1 2 -2\n1 1 1 1 1\n1 1 2 2 1\n";

    [Theory]
    [InlineData("double-integrator.json", 28.1968, 12)]
    [InlineData("double-integrator.json", 19.3703, 16, "--kind", "independent")]
    [InlineData("van-der-pol.json", 0.65438, 50, "--kind", "lqr")]
    public void The_baselines_have_their_known_areas(string sample, double area, int facets, params string[] flags)
    {
        var run = Pdrci(["maximal", Repository.Sample(sample), "--json", .. flags]);

        Assert.Equal((0, "converged", facets), (run.Exit, run.Text("status"), run.Number("facets")));
        Assert.Equal(area, run.Number("volume"), 1e-5 * area);
    }

    [Fact]
    public void A_gain_is_typed_or_taken_from_a_result()
    {
        using var folder = new ScratchFolder();
        var scalar = folder.Write("scalar.json", """{"A": 2, "B": 1, "constraints": {"xMax": 5, "uMax": 3}}""");

        Assert.Equal(23.4768, Pdrci("maximal", DoubleIntegrator, "--gain", Printed, "--json").Number("volume"), 1e-4);
        Assert.Equal(4, Pdrci("maximal", scalar, "--gain", "-1.5", "--json").Number("volume"), 1e-12);
        Pdrci("maximal", DoubleIntegrator, "--gain", "[1 2 3]").AssertRefused("one finite 1×2 matrix");
    }

    [Fact]
    public void An_empty_or_unconverged_set_is_said_to_be_so()
    {
        var (empty, early) = (Pdrci("maximal", DoubleIntegrator, "--kind", "independent", "--range", "1.6"), Pdrci("maximal", VanDerPol, "--steps", "5"));

        Assert.Equal((1, 1), (empty.Exit, early.Exit));
        Assert.Contains(": empty after", empty.Out);
        Assert.Contains("not converged after 5 steps", early.Out);
    }

    [Fact]
    public void An_SDPA_file_is_solved_or_its_status_given()
    {
        using var folder = new ScratchFolder();
        var solved = Pdrci("sdp", folder.Write("a.dat-s", Program), "--json");
        var infeasible = Pdrci("sdp", folder.Write("b.dat-s", Program.Replace("1 1 2 2 1", "1 1 2 2 -1")), "--json");

        Assert.Equal((0, "solved"), (solved.Exit, solved.Text("status")));
        Assert.Equal(2, solved.Number("objective"), 1e-6);
        Assert.True(solved.Number("seconds") > 0);
        Assert.Equal((1, "primal-infeasible"), (infeasible.Exit, infeasible.Text("status")));
        Assert.Equal("stopped", Pdrci("sdp", folder["a.dat-s"], "--max-iterations", "0", "--json").Text("status"));
        Pdrci("sdp", folder.Write("c.dat-s", Program[..^4])).AssertRefused("c.dat-s: Line 7");
    }
}
