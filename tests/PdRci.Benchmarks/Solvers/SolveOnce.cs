using System.CommandLine;
using PdRci.Conic;
using PdRci.Testing;

namespace PdRci.Benchmarks.Solvers;

/// <summary>Solves one file in a process of its own, so that our peak memory is measured as the peers' is.</summary>
internal static class SolveOnce
{
    private const string Name = "solve-once";

    public static Command Command()
    {
        var file = new Argument<string>("file");
        var command = new Command(Name) { file };
        command.Hidden = true;
        command.SetAction(given => Console.WriteLine(new InteriorPointSolver().Solve(SdpaFile.Read(given.GetRequiredValue(file))).Status));
        return command;
    }

    public static double PeakMegabytes(ScratchFolder folder, string file) =>
        ChildProcess.Run(folder.Root, 1, "dotnet", typeof(SolveOnce).Assembly.Location, Name, file).PeakMegabytes;
}
