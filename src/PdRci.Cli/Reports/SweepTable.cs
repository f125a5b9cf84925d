using System.Text.Json;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The outcome at each scale of a sweep, with one baseline of each kind beside it.</summary>
internal sealed record SweepTable(Plant Plant, IReadOnlyList<BaselineKind> Kinds, IReadOnlyList<SweepTable.Row> Rows)
{
    /// <summary>For people. A baseline that has not converged is an upper bound, and is marked so.</summary>
    public IEnumerable<string[]> Cells() =>
    [
        ["Scale", "Volume", "Facets", .. Kinds.Select(kind => $"{kind}")],
        .. Rows.Select(row => (string[])
        [
            Show.Number(row.Scale),
            row.Result is { } result ? Show.Number(result.Volume) : row.Outcome is NoSetExists ? "none exists" : "none found",
            $"{row.Result?.Facets}",
            .. row.Baselines.Select(set => set.Status switch
            {
                BaselineStatus.Converged => Show.Number(set.Volume),
                BaselineStatus.NotConverged => $"≤ {Show.Number(set.Volume)}",
                _ => "empty",
            }),
        ]),
    ];

    public IEnumerable<string> Notes() =>
        from row in Rows
        from note in row.Result is { } result ? ResultSummary.Remarks(result) : []
        group Show.Number(row.Scale) by note into scales
        select scales.Count() == Rows.Count(row => row.Result is not null) ? scales.Key : $"At scale {string.Join(", ", scales)}: {scales.Key}";

    public string ToCsv() => Csv.Of(
    [
        ["scale", "status", "volume", "facets", .. Kinds.Select(RunRecord.Word).SelectMany(kind => new[] { $"{kind}-status", $"{kind}-volume" })],
        .. Rows.Select(row => (string[])
        [
            Csv.Number(row.Scale), SynthCommand.Status(row.Outcome), Csv.Number(row.Result?.Volume), Csv.Number(row.Result?.Facets),
            .. row.Baselines.SelectMany(set => new[] { RunRecord.Word(set.Status), Csv.Number(set.Volume) }),
        ]),
    ]);

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteStartArray("points");
        foreach (var row in Rows)
        {
            writer.WriteStartObject();
            writer.WriteFinite("scale", row.Scale);
            writer.WriteString("status", SynthCommand.Status(row.Outcome));
            writer.WriteFinite("volume", row.Result?.Volume);
            writer.WriteFinite("facets", row.Result?.Facets);
            foreach (var (kind, set) in Kinds.Zip(row.Baselines))
            {
                writer.WriteStartObject(RunRecord.Word(kind));
                writer.WriteString("status", RunRecord.Word(set.Status));
                writer.WriteFinite("volume", set.Volume);
                writer.WriteEndObject();
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteTexts("notes", Notes());
    }

    internal sealed record Row(double Scale, SynthesisOutcome Outcome, IReadOnlyList<Baseline> Baselines)
    {
        public SynthesisResult? Result => Outcome as SynthesisResult;
    }
}
