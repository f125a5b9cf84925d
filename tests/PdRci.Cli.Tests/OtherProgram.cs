using System.ComponentModel;
using System.Diagnostics;

namespace PdRci.Cli.Tests;

/// <summary>A theory that is skipped unless a command line succeeds on this machine.</summary>
internal sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(params string[] command) => Skip = OtherProgram.Run(command).Exit == 0 ? null : $"'{string.Join(' ', command)}' does not work here.";
}

internal static class OtherProgram
{
    public static Outcome Run(params string[] command)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
        catch (Win32Exception missing)
        {
            return new(127, "", missing.Message);
        }
    }
}
