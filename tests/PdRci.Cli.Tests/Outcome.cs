using System.Text.Json;

namespace PdRci.Cli.Tests;

/// <summary>What a run of the tool gave.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    public static string DoubleIntegrator { get; } = Repository.Sample("double-integrator.json");

    public static string VanDerPol { get; } = Repository.Sample("van-der-pol.json");

    /// <summary>A result file that holds the paper's printed matrices for the double integrator.</summary>
    public static string Printed { get; } = Path.Combine(Repository.Root, "tests", "Shared", "Fixtures", "format-1.json");

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public static Outcome Pdrci(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new(Tool.Run(args, new(output, error)), output.ToString(), error.ToString());
    }

    public double Number(string key) => Json.GetProperty(key).GetDouble();

    public string? Text(string key) => Json.GetProperty(key).GetString();

    /// <summary>Exit code 2, nothing on standard output, and one line on standard error.</summary>
    public void AssertRefused(string cause)
    {
        Assert.Equal((2, ""), (Exit, Out));
        Assert.Contains(cause, Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }
}
