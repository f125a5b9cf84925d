namespace PdRci.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("synth")]
    [InlineData("sweep")]
    [InlineData("lmis")]
    [InlineData("verify")]
    [InlineData("maximal")]
    [InlineData("simulate")]
    [InlineData("report")]
    [InlineData("sdp")]
    public void Each_help_has_an_example_and_only_flags_that_the_manual_names(string command)
    {
        var help = Pdrci(command, "--help");
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "command-line.md"));

        Assert.Equal(0, help.Exit);
        Assert.Contains($"Example:\n  pdrci {command} ", help.Out.ReplaceLineEndings("\n"));
        Assert.All(help.Out.Split().Where(word => word.StartsWith("--", StringComparison.Ordinal)), flag => Assert.Contains(flag, manual));
    }

    [Theory]
    [InlineData("Did you mean \"verify\"?", "verfy", "x")]
    [InlineData("verify needs a RESULT file", "verify")]
    [InlineData("Did you mean \"--json\"?", "verify", "--jsn")]
    [InlineData("Did you mean \"--steps\"?", "maximal", "--stesp", "3", "x")]
    [InlineData("Give a whole number from 1", "maximal", "x", "--steps", "1.5")]
    [InlineData("with a point for decimals", "maximal", "x", "--range", "1,5")]
    [InlineData("one of ceiling, robust, independent, lqr", "maximal", "x", "--kind", "1")]
    [InlineData("missing.json: There is no such file", "maximal", "missing.json")]
    [InlineData("missing.dat-s: There is no such file", "sdp", "missing.dat-s")]
    public void A_bad_command_line_gets_one_message(string cause, params string[] args) => Pdrci(args).AssertRefused(cause);

    [Fact]
    public void A_file_of_the_other_kind_is_recognised()
    {
        Pdrci("verify", DoubleIntegrator).AssertRefused("This is a problem file");
        Pdrci("maximal", Printed).AssertRefused("This is a result file");
    }

    [Fact]
    public void An_output_never_replaces_the_input()
    {
        using var folder = new ScratchFolder();
        var result = folder.Write("result.html", File.ReadAllText(Printed));

        Pdrci("report", result).AssertRefused("would be overwritten");
        Pdrci("simulate", result, "--csv", Path.Combine(folder.Root, ".", "result.html")).AssertRefused("would be overwritten");
        Assert.Equal(File.ReadAllText(Printed), File.ReadAllText(result));
    }

    [Theory]
    [InlineData(1, "1")]
    [InlineData(0.99999984, "0.99999984")]
    [InlineData(1.00000016, "1.0000002")]
    [InlineData(1 - 2e-12, "1 - 2e-12")]
    public void A_ratio_is_never_rounded_to_1(double ratio, string shown) => Assert.Equal(shown, Show.Ratio(ratio));

    [Fact]
    public void Control_codes_in_a_name_are_spelt_out()
    {
        using var folder = new ScratchFolder();
        var result = folder.Write("result.json", File.ReadAllText(Printed).Replace("\"double-integrator\"", "\"[red]\\u001b[2J\\nVerified\""));

        Assert.Contains(@"[red]\u001B[2J\u000AVerified", Pdrci("verify", result).Out);
    }
}
