using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using PdRci.Cli;
using PdRci.Geometry;
using PdRci.Invariance;

namespace PdRci.Samples.Paper;

/// <summary>The paper's figures, under its numbers, as SVG files.</summary>
internal sealed class Figures(string folder)
{
    public void Slices(ScheduledSet set)
    {
        var chart = new Chart("x1", "x2");
        for (var tenths = 0; tenths <= 10; tenths++)
        {
            var xi = tenths / 10.0;
            chart.Polygon(tenths % 5 == 0 ? $"Slice at ξ₁ = {xi}" : null, Points(set.Slice([xi, 1 - xi]).Vertices), OxyColor.Interpolate(Chart.Orange, Chart.Sky, xi), fill: 0, thickness: 1);
        }

        chart.Polygon("Intersection", Points(set.Intersection.Vertices), Chart.Blue, fill: 44, thickness: 2);
        Save(chart, "figure-1", "The slices of the double integrator's set");
    }

    public void Steps(IReadOnlyList<SynthesisStep> history)
    {
        var chart = new Chart("step", "area");
        foreach (var (i, stage) in history.Index().Where(step => step.Item.Verified).GroupBy(step => step.Item.Stage).Index())
        {
            chart.Line(stage.Key, stage.Select(step => new DataPoint(step.Index + 1, step.Item.Volume!.Value)), Chart.Colour(i), marker: 2.5);
        }

        Save(chart, "figure-2a", "The area at each step");
    }

    public void Ranges(double[] theta, double[] ours, double[] independent)
    {
        var chart = new Chart("largest |θ|", "area");
        chart.Line("Automatic method, 8 facets", theta.Zip(ours, (x, y) => new DataPoint(x, y)), Chart.Blue, marker: 3);
        chart.Line("Maximal set, A and B independent", theta.Zip(independent, (x, y) => new DataPoint(x, y)), Chart.Green, style: LineStyle.Dash, marker: 3);
        Save(chart, "figure-2b", "The area against the range of the parameter");
    }

    public void Sets(string name, double limit, (string Title, Polytope Set)[] sets, IEnumerable<IEnumerable<Vector<double>>> runs)
    {
        var chart = new Chart("x1", "x2");
        chart.Polygon("Limits", [new(limit, limit), new(-limit, limit), new(-limit, -limit), new(limit, -limit)], Chart.Ink, fill: 0, thickness: 1.2);
        foreach (var (i, (title, set)) in sets.Index())
        {
            chart.Polygon(title, Points(set.Vertices), Chart.Colour(i), fill: (byte)(i == 0 ? 44 : 0), thickness: 2, i == 0 ? LineStyle.Solid : LineStyle.Dash);
        }

        foreach (var (i, run) in runs.Index())
        {
            chart.Line(i == 0 ? "Nonlinear runs" : null, Points(run), OxyColor.FromAColor(140, Chart.Ink), thickness: 0.7);
        }

        Save(chart, name, string.Join(", ", sets.Select(set => set.Title)));
    }

    private static List<DataPoint> Points(IEnumerable<Vector<double>> points) => [.. points.Select(point => new DataPoint(point[0], point[1]))];

    private void Save(Chart chart, string name, string description) => File.WriteAllText(Path.Combine(folder, $"{name}.svg"), chart.Render(name, description, 640, 480) + "\n");
}
