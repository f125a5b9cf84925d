using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using PdRci.Geometry;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The shadows of a scene on two states. A single state is drawn against time, and its sets as bands.</summary>
internal sealed class SetPlot(Scene scene, (int I, int J) states)
{
    private const int MostPairs = 12;

    /// <summary>The share of an outline's extent that no screen shows.</summary>
    private const double Invisible = 2e-4;

    private readonly Plant plant = scene.Result.Plant;
    private readonly SafeSet set = scene.Result.SafeSet;
    private readonly Dictionary<SafeSet, List<DataPoint>> outlines = [];

    private bool IsBand => plant.StateCount == 1;

    private string Description => $"The invariant set in {string.Join(" and ", new[] { states.I, states.J }.Distinct().Select(state => plant.StateNames[state]))}";

    /// <summary>The pairs that a page shows: all of them, or each of the first states with the next when they would be too many.</summary>
    public static IEnumerable<(int I, int J)> Pairs(int n) =>
        n == 1 ? [(0, 0)] : (from i in Enumerable.Range(0, n) from j in Enumerable.Range(0, n) where n <= 5 ? j > i : j == i + 1 select (i, j)).Take(MostPairs);

    public string Standalone() => Draw(legend: true).Render("set", Description, 640, 520) + "\n";

    /// <summary>The sets with the runs of a reckless controller, without and with the safety filter.</summary>
    public string Filtered()
    {
        var (chart, options) = (Sets(legend: true), new SimulationOptions { Steps = IsBand ? Scene.Steps : 4 * Scene.Steps });
        Add(chart, "Reckless", [.. RecklessRuns.Of(scene.Result, options, isFiltered: false).Take(2)], Chart.Purple);
        Add(chart, "Reckless, filtered", [.. RecklessRuns.Of(scene.Result, options, isFiltered: true).Take(2)], Chart.Ink);
        return chart.Render("filter", "A reckless controller without and with the safety filter", 640, 520) + "\n";
    }

    /// <summary>The plot with two polygons that the page's script moves, and their points at each position of the slider.</summary>
    public (XElement Svg, string[] Slices, string[] Successors) Interactive(int width, int height)
    {
        var chart = Draw(legend: false);
        var svg = chart.Render($"set{states.I}-{states.J}", Description, width, height);
        string OnScreen(List<DataPoint> outline) => string.Join(' ', outline.Select(point => $"{chart.X.Transform(point.X):0.#},{chart.Y.Transform(point.Y):0.#}"));
        var (slices, successors) = (scene.Frames.Select(frame => OnScreen(Outline(frame.Slice))).ToArray(), scene.Frames.Select(frame => OnScreen(Successors(frame))).ToArray());

        svg.Add(Overlay("slice", slices[0], Chart.Orange, "9 5"), Overlay("successors", successors[0], Chart.Purple, "none"));
        return (svg, slices, successors);
    }

    private static XElement Overlay(string name, string points, OxyColor colour, string dashes) => new(
        Chart.Namespace + "polygon",
        new XAttribute("class", name),
        new XAttribute("points", points),
        new XAttribute("style", $"fill:none;stroke:{Hex(colour)};stroke-width:2.2;stroke-linejoin:round;stroke-dasharray:{dashes}"));

    private static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    private Chart Draw(bool legend)
    {
        var chart = Sets(legend);
        Add(chart, "Trajectories", scene.Runs, OxyColor.FromAColor(140, Chart.Ink));
        return chart;
    }

    private void Add(Chart chart, string title, IReadOnlyList<Trajectory> runs, OxyColor colour)
    {
        foreach (var (i, run) in runs.Index())
        {
            chart.Line(i == 0 ? title : null, run.States.Select((x, t) => new DataPoint(IsBand ? t : x[states.I], x[states.J])), colour, thickness: 0.7, marker: 1.3);
        }
    }

