using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using PdRci.Testing;
using static PdRci.Benchmarks.Table;

namespace PdRci.Benchmarks.Models;

/// <summary>`pdrci synth` on every reference plant, as one cold process with no setting but the facets.</summary>
internal static partial class PlantBenchmark
{
    /// <summary>A reference with more facets than this is a grown set.</summary>
    private const int MostFacets = 100;

    public static Command Command()
    {
        var (data, tool) = (Options.Data(), Options.Tool());
        var command = new Command("plants", "Lists the volume, its share of the best known, the time and the memory for every plant.") { data, tool };
        command.SetAction(given => Run(given.GetRequiredValue(tool).FullName, Path.Combine(given.GetRequiredValue(data).FullName, "plants")));
        return command;
    }

    private static void Run(string tool, string plants)
    {
        var references = Reference().Matches(File.ReadAllText(Path.Combine(plants, "README.md"))).ToLookup(
            row => row.Groups["name"].Value,
            row => (Facets: int.Parse(row.Groups["facets"].Value, CultureInfo.InvariantCulture), Best: double.Parse(row.Groups["best"].Value, CultureInfo.InvariantCulture)));

        using var folder = new ScratchFolder();
        var table = new Table("Plant".PadRight(26), "States", "Vertices", "Flags".PadRight(11), "Facets", "Volume".PadRight(7), "÷ best known", "÷ ceiling", "Seconds", "Peak MB");
        foreach (var file in Directory.GetFiles(plants, "*.json").Order(StringComparer.Ordinal).Append(Repository.Sample("three-masses.json")))
        {
            var known = references[Path.GetFileNameWithoutExtension(file)].ToList();
            if (known.TrueForAll(reference => reference.Facets > MostFacets))
            {
                table.Add(Row(tool, folder, file, [], best: null));
            }

            foreach (var (facets, best) in known)
            {
                table.Add(Row(tool, folder, file, facets > MostFacets ? ["--grow"] : ["--facets", $"{facets}"], best));
            }
        }
    }

    private static string[] Row(string tool, ScratchFolder folder, string file, string[] flags, double? best)
    {
        var plant = Invariance.ProblemFile.Load(file);
        var run = ChildProcess.Run(folder.Root, 1, [tool, "synth", file, "--json", .. flags]);
        using var json = JsonDocument.Parse(string.Concat(run.Lines.Select(line => line.Text)));
        double? Number(string key) => json.RootElement.TryGetProperty(key, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDouble() : null;
        static string Share(double? share) => share is { } value ? $"{value:F3}" : "";

        var volume = Number("volume");
        return
        [
            plant.Name, $"{plant.StateCount}", $"{plant.VertexCount}", string.Join(' ', flags), $"{Number("facets")}", volume is null ? "none" : $"{volume:G5}",
            Share(volume / best), Share(volume / Number("ceiling")), Figure(run.Seconds), Figure(run.PeakMegabytes),
        ];
    }

    /// <summary>A row of the table of plants: name, sizes, facets, best known volume.</summary>
    [GeneratedRegex(@"^\| (?<name>[\w-]+) \| \d+, \d+ \| (?<facets>\d+) \| (?<best>[\d.]+)", RegexOptions.Multiline)]
    private static partial Regex Reference();
}
