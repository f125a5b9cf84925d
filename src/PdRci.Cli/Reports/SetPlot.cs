using System.Xml.Linq;
using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using PdRci.Geometry;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>The shadows of a scene on two states. A single state is drawn against time, and its sets as bands.</summary>
internal sealed class SetPlot(Scene scene, (int I, int J) states)
{
    private const int DisturbanceDirections = 64;

    private readonly Plant plant = scene.Result.Plant;
    private readonly ScheduledSet set = scene.Result.Set;
    private readonly Dictionary<Polytope, List<DataPoint>> outlines = [];

    private bool IsBand => plant.StateCount == 1;

    private string Description => $"The invariant set in {string.Join(" and ", new[] { states.I, states.J }.Distinct().Select(state => plant.StateNames[state]))}";

    /// <summary>The pairs that a page shows: all of them, or each state with the next when they would be too many.</summary>
    public static IEnumerable<(int I, int J)> Pairs(int n) =>
        n == 1 ? [(0, 0)] : from i in Enumerable.Range(0, n) from j in Enumerable.Range(0, n) where n <= 5 ? j > i : j == i + 1 select (i, j);

    public string Standalone() => Draw(legend: true).Render("set", Description, 640, 520) + "\n";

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
        var chart = new Chart(IsBand ? "step" : plant.StateNames[states.I], plant.StateNames[states.J], legend);
        (chart.X.Minimum, chart.X.Maximum) = IsBand ? (0, Scene.Steps) : Range(states.I);
        (chart.Y.Minimum, chart.Y.Maximum) = Range(states.J);
        if (scene.Limits is { } limits)
        {
            chart.Polygon("State limits", Outline(limits), Chart.Ink, fill: 0, thickness: 1.2);
        }

        if (scene.Ceiling is { } ceiling)
        {
            chart.Polygon(ceiling.Status == BaselineStatus.Converged ? "Ceiling" : "Bound on the ceiling", Outline(ceiling.Set), Chart.Green, fill: 14, style: LineStyle.Dash);
        }

        foreach (var (k, frame) in scene.Frames.Where(frame => !set.IsParameterIndependent && frame.Xi.Contains(1)).Index())
        {
            chart.Polygon(k == 0 ? "Vertex slices" : null, Outline(frame.Slice), Chart.Sky, fill: 0, thickness: 1.2);
        }

        chart.Polygon("Invariant set", Outline(set.Intersection), Chart.Blue, fill: 44, thickness: 2.2);
        foreach (var (i, run) in scene.Runs.Index())
        {
            var points = run.States.Select((x, t) => new DataPoint(IsBand ? t : x[states.I], x[states.J]));
            chart.Line(i == 0 ? "Trajectories" : null, points, OxyColor.FromAColor(140, Chart.Ink), thickness: 0.7, marker: 1.3);
        }

        return chart;
    }

    /// <summary>Shows the limits too, unless they are so wide that the set would be a dot.</summary>
    private (double Low, double High) Range(int state)
    {
        var axis = Scene.Axis(plant.StateCount, state);
        var own = scene.Frames.Max(frame => frame.Slice.Support(axis));
        double Reach(Vector<double> direction) => 1.08 * (scene.Limits?.Support(direction) is { } limit && limit <= 4 * own ? Math.Max(own, limit) : 1.5 * own);
        return (-Reach(-axis), Reach(axis));
    }

    private List<DataPoint> Outline(Polytope polytope) =>
        outlines.TryGetValue(polytope, out var known) ? known : outlines[polytope] = Outline(polytope.Corners.Select(corner => Shadow(corner.Point)));

    private List<DataPoint> Outline(IEnumerable<Vector<double>> shadows)
    {
        var points = shadows.Where(point => point.All(entry => Math.Abs(entry) < 1e100)).DefaultIfEmpty(Vector<double>.Build.Dense(2)).ToList();
        if (IsBand)
        {
            var (low, high) = (points.Min(point => point[1]), points.Max(point => point[1]));
            return [new(0, low), new(Scene.Steps, low), new(Scene.Steps, high), new(0, high)];
        }

        return [.. Polytope.ConvexHull(points).Vertices.Select(vertex => new DataPoint(vertex[0], vertex[1]))];
    }

    private Vector<double> Shadow(Vector<double> x) => Vector<double>.Build.Dense([x[states.I], x[states.J]]);

    /// <summary>Where the slice can be one step later: its image under the loop, widened by the disturbances.</summary>
    private List<DataPoint> Successors(Scene.Frame frame)
    {
        var (loop, E) = (plant.A.Blend(frame.Xi) + (plant.B.Blend(frame.Xi) * frame.Gain), plant.E.Blend(frame.Xi));
        var pushes = Enumerable.Range(0, DisturbanceDirections).Select(i => Math.SinCos(Math.Tau * (i + 0.5) / DisturbanceDirections))
            .Select(turn => (turn.Cos * E.Row(states.I).Normalize(2)) + (turn.Sin * E.Row(states.J).Normalize(2)))
            .Select(direction => Shadow(E * Vector<double>.Build.Dense(plant.Disturbance.Extreme(direction.ToArray()))))
            .Distinct()
            .ToList();
        var image = Outline(frame.Slice.Corners.Select(corner => Shadow(loop * corner.Point)));
        return Outline(from point in image from push in pushes select Vector<double>.Build.Dense([point.X + push[0], point.Y + push[1]]));
    }
}
