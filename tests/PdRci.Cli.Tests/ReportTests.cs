using System.Xml.Linq;

namespace PdRci.Cli.Tests;

public class ReportTests
{
    [Theory]
    [InlineData("--shape", "ellipsoid")]
    [InlineData("--gain", "[-0.2 -0.7]")]
    public void A_result_of_format_2_is_verified_simulated_and_drawn(string flag, string value)
    {
        using var folder = new ScratchFolder();

        Assert.Equal(0, Pdrci("synth", DoubleIntegrator, flag, value, "-o", folder["set.json"]).Exit);
        Assert.All(["verify", "simulate", "report"], command => Assert.Equal(0, Pdrci(command, folder["set.json"]).Exit));
        Assert.Contains("Invariant set", File.ReadAllText(folder["set.html"]));
    }

    private const string Attack = "<script>alert(1)</script>";

    [BrowserFact]
    public async Task The_page_works_offline_moves_its_slice_and_shows_names_as_text()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, Pdrci("report", Hostile(folder)).Exit);
        using var browser = new Browser();
        await browser.Open(folder["result.html"]);
        const string Slice = "document.querySelector('polygon.slice').getBBox().height";
        const string Figures = "['xi', 'gain', 'volume'].map(id => document.getElementById(id).textContent).join(' ')";
        var (slice, figures) = (await browser.Evaluate(Slice), await browser.Evaluate(Figures));

        await browser.Evaluate("document.getElementById('position').focus()");
        await browser.Press("End", 35);

        Assert.Equal("(1, 0) [-0.2246 -0.7898] 21.7879", figures);
        Assert.Equal("(0, 1) [-0.1506 -0.5601] 29.8097", await browser.Evaluate(Figures));
        Assert.NotEqual(slice, await browser.Evaluate(Slice));
        Assert.Equal(Attack, await browser.Evaluate("document.querySelector('h1').textContent"));
        Assert.Equal("2", await browser.Evaluate("document.scripts.length"));
        Assert.DoesNotContain(browser.Events, e => e.Name is "Runtime.exceptionThrown" or "Runtime.consoleAPICalled" or "Log.entryAdded" or "Page.javascriptDialogOpening");
        var requests = browser.Events.Where(e => e.Name == "Network.requestWillBeSent").Select(e => e.Data.GetProperty("request").GetProperty("url").GetString());
        Assert.Equal([new Uri(folder["result.html"]).AbsoluteUri], requests.Where(url => url != "data:,"));
    }

    [Fact]
    public void Plots_are_well_formed_and_hold_names_as_text()
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, Pdrci("report", Hostile(folder), "--svg", folder["set.svg"], "--states", "2,1", "--history-svg", folder["volume.svg"]).Exit);

        Assert.Superset(new HashSet<string> { Attack, @"v_{x}\u0001", "Ceiling", "Invariant set" }, Texts(folder["set.svg"]));
        Assert.Contains(Attack, Texts(folder["volume.svg"]));
        Assert.False(File.Exists(folder["result.html"]));
        Pdrci("report", folder["result.json"], "--svg", folder["set.svg"], "--states", "1,3").AssertRefused("does not name two");

        static HashSet<string> Texts(string path) => [.. XElement.Load(path).Descendants(Chart.Namespace + "text").Select(text => text.Value.Replace("\u2060", ""))];
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 6)]
    [InlineData(7, 6)]
    public void Any_number_of_states_gets_its_plots(int n, int plots)
    {
        using var folder = new ScratchFolder();
        string Diagonal(string entry) => $"\"[{string.Join(';', Enumerable.Range(0, n).Select(i => string.Join(' ', Enumerable.Range(0, n).Select(j => i == j ? entry : "0"))))}]\"";
        string Repeated(string entry) => $"[{string.Join(',', Enumerable.Repeat(entry, n))}]";
        var result = folder.Write("result.json", $$$"""
            {"formatVersion": 1, "P": [{{{Diagonal("1")}}}], "W": {{{Diagonal("1")}}}, "K": [{{{Repeated("0")}}}],
             "problem": {"A": {{{Diagonal("0.5")}}}, "B": {{{Repeated("1")}}}, "constraints": {"Hx": {{{Diagonal("0.5")}}} }} }
            """);

        Assert.Equal(0, Pdrci("report", result).Exit);
        Assert.Equal(plots, File.ReadAllText(folder["result.html"]).AsSpan().Count("aria-label=\"The invariant set in"));
    }

    [Theory]
    [InlineData("2.4373", "3")]
    [InlineData("[[2.4373, -0.6691], [-0.7327, 0.8379]]", "[[1, 1], [1, 1]]")]
    [InlineData("-0.2246", "1e200")]
    public void The_page_of_a_wrong_result_says_so_first(string right, string wrong)
    {
        using var folder = new ScratchFolder();

        Assert.Equal(1, Pdrci("report", folder.Write("result.json", File.ReadAllText(Printed).Replace(right, wrong))).Exit);
        Assert.Contains("verdict bad\"><b>Not verified.", File.ReadAllText(folder["result.html"]));
    }

    private static string Hostile(ScratchFolder folder) => folder.Write("result.json", File.ReadAllText(Printed)
        .Replace("double-integrator", Attack).Replace("stage 2", Attack).Replace("Gupta", Attack).Replace("The matrices", Attack)
        .Replace("\"description\"", $"\"stateNames\": [\"{Attack}\", \"v_{{x}}\\u0001\"], \"description\""));
}
