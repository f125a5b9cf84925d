using System.Diagnostics;
using PdRci.Conic.Csdp;
using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>Borchers's CSDP, run as a separate program on temporary files.</summary>
/// <remarks>A point's status comes from its residuals in the problem's own units, as for the built-in solver. Progress is not reported.</remarks>
/// <param name="program">The path of the program, or a name to look for on PATH.</param>
public sealed class CsdpSolver(string program = "csdp") : IConicSolver
{
    // CSDP calls our dual its primal.
    private const int ExitDualInfeasible = 1, ExitPrimalInfeasible = 2;

    private readonly string _program = string.IsNullOrWhiteSpace(program)
        ? throw new ArgumentException("Give the path or the name of the csdp program.", nameof(program))
        : program;

    /// <summary>Whether <c>csdp</c> is on PATH.</summary>
    public static bool IsAvailable => CsdpProgram.Find("csdp") is not null;

    /// <inheritdoc/>
    /// <exception cref="SolverUnavailableException">The program is missing or cannot be started.</exception>
    public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        cancellationToken.ThrowIfCancellationRequested();
        settings ??= SolverSettings.Default;
        var startTime = Stopwatch.GetTimestamp();
        var input = new CsdpInput(problem);
        var exact = Attempt(input, settings, perturb: false, cancellationToken);
        var timeLeft = settings.TimeLimit - Stopwatch.GetElapsedTime(startTime);
        if (exact.Status is not (SolveStatus.AlmostSolved or SolveStatus.Stopped) || timeLeft <= TimeSpan.Zero)
        {
            return exact;
        }

        // Loosening b costs digits on most programs, but rescues those without an interior, such as any with equalities.
        var loosened = Attempt(input, settings with { TimeLimit = timeLeft }, perturb: true, cancellationToken);
        return Error(loosened) < Error(exact) ? loosened : exact;
    }

    private static double Error(ConicSolution solution) => new Accuracy(solution.PrimalResidual, solution.DualResidual, solution.Gap).Worst;

    private static string Reason(int? exitCode) => exitCode switch
    {
        null => "CSDP reached the time limit.",
        0 => "CSDP met its own tolerance, but not the one that was asked for.",
        3 => "CSDP solved the problem with reduced accuracy.",
        4 => "CSDP reached the iteration limit.",
        5 or 6 => "CSDP was stuck at the edge of feasibility.",
        7 => "CSDP stopped for lack of progress.",
        8 or 9 => "CSDP met a singular matrix or a number that is not finite.",
        _ => Invariant($"CSDP failed with exit code {exitCode}."),
    };

    private ConicSolution Attempt(CsdpInput input, SolverSettings settings, bool perturb, CancellationToken cancellationToken)
    {
        var path = CsdpProgram.Require(_program);
        var folder = Directory.CreateTempSubdirectory("pdrci-csdp-").FullName;
        try
        {
            SdpaFile.Write(input.Problem, Path.Combine(folder, CsdpProgram.ProblemFile));
            var (exitCode, iterations) = CsdpProgram.Run(path, folder, settings, perturb, cancellationToken);
            var answer = exitCode is null ? null : CsdpAnswer.Read(Path.Combine(folder, CsdpProgram.SolutionFile), input.Problem);
            var solutions = new Solutions(input.Original, iterations);
            if (answer is null)
            {
                return solutions.None(Reason(exitCode));
            }

            var (x, s, z) = input.Restore(answer);
            return exitCode == ExitPrimalInfeasible ? solutions.Certificate(z)
                : input.FreeFall is { } variable ? solutions.Ray([.. x.Select((_, i) => i == variable ? 1.0 : 0)], new double[s.Length])
                : exitCode == ExitDualInfeasible ? solutions.Ray(x, s)
                : solutions.Point(x, s, z, settings.Tolerance, Reason(exitCode));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
