using OxyPlot;
using static PdRci.Cli.Page;

namespace PdRci.Cli;

/// <summary>The plot and the page of a sweep.</summary>
internal static class SweepPage
{
    /// <summary>Where there is no set, the volume is drawn as 0.</summary>
    public static string Svg(SweepTable table)
    {
        var chart = new Chart("range of the parameter (1 is the plant as stated)", "volume") { Y = { Minimum = 0 } };
        var rows = table.Rows.OrderBy(row => row.Scale).ToList();
        chart.Line("Verified set", rows.Select(row => new DataPoint(row.Scale, row.Result?.Volume ?? 0)), Chart.Blue, thickness: 2.2, marker: 3.5);
        foreach (var (i, kind) in table.Kinds.Index())
        {
            var points = rows.Select(row => double.IsFinite(row.Baselines[i].Volume) ? new DataPoint(row.Scale, row.Baselines[i].Volume) : DataPoint.Undefined);
            var bound = rows.Any(row => row.Baselines[i].Status == Invariance.BaselineStatus.NotConverged) ? " (upper bound)" : "";
            chart.Line(kind.Title() + bound, points, Chart.Colour(i + 1), style: LineStyle.Dash, marker: 2.5);
        }

        return chart.Render("sweep", "The volume against the range of the parameter", 900, 440) + "\n";
    }

    public static string Html(SweepTable table) => Page.Html($"{table.Plant.Name}: sweep", $"""
        <header>
        <h1>{Text(table.Plant.Name)}</h1>
        <div class="about"><p>{ResultSummary.Sizes(table.Plant)}</p>{Paragraphs(table.Plant.Description)}</div>
        </header>
        <section>
        <h2>Volume against the range of the parameter</h2>
        {Figure(Svg(table), "sweep")}
        <table>{string.Concat(table.Cells().Select((row, i) => $"<tr>{string.Concat(row.Select(cell => i == 0 ? $"<th>{Text(cell)}</th>" : $"<td>{Text(cell)}</td>"))}</tr>"))}</table>
        <ul class="notes">{string.Concat(table.Notes().Select(note => $"<li>{Text(note)}</li>"))}</ul>
        </section>
        """);
}
