using System.CommandLine;
using PdRci.Conic;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Solvers;

/// <summary>A whole run of the tool, start-up included, against CSDP on the programs alone.</summary>
internal static class ColdProcess
{
    private const int Stage1Steps = 10, Stage2Steps = 60;

    public static Command Command()
    {
        var (data, repeats) = (Options.Data(), Options.Repeats());
        var tool = Options.Tool();
        var command = new Command("cold", "Times `pdrci synth --method paper` as one process, against CSDP on as many programs.") { data, tool, repeats };
        command.SetAction(given => Run(given.GetRequiredValue(tool), given.GetRequiredValue(data).FullName, given.GetValue(repeats)));
        return command;
    }

    private static void Run(FileInfo tool, string data, int repeats)
    {
        if (!tool.Exists)
        {
            throw new BenchmarkException($"There is no {tool.FullName}. Run `dotnet build src/PdRci.Cli -c Release`, or name the program with --tool.");
        }

        using var folder = new ScratchFolder();
        var (peers, plant) = (new Peers(folder, threads: 1), Repository.Sample("double-integrator.json"));
        var own = RecordingSolver.PaperPrograms(plant).Select((problem, step) => Export(problem, folder[$"{step}.dat-s"])).ToList();
        List<string> printed = [.. Enumerable.Repeat(Path.Combine(data, "sdp", "stage1.dat-s"), Stage1Steps), .. Enumerable.Repeat(Path.Combine(data, "sdp", "stage2.dat-s"), Stage2Steps)];

        var rounds = Enumerable.Range(0, repeats).Select(_ => (Tool: RunTool(tool, plant, folder), Printed: RunCsdp(peers, printed), Own: RunCsdp(peers, own))).ToList();
        var seconds = rounds.Select(round => round.Tool.Seconds).Median();
        var table = new Table("Run".PadRight(60), "Seconds", "pdrci ÷ this");
        void Add(string name, IEnumerable<double> times) => table.Add(name, Figure(times.Median()), Figure(seconds / times.Median()));
        Add($"pdrci, one cold process, {rounds.Max(round => round.Tool.PeakMegabytes):F0} MB at the peak", [seconds]);
        Add($"CSDP, {printed.Count} programs as the paper prints them, iterations only", rounds.Select(round => round.Printed.Iterating));
        Add("The same, whole processes", rounds.Select(round => round.Printed.Whole));
        Add($"CSDP, the {own.Count} programs of this run, iterations only", rounds.Select(round => round.Own.Iterating));
        Add("The same, whole processes", rounds.Select(round => round.Own.Whole));
    }

    private static string Export(ConicProblem problem, string file)
    {
        SdpaFile.Write(problem, file);
        return file;
    }

    private static ChildProcess RunTool(FileInfo tool, string plant, ScratchFolder folder)
    {
        var run = ChildProcess.Run(folder.Root, 1, tool.FullName, "synth", plant, "--method", "paper", "-o", folder["result.json"]);
        return run.ExitCode == 0 ? run : throw new BenchmarkException($"{tool.FullName} synth ended with exit code {run.ExitCode}. Run it by hand to see why.");
    }

    private static (double Iterating, double Whole) RunCsdp(Peers peers, List<string> files)
    {
        var runs = files.Select(peers.Csdp).ToList();
        return (runs.Sum(run => run.Solve.Seconds), runs.Sum(run => run.ProcessSeconds));
    }
}
