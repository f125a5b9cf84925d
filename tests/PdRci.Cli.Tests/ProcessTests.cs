using System.Diagnostics;
using System.Text;
using PdRci.Invariance;

namespace PdRci.Cli.Tests;

/// <summary>What only a real process shows: signals, pipes and the locale.</summary>
public class ProcessTests
{
    [UnixFact]
    public async Task A_signal_keeps_the_best_set_and_piped_output_is_plain()
    {
        using var folder = new ScratchFolder();
        using var process = Start("synth", DoubleIntegrator, "--starts", "10000", "--facets", "40", "-o", folder["result.json"]);
        var progress = new StringBuilder();
        while (!progress.ToString().Contains("verified volume", StringComparison.Ordinal) && await process.StandardError.ReadLineAsync() is { } line)
        {
            progress.AppendLine(line);
        }

        // SIGTERM is handled as Ctrl-C is, and unlike SIGINT it is not ignored by the children of a background job.
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        var (output, rest) = (await process.StandardOutput.ReadToEndAsync(), await process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();

        Assert.Equal(0, process.ExitCode);
        Assert.Contains("best verified set so far", output);
        Assert.True(ResultFile.Load(folder["result.json"]).Verification.IsVerified);
        Assert.DoesNotContain(output + progress + rest, letter => char.IsControl(letter) && letter != '\n');
    }

    [Fact]
    public async Task A_German_locale_changes_nothing()
    {
        using var process = Start("verify", Printed);

        Assert.Equal(Pdrci("verify", Printed).Out, await process.StandardOutput.ReadToEndAsync());
    }

    private static Process Start(params string[] args) => Process.Start(new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. args])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        StandardOutputEncoding = Encoding.UTF8,
        Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1", ["TERM"] = "xterm-256color" },
    })!;

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no kill." : null;
    }
}
