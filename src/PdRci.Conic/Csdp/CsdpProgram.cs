using System.ComponentModel;
using System.Diagnostics;
using static System.FormattableString;

namespace PdRci.Conic.Csdp;

/// <summary>Finds and runs the csdp program.</summary>
internal static class CsdpProgram
{
    public const string ProblemFile = "problem.dat-s";
    public const string SolutionFile = "problem.sol";

    private const string HowToInstall = "Install CSDP (on Debian or Ubuntu: apt-get install coinor-csdp), or use the built-in solver.";

    /// <summary>The full path of a program that is given by a path, or by a name to look for on PATH.</summary>
    public static string? Find(string program)
    {
        var folders = Path.GetFileName(program) == program
            ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            : [""];
        return folders
            .Select(folder => Path.GetFullPath(Path.Combine(folder, program)))
            .SelectMany(path => OperatingSystem.IsWindows() ? [path + ".exe", path] : new[] { path })
            .FirstOrDefault(File.Exists);
    }

    public static string Require(string program) =>
        Find(program) ?? throw new SolverUnavailableException($"The program '{program}' was not found. {HowToInstall}");

    /// <summary>Solves the problem file in <paramref name="folder"/>. The exit code is null if time ran out.</summary>
    public static (int? ExitCode, int Iterations) Run(string path, string folder, SolverSettings settings, bool perturb, CancellationToken cancellationToken)
    {
        if (settings.TimeLimit == TimeSpan.Zero)
        {
            return (null, 0);
        }

        File.WriteAllText(Path.Combine(folder, "param.csdp"), Parameters(settings, perturb));
        using var process = Start(path, folder, settings.Threads);
        using var limit = Deadline.After(settings.TimeLimit, cancellationToken);
        var lines = 0;
        using (limit.Token.Register(() => process.Kill(entireProcessTree: true)))
        {
            process.BeginErrorReadLine();
            while (process.StandardOutput.ReadLine() is { } line)
            {
                lines += line.StartsWith("Iter:", StringComparison.Ordinal) ? 1 : 0;
            }

            process.WaitForExit();
        }

        cancellationToken.ThrowIfCancellationRequested();
        return (limit.Token.IsCancellationRequested ? null : process.ExitCode, Math.Max(0, lines - 1));
    }

    /// <summary>CSDP's errors have other denominators than ours, so it is asked for one more digit.</summary>
    private static string Parameters(SolverSettings settings, bool perturb)
    {
        var tolerance = settings.Tolerance / 10;
        return Invariant($"axtol={tolerance}\natytol={tolerance}\nobjtol={tolerance}\nmaxiter={settings.MaxIterations}\nperturbobj={(perturb ? 1 : 0)}\n");
    }

    private static Process Start(string path, string folder, int threads)
    {
        var start = new ProcessStartInfo(path, [ProblemFile, SolutionFile]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = Invariant($"{threads}");
        try
        {
            return Process.Start(start) ?? throw new Win32Exception();
        }
        catch (Win32Exception failure)
        {
            throw new SolverUnavailableException($"The program '{path}' could not be started. {HowToInstall}", failure);
        }
    }
}
