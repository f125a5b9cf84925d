using System.CommandLine;
using System.Diagnostics;
using System.Runtime;
using PdRci.Conic;
using PdRci.Invariance;

namespace PdRci.Cli;

internal sealed class SdpCommand : ToolCommand
{
    private readonly Option<IConicSolver?> solver;
    private readonly Option<double?> tolerance;
    private readonly Option<int?> iterations;
    private readonly Option<double?> timeLimit;
    private readonly Option<int?> threads;

    public SdpCommand()
        : base("sdp", "Solve a semidefinite program in the SDPA sparse format", "DAT-S", "pdrci sdp step.dat-s --json")
    {
        solver = With(Flags.Solver());
        tolerance = With(Flags.Number("--tolerance", "The bound on the relative residuals and gap [default: 1e-8]", 1e-16, 0.5));
        iterations = With(Flags.Whole("--max-iterations", "The most iterations [default: 200]", 0, 1_000_000));
        timeLimit = With(Flags.TimeLimit("Stop after this time"));
        threads = With(Flags.Whole("--threads", "The most threads [default: all cores]", 1, 1024));
    }

    protected override ExitCode Run(string path, ParseResult parsed, Terminal terminal)
    {
        var (problem, defaults) = (Read(path), new SolverSettings());
        var settings = new SolverSettings
        {
            Tolerance = parsed.GetValue(tolerance) ?? defaults.Tolerance,
            MaxIterations = parsed.GetValue(iterations) ?? defaults.MaxIterations,
            TimeLimit = Flags.Seconds(parsed.GetValue(timeLimit)),
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
        };
        var (solution, seconds, compiling) = LongTask.Run(terminal, "Solving", (report, token) =>
        {
            var progress = new Callback<SolverIteration>(at => report($"Iteration {at.Iteration}: objective {Show.Number(at.Objective)}, gap {at.Gap:0.0e0}"));
            var (clock, compiled) = (Stopwatch.StartNew(), JitInfo.GetCompilationTime(currentThread: true));
            var found = (parsed.GetValue(solver) ?? new InteriorPointSolver()).Solve(problem, settings with { Progress = terminal.IsInteractive ? progress : null }, token);

            // The runtime compiles each kernel at its first use, which takes longer than solving a small program.
            compiled = JitInfo.GetCompilationTime(currentThread: true) - compiled;
            return (found, Math.Max(0, (clock.Elapsed - compiled).TotalSeconds), compiled.TotalSeconds);
        });

        if (parsed.GetValue(Json))
        {
            PrintJson(terminal, solution, seconds, compiling);
        }
        else
        {
            terminal.Print($"{RunRecord.Word(solution.Status)}: {solution.Message}");
            terminal.PrintTable(
            [
                ["Objective", double.IsFinite(solution.Objective) ? $"{solution.Objective:g10}" : Show.Number(solution.Objective)],
                ["Residuals", $"primal {solution.PrimalResidual:0.0e0}, dual {solution.DualResidual:0.0e0}, gap {solution.Gap:0.0e0}"],
                ["Iterations", $"{solution.Iterations}"],
                ["Seconds", $"{seconds:0.000}, and {compiling:0.000} to compile the solver"],
            ]);
        }

        return solution.Status is SolveStatus.Solved or SolveStatus.AlmostSolved ? ExitCode.Done : ExitCode.Negative;
    }

    private static ConicProblem Read(string path)
    {
        using var stream = InputFile.Open(path);
        try
        {
            return SdpaFile.ReadStream(stream);
        }
        catch (Exception error) when (error is SdpaFormatException or IOException)
        {
            throw new InvalidInputException($"{path}: {error.Message}", error);
        }
    }

    private static void PrintJson(Terminal terminal, ConicSolution solution, double seconds, double compiling) => terminal.PrintJson(writer =>
    {
        writer.WriteString("status", RunRecord.Word(solution.Status));
        writer.WriteFinite("objective", solution.Objective);
        writer.WriteFinite("seconds", seconds);
        writer.WriteFinite("compileSeconds", compiling);
        writer.WriteNumber("iterations", solution.Iterations);
        writer.WriteFinite("primalResidual", solution.PrimalResidual);
        writer.WriteFinite("dualResidual", solution.DualResidual);
        writer.WriteFinite("gap", solution.Gap);
        writer.WriteString("message", solution.Message);
        writer.WriteVector("x", solution.X);
    });
}
