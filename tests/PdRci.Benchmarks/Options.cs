using System.CommandLine;
using PdRci.Testing;

namespace PdRci.Benchmarks;

/// <summary>Options that several benchmarks share.</summary>
internal static class Options
{
    public static Option<DirectoryInfo> Data() => new("--data")
    {
        Description = "The folder with the test sets.",
        DefaultValueFactory = _ => new DirectoryInfo(Path.Combine(Repository.Root, "..", "shared")),
    };

    public static Option<FileInfo> Tool() => new("--tool")
    {
        Description = "The built pdrci program.",
        DefaultValueFactory = _ => new FileInfo(Path.Combine(Repository.Root, "src", "PdRci.Cli", "bin", "Release", "net10.0", OperatingSystem.IsWindows() ? "pdrci.exe" : "pdrci")),
    };

    public static Option<int> Repeats() => Positive("--repeats", "The rounds of timing, of which the median counts.", 7);

    public static Option<int> Threads() => Positive("--threads", "The threads of every solver.", 1);

    public static Option<int> Positive(string name, string description, int usual)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var value) && value < 1)
            {
                result.AddError($"{name} must be 1 or more.");
            }
        });
        return option;
    }
}
