using System.Diagnostics;
using PdRci.Conic.Analysis;
using PdRci.Conic.Checking;
using PdRci.Conic.Csdp;
using PdRci.Conic.Extended;
using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>Borchers's CSDP, run as a separate program on temporary files.</summary>
/// <remarks>It gets the program in natural units, and its answers pass the same checks as the built-in solver's. Progress is not reported.</remarks>
/// <param name="program">The path of the program, or a name to look for on PATH.</param>
public sealed class CsdpSolver(string program = "csdp") : IConicSolver
{
    // CSDP calls our dual its primal.
    private const int ExitDualInfeasible = 1, ExitPrimalInfeasible = 2;
    private const int ExitIterationLimit = 4, LastOwnExit = 9;

    private readonly string _program = string.IsNullOrWhiteSpace(program)
        ? throw new ArgumentException("Give the path or the name of the csdp program.", nameof(program))
        : program;

    /// <summary>Whether <c>csdp</c> is on PATH.</summary>
    public static bool IsAvailable => CsdpProgram.Find("csdp") is not null;

    /// <inheritdoc/>
    /// <exception cref="SolverUnavailableException">The program is missing or cannot be started.</exception>
    /// <exception cref="NotSupportedException">The problem has an exponential cone.</exception>
    public ConicSolution Solve(ConicProblem problem, SolverSettings? settings = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        cancellationToken.ThrowIfCancellationRequested();
        problem.RefuseExponential("CSDP", "Use the built-in solver.");
        settings ??= SolverSettings.Default;
        var startTime = Stopwatch.GetTimestamp();
        var path = CsdpProgram.Require(_program);
        if (DualForm.Solve(problem, this, settings, startTime, cancellationToken) is { } cheaper)
        {
            return cheaper;
        }

        var referee = new Referee(problem, problem.NaturalUnits, settings, startTime, cancellationToken);
        if (referee.Units.Scale(problem) is not { } scaled)
        {
            return referee.None("The data lie beyond the range of a double.");
        }

        var input = new CsdpInput(scaled);
        var (best, hasAnswered) = Attempt(path, referee, input, settings, perturb: false, cancellationToken);
        if (!best.IsDecided && hasAnswered && referee.LimitReached is null)
        {
            // Loosening b costs digits on most programs, but rescues those without an interior, such as any with equalities.
            best = referee.Better(best, Attempt(path, referee, input, settings.Since(startTime), perturb: true, cancellationToken).Solution);
        }

        return hasAnswered ? SecondOpinion.On(best, referee, cancellationToken) : best;
    }

    private static string Reason(int? exitCode) => exitCode switch
    {
        null => "CSDP reached the time limit.",
        0 => "CSDP met its own tolerance, but not the one that was asked for.",
        ExitDualInfeasible => "CSDP took the problem for unbounded, but its ray could not be confirmed.",
        ExitPrimalInfeasible => "CSDP took the problem for infeasible, but its certificate could not be confirmed.",
        3 => "CSDP solved the problem with reduced accuracy.",
        ExitIterationLimit => "CSDP reached the iteration limit.",
        5 or 6 => "CSDP was stuck at the edge of feasibility.",
        7 => "CSDP stopped for lack of progress.",
        8 or 9 => "CSDP met a singular matrix or a number that is not finite.",
        _ => Invariant($"CSDP failed with exit code {exitCode}."),
    };

    /// <summary>Also says whether CSDP ran to an end of its own, which a limit or a crash is not.</summary>
    private static (ConicSolution Solution, bool HasAnswered) Attempt(
        string path, Referee referee, CsdpInput input, SolverSettings settings, bool perturb, CancellationToken cancellationToken)
    {
        var folder = Directory.CreateTempSubdirectory("pdrci-csdp-").FullName;
        try
        {
            SdpaFile.Write(input.Problem, Path.Combine(folder, CsdpProgram.ProblemFile));
            var (exitCode, iterations) = CsdpProgram.Run(path, folder, settings, perturb, cancellationToken);
            var answer = exitCode is null ? null : CsdpAnswer.Read(Path.Combine(folder, CsdpProgram.SolutionFile), input.Problem);
            referee.Iterations = iterations;
            var solution = answer is null ? null : Grade(referee, input, input.Restore(answer), exitCode);
            return (solution ?? referee.None(Reason(exitCode)), exitCode is <= LastOwnExit and not ExitIterationLimit);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static ConicSolution? Grade(Referee referee, CsdpInput input, PrimalDual scaled, int? exitCode)
    {
        var vectors = referee.Units.Restore(scaled);
        if (exitCode == ExitPrimalInfeasible)
        {
            return referee.Certificate(vectors.Z);
        }

        if (input.FreeFall is { } variable)
        {
            return referee.Ray([.. vectors.X.Select((_, i) => i == variable ? -Math.Sign(input.Original.Q[i]) : 0.0)]);
        }

        // With q = 0 the answer will have z = 0, so only the primal residual counts.
        var errors = Accuracy.Of(input.Original, scaled.X, scaled.S, scaled.Z);
        return exitCode == ExitDualInfeasible
            ? referee.Ray(vectors.X)
            : referee.Point(vectors, Reason(exitCode), referee.HasCost ? errors.Worst : errors.Primal);
    }
}
