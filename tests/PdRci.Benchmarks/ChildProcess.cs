using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace PdRci.Benchmarks;

/// <summary>A finished run of another program.</summary>
/// <param name="Lines">Its output, with the seconds from its start at which each line came.</param>
/// <param name="Seconds">Its whole time.</param>
/// <param name="PeakMegabytes">Its peak resident memory, or NaN without GNU time.</param>
/// <param name="ExitCode">Its exit code.</param>
internal sealed record ChildProcess(List<(double Seconds, string Text)> Lines, double Seconds, double PeakMegabytes, int ExitCode)
{
    private const string GnuTime = "/usr/bin/time";
    private const int NotFound = 127;

    public static ChildProcess Run(string folder, int threads, params string[] command)
    {
        var memoryFile = Path.Combine(folder, "peak-memory");
        var measuresMemory = OperatingSystem.IsLinux() && File.Exists(GnuTime);
        string[] line = measuresMemory ? [GnuTime, "--quiet", "--format=%M", $"--output={memoryFile}", .. command] : command;
        var start = new ProcessStartInfo(line[0], line[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // OpenBLAS should pick the best kernels for this processor, whatever the shell prefers.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        start.Environment["OPENBLAS_NUM_THREADS"] = start.Environment["OMP_NUM_THREADS"] = $"{threads}";

        var clock = Stopwatch.StartNew();
        using var process = Start(start) ?? throw Missing(command[0]);
        process.BeginErrorReadLine();
        List<(double, string)> lines = [];
        while (process.StandardOutput.ReadLine() is { } text)
        {
            lines.Add((clock.Elapsed.TotalSeconds, text));
        }

        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == NotFound
            ? throw Missing(command[0])
            : new(lines, seconds, measuresMemory ? double.Parse(File.ReadAllText(memoryFile), CultureInfo.InvariantCulture) / 1024 : double.NaN, process.ExitCode);
    }

    /// <summary>The rest of the first line that starts with a label.</summary>
    public string? After(string label) => Lines.Select(line => line.Text.Trim()).FirstOrDefault(text => text.StartsWith(label, StringComparison.Ordinal))?[label.Length..];

    private static BenchmarkException Missing(string program) =>
        new($"The program '{program}' was not found. On Debian the peers come with: apt-get install coinor-csdp sdpa libopenblas0-pthread time");

    private static Process? Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