    private Chart Sets(bool legend)
    {
        var chart = new Chart(IsBand ? "step" : plant.StateNames[states.I], plant.StateNames[states.J], legend);
        (chart.X.Minimum, chart.X.Maximum) = IsBand ? (0, Scene.Steps) : Range(states.I);
        (chart.Y.Minimum, chart.Y.Maximum) = Range(states.J);
        if (scene.Limits is { } limits)
        {
            chart.Polygon("State limits", Outline(direction => limits.Farthest([.. direction])), Chart.Ink, fill: 0, thickness: 1.2);
        }

        if (scene.Ceiling is { } ceiling)
        {
            chart.Polygon(ceiling.Status == BaselineStatus.Converged ? "Ceiling" : "Bound on the ceiling", Outline(direction => ceiling.Set.Farthest([.. direction])), Chart.Green, fill: 14, style: LineStyle.Dash);
        }

        foreach (var (k, frame) in scene.Frames.Where(frame => frame.Slice != set && frame.Xi.Contains(1)).Index())
        {
            chart.Polygon(k == 0 ? "Vertex slices" : null, Outline(frame.Slice), Chart.Sky, fill: 0, thickness: 1.2);
        }

        chart.Polygon("Invariant set", Outline(set), Chart.Blue, fill: 44, thickness: 2.2);
        if (scene.Result.VertexControl?.GainSet is { } gainSet)
        {
            chart.Polygon("The gain's own set", Outline(gainSet), Chart.Red, fill: 0, thickness: 1.2);
        }

        return chart;
    }

    /// <summary>Shows the limits too, unless they are so wide that the set would be a dot.</summary>
    private (double Low, double High) Range(int state)
    {
        var (axis, middle, (low, high)) = (Scene.Axis(plant.StateCount, state), set.Centre[state], scene.Extent(state));
        double Reach(int side, double own) =>
            1.08 * (scene.Limits?.Support(side * axis) - (side * middle) is { } limit && limit <= 2 * (high - low) ? Math.Max(own, limit) : own + ((high - low) / 4));
        return (middle - Reach(-1, middle - low), middle + Reach(1, high - middle));
    }

    private List<DataPoint> Outline(SafeSet slice) => outlines.TryGetValue(slice, out var known) ? known : outlines[slice] = Outline(slice.Farthest);

    /// <summary>The shadow of a convex set, from its farthest point in each direction.</summary>
    private List<DataPoint> Outline(Func<Vector<double>, Vector<double>> farthest)
    {
        (double X, double Y) Shadow(double across, double up)
        {
            var x = farthest((across * Scene.Axis(plant.StateCount, states.I)) + (up * Scene.Axis(plant.StateCount, states.J)));
            return Math.Abs(x[states.I]) + Math.Abs(x[states.J]) < 1e100 ? (x[states.I], x[states.J]) : default;
        }

        if (IsBand)
        {
            var (low, high) = (Shadow(0, -1).Y, Shadow(0, 1).Y);
            return [new(0, low), new(Scene.Steps, low), new(Scene.Steps, high), new(0, high)];
        }

        return Shadows.Outline(Shadow, Invisible).ConvertAll(point => new DataPoint(point.X, point.Y));
    }

    /// <summary>Where the slice can be one step later: its image under the loop, widened by the disturbances.</summary>
    private List<DataPoint> Successors(Scene.Frame frame)
    {
        var (loop, E) = (plant.A.Blend(frame.Xi) + plant.B.Blend(frame.Xi).Times(frame.Gain), plant.E.Blend(frame.Xi));
        var calm = 0 * plant.Disturbance.Calm;
        var images = scene.Result.VertexControl is { } control
            ? control.Corners.EnumerateRows().Zip(control.Inputs.Blend(frame.Xi).EnumerateRows(), (x, u) => plant.Next(x, u, calm, frame.Xi)).ToList()
            : null;
        return Outline(direction =>
        {
            var x = frame.Slice.Farthest(direction * loop);
            var next = images?.MaxBy(image => image * direction) ?? plant.Next(x, set.Input(x, frame.Xi), calm, frame.Xi);
            return next + E.Times(Vector<double>.Build.Dense(plant.Disturbance.Extreme([.. direction * E])));
        });
    }
}
