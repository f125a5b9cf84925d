using OxyPlot;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The volume at each step of a synthesis, in one colour for each stage.</summary>
internal static class HistoryPlot
{
    public static string Svg(IReadOnlyList<SynthesisStep> history)
    {
        var chart = new Chart("step", "volume") { X = { MinimumMajorStep = 1 }, Y = { Minimum = 0 } };
        var steps = history.Select((step, i) => (step.Stage, step.Verified, Point: new DataPoint(i + 1, step.Volume ?? double.NaN))).Where(step => step.Point.Y < 1e100).ToList();
        foreach (var (i, stage) in steps.Where(step => step.Verified).GroupBy(step => step.Stage).Index())
        {
            // A stage that is run again is not joined to its earlier run.
            var points = steps.Where(step => step.Verified).Select(step => step.Stage == stage.Key ? step.Point : DataPoint.Undefined);
            chart.Line(stage.Key, points, Chart.Colour(i), marker: 2.5);
        }

        if (steps.Any(step => !step.Verified))
        {
            chart.Line("not verified", steps.Where(step => !step.Verified).Select(step => step.Point), OxyColors.DarkGray, style: LineStyle.None, marker: 2);
        }

        return chart.Render("history", "The volume at each step", 900, 340) + "\n";
    }
}
