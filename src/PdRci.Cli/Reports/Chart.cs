using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace PdRci.Cli;

/// <summary>The look that all plots share, and their way to SVG.</summary>
internal sealed class Chart
{
    public static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    // From the palette of Okabe and Ito, which colour-blind readers can tell apart.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Red = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Purple = OxyColor.Parse("#CC79A7");
    public static readonly OxyColor Sky = OxyColor.Parse("#56B4E9");
    public static readonly OxyColor Ink = OxyColor.Parse("#333B44");

    private readonly PlotModel model = new()
    {
        Background = OxyColors.White,
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 13,
        TextColor = Ink,
        PlotAreaBorderColor = OxyColor.Parse("#B8C0C8"),
        Padding = new(8, 12, 16, 8),
        Culture = System.Globalization.CultureInfo.InvariantCulture,
    };

    public Chart(string horizontal, string vertical, bool legend = true)
    {
        model.Axes.Add(X = NewAxis(AxisPosition.Bottom, horizontal));
        model.Axes.Add(Y = NewAxis(AxisPosition.Left, vertical));
        model.IsLegendVisible = legend;
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 13,
            LegendItemSpacing = 18,
            LegendLineSpacing = 9,
            LegendSymbolLength = 22,
        });
    }

    public LinearAxis X { get; }

    public LinearAxis Y { get; }

    public static OxyColor Colour(int index) => new[] { Blue, Green, Orange, Purple, Red, Sky }[index % 6];

    public LineSeries Line(string? title, IEnumerable<DataPoint> points, OxyColor colour, double thickness = 1.5, LineStyle style = LineStyle.Solid, double marker = 0)
    {
        var line = new LineSeries
        {
            Title = title is null ? null : Plain(title),
            Color = colour,
            StrokeThickness = thickness,
            LineStyle = style,
            LineJoin = LineJoin.Round,
            MarkerType = marker > 0 ? MarkerType.Circle : MarkerType.None,
            MarkerSize = marker,
            MarkerFill = colour,
            MinimumSegmentLength = 0.5,
        };
        line.Points.AddRange(points);
        model.Series.Add(line);
        return line;
    }

    public void Polygon(string? title, IReadOnlyList<DataPoint> corners, OxyColor colour, byte fill, double thickness = 1.5, LineStyle style = LineStyle.Solid)
    {
        if (fill > 0)
        {
            var area = new OxyPlot.Annotations.PolygonAnnotation { Fill = OxyColor.FromAColor(fill, colour), Layer = OxyPlot.Annotations.AnnotationLayer.BelowSeries, MinimumSegmentLength = 0.5 };
            area.Points.AddRange(corners);
            model.Annotations.Add(area);
        }

        Line(title, corners.Concat(corners.Take(1)), colour, thickness, style);
    }

    /// <summary>Draws the plot. From then on the axes know where a point lies in it.</summary>
    /// <param name="id">Sets this plot's clipping paths apart from those of others on the page.</param>
    /// <param name="description">What a screen reader says.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    public XElement Render(string id, string description, int width, int height)
    {
        var exporter = new SvgExporter { Width = width, Height = height, IsDocument = false, UseVerticalTextAlignmentWorkaround = true, TextMeasurer = new GenerousText() };
        var svg = XElement.Parse(exporter.ExportToString(model));
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"{id}-clip", StringComparison.Ordinal);
        }

        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Show.Text(description));
        return svg;
    }

    private static LinearAxis NewAxis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = Plain(title),
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#ECEFF2"),
        TicklineColor = OxyColor.Parse("#B8C0C8"),
        MinorTickSize = 0,
        AxisTitleDistance = 12,
        MinimumPadding = 0.03,
        MaximumPadding = 0.05,
    };

    /// <summary>OxyPlot reads ^{ and _{ as markup. An invisible joiner between the two signs keeps them text.</summary>
    private static string Plain(string text) => Show.Text(text).Replace("{", "\u2060{", StringComparison.Ordinal);

    /// <summary>The viewer's font is not known, and OxyPlot's own estimate is so narrow that it clips the legend.</summary>
    private sealed class GenerousText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (0.3 + text.Sum(letter => char.IsLower(letter) || letter is ' ' or '.' or '-' ? 0.5 : 0.64)), 0.8 * fontSize);
    }
}
