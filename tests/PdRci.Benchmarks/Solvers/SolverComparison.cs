using System.CommandLine;
using PdRci.Conic;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Solvers;

/// <summary>Our solver, CSDP and SDPA on the same files, taking turns so that a busy spell slows all three.</summary>
internal sealed class SolverComparison(ScratchFolder folder, int threads, int repeats)
{
    private const int ProgramsPerPlant = 5;
    private static readonly string[] Plants = ["double-integrator", "van-der-pol", "unstable-four-vertex"];

    private readonly Peers _peers = new(folder, threads);

    public static Command Command()
    {
        var (data, threads, repeats) = (Options.Data(), Options.Threads(), Options.Repeats());
        var command = new Command("solvers", "Times us, CSDP and SDPA on the programs of synthesis and on SDPLIB.") { data, threads, repeats };
        command.SetAction(given =>
        {
            using var folder = new ScratchFolder();
            var comparison = new SolverComparison(folder, given.GetValue(threads), given.GetValue(repeats));
            var root = given.GetRequiredValue(data).FullName;
            comparison.Compare("Synthesis", [.. FilesIn(root, "sdp"), .. Plants.SelectMany(plant => Export(root, plant, folder))]);
            comparison.Compare("SDPLIB", FilesIn(root, "sdplib"));
        });
        return command;
    }

    private static List<string> FilesIn(string root, string set) => Directory.Exists(Path.Combine(root, set))
        ? [.. Directory.GetFiles(Path.Combine(root, set), "*.dat-s").Order(StringComparer.Ordinal)]
        : throw new BenchmarkException($"There is no folder '{set}' in {root}. Name the folder of test sets with --data.");

    /// <summary>Programs at equal intervals through a run.</summary>
    private static IEnumerable<string> Export(string root, string plant, ScratchFolder folder)
    {
        var programs = RecordingSolver.PaperPrograms(Path.Combine(root, "plants", plant + ".json"));
        foreach (var index in Enumerable.Range(0, ProgramsPerPlant).Select(i => (2 * i + 1) * programs.Count / (2 * ProgramsPerPlant)))
        {
            var file = folder.File($"{plant} {index + 1}.dat-s");
            SdpaFile.Write(programs[index], file);
            yield return file;
        }
    }

    private void Compare(string title, List<string> files)
    {
        var table = new Table(title, "ms", "CSDP ms", "SDPA ms", "Faster peer ÷ us", "Iterations  ", "Error                ", "Peak MB     ");
        var rows = new List<Measurement[]>();
        foreach (var file in files)
        {
            var row = Measure(file);
            rows.Add(row);
            string Each(Func<Measurement, string> text) => string.Join(" / ", row.Select(text));
            table.Add([
                Path.GetFileNameWithoutExtension(file),
                .. row.Select(solver => Figure(1000 * solver.Seconds)),
                Figure(Lead(row)),
                Each(solver => $"{solver.Iterations}"),
                Each(solver => double.IsNaN(solver.Error) ? "–" : $"{solver.Error:0e0}"),
                Each(solver => $"{solver.PeakMegabytes:F0}")]);
        }

        var means = Enumerable.Range(0, 3).Select(solver => rows.Select(row => row[solver].Seconds).GeometricMean()).ToList();
        table.Add(["Geometric mean", .. means.Select(seconds => Figure(1000 * seconds)), Figure(rows.Select(Lead).GeometricMean()), "", "", ""]);
        Console.WriteLine($"\n{title}: CSDP takes {Figure(means[1] / means[0])} times as long as we do, and SDPA {Figure(means[2] / means[0])} times. Triples are us / CSDP / SDPA.");
    }

    private static double Lead(Measurement[] row) => Math.Min(row[1].Seconds, row[2].Seconds) / row[0].Seconds;

    /// <summary>Each of our solves is by a new solver, so its time includes the analysis.</summary>
    private Measurement[] Measure(string file)
    {
        var (problem, settings) = (SdpaFile.Read(file), new SolverSettings { Threads = threads });
        var solution = new InteriorPointSolver().Solve(problem, settings);
        var ours = new Measurement(0, solution.Iterations, Math.Max(solution.Gap, Math.Max(solution.PrimalResidual, solution.DualResidual)), SolveOnce.PeakMegabytes(folder, file));
        var rounds = Enumerable.Range(0, repeats)
            .Select(_ => new[] { ours with { Seconds = Timing.Typical(() => new InteriorPointSolver().Solve(problem, settings)) }, _peers.Csdp(file).Solve, _peers.Sdpa(file) })
            .ToList();
        return [.. Enumerable.Range(0, 3).Select(solver => Measurement.Median(rounds.Select(round => round[solver])))];
    }
}
