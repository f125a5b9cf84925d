using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using PdRci.Invariance;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>`pdrci synth` on public plants as their authors state them, against the volumes that separate prototypes reached.</summary>
internal static partial class StatedBenchmark
{
    public static Command Command()
    {
        var (data, tool) = (Options.Data(), Options.Tool());
        var only = new Argument<string[]>("plants") { Description = "The plants to run; all if there are none." };
        var command = new Command("stated", "Lists the volume, its share of the reference, the time and the memory for every stated plant.") { data, tool, only };
        command.SetAction(given => Run(given.GetRequiredValue(tool).FullName, Path.Combine(given.GetRequiredValue(data).FullName, "stated"), given.GetValue(only) ?? []));
        return command;
    }

    private static void Run(string tool, string plants, string[] only)
    {
        using var folder = new ScratchFolder();
        var rows = Reference().Matches(File.ReadAllText(Path.Combine(plants, "README.md"))).Where(row => only.Length == 0 || only.Contains(row.Groups["name"].Value)).ToList();
        var table = new Table("Plant", "States", "Vertices", "Flags".PadRight(10), "Set".PadRight(12), "Volume".PadRight(10), "÷ reference", "Seconds", "Peak MB");
        foreach (var (index, row) in rows.Index())
        {
            // A plant's second row is that of its LQR gain.
            var name = row.Groups["name"].Value;
            string[] flags = rows.Take(index).Any(earlier => earlier.Groups["name"].Value == name) ? ["--gain", "lqr"] : [];
            var run = ChildProcess.Run(folder.Root, 1, [tool, "synth", Path.Combine(plants, $"{name}.json"), "-o", folder[$"{index}.json"], .. flags]);
            var result = ResultFile.Load(folder[$"{index}.json"]);
            table.Add(
                name, $"{result.Plant.StateCount}", $"{result.Plant.VertexCount}", string.Join(' ', flags), result.SafeSet is EllipsoidSet ? "ellipsoid" : $"{result.Facets} facets",
                $"{result.Volume:G4}", $"{result.Volume / double.Parse(row.Groups["volume"].Value, CultureInfo.InvariantCulture):F3}", Figure(run.Seconds), Figure(run.PeakMegabytes));
        }
    }

    /// <summary>A row of either table of volumes: of the best gain, or of the LQR gain.</summary>
    [GeneratedRegex(@"^\| (?<name>[\w-]+) \| (\d+, \d+ \|[^|]*|[\d +]+ )\| (?<volume>[\d.e]+)", RegexOptions.Multiline)]
    private static partial Regex Reference();
}
