using System.CommandLine;
using PdRci.Conic;
using PdRci.Testing;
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
        var sets = new Option<string[]>("--sets") { Description = "Which programs.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => ["synthesis", "sdplib"] }
            .AcceptOnlyFromAmong("synthesis", "sdplib", "sdplib-large");
        var only = new Option<string>("--only") { Description = "Only the files with this in their names.", DefaultValueFactory = _ => "" };
        var command = new Command("solvers", "Times us, CSDP and SDPA on the programs of synthesis and on SDPLIB.") { data, sets, only, threads, repeats };
        command.SetAction(given =>
        {
            using var folder = new ScratchFolder();
            var comparison = new SolverComparison(folder, given.GetValue(threads), given.GetValue(repeats));
            var root = given.GetRequiredValue(data).FullName;
            Console.WriteLine("First: a new solver. Again: one that knows the pattern. Lead: the faster peer's time ÷ ours. Triples: us / CSDP / SDPA.");
            foreach (var set in given.GetRequiredValue(sets))
            {
                var files = set == "synthesis" ? [.. FilesIn(root, "sdp"), .. Plants.SelectMany(plant => Export(root, plant, folder))] : FilesIn(root, set);
                comparison.Compare(set, files.FindAll(file => Path.GetFileName(file).Contains(given.GetRequiredValue(only), StringComparison.Ordinal)));
            }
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
            var file = folder[$"{plant} {index + 1}.dat-s"];
            SdpaFile.Write(programs[index], file);
            yield return file;
        }
    }

    private void Compare(string title, List<string> files)
    {
        if (files.Count == 0)
        {
            throw new BenchmarkException($"No file of {title} has that in its name. Change --only.");
        }

        var table = new Table(title, "First ms", "Again ms", "CSDP ms", "SDPA ms", "Lead first", "Lead again", "Iterations  ", "Error             ", "Peak MB     ");
        var rows = new List<double[]>();
        foreach (var file in files)
        {
            var (first, again, csdp, sdpa) = Measure(file);
            var faster = Math.Min(csdp.Seconds, sdpa.Seconds);
            rows.Add([1000 * first.Seconds, 1000 * again, 1000 * csdp.Seconds, 1000 * sdpa.Seconds, faster / first.Seconds, faster / again]);
            string Each(Func<Measurement, string> text) => $"{text(first)} / {text(csdp)} / {text(sdpa)}";
            table.Add([
                Path.GetFileNameWithoutExtension(file),
                .. rows[^1].Select(Figure),
                Each(solver => $"{solver.Iterations}"),
                Each(solver => double.IsNaN(solver.Error) ? "–" : $"{solver.Error:0e0}"),
                Each(solver => $"{solver.PeakMegabytes:F0}")]);
        }

        void AddMean(string name, List<double[]> some) =>
            table.Add([name, .. some[0].Select((_, column) => Figure(some.Select(row => row[column]).GeometricMean())), "", "", ""]);
        AddMean("Geometric mean", rows);

        // These are tiny, and slow only because no solver can meet the tolerance on them.
        var others = rows.Where((_, index) => !Path.GetFileName(files[index]).StartsWith("hinf", StringComparison.Ordinal)).ToList();
        if (others.Count > 0 && others.Count < rows.Count)
        {
            AddMean("Without hinf", others);
        }
    }

    private (Measurement First, double Again, Measurement Csdp, Measurement Sdpa) Measure(string file)
    {
        var (problem, settings, solver) = (SdpaFile.Read(file), new SolverSettings { Threads = threads }, new InteriorPointSolver());
        var solution = solver.Solve(problem, settings);
        var error = Math.Max(solution.Gap, Math.Max(solution.PrimalResidual, solution.DualResidual));

        // A problem remembers its natural units, and a new one would have to find them.
        ConicProblem Unseen() => new(problem.Q, problem.A, problem.B, problem.Cones);
        var rounds = Enumerable.Range(0, repeats).Select(_ => (
            First: Timing.Typical(() => new InteriorPointSolver().Solve(Unseen(), settings)),
            Again: Timing.Typical(() => solver.Solve(Unseen(), settings)),
            Csdp: _peers.Csdp(file).Solve,
            Sdpa: _peers.Sdpa(file))).ToList();
        return (
            new(rounds.Select(round => round.First).Median(), solution.Iterations, error, SolveOnce.PeakMegabytes(folder, file)),
            rounds.Select(round => round.Again).Median(),
            Measurement.Median(rounds.Select(round => round.Csdp)),
            Measurement.Median(rounds.Select(round => round.Sdpa)));
    }
}
