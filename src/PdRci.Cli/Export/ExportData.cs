using System.Text;
using MathNet.Numerics.LinearAlgebra;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>What exported code holds, in any language.</summary>
internal sealed class ExportData(SynthesisResult result)
{
    private const int LongestName = 200;

    public ControlTables Tables { get; } = new(result);

    public bool IsEllipsoid => result.SafeSet is EllipsoidSet;

    public VertexController? Control => result.VertexControl;

    public int Corners => Control?.Corners.RowCount ?? 0;

    /// <summary>The points of the cells, each state in units of its extent.</summary>
    public double[] Points => [.. Cells?.Points.SelectMany(point => point.Zip(Cells.Extents, (entry, extent) => entry / extent)) ?? []];

    public Cells? Cells => Control is null ? null : ((PolytopeSet)result.SafeSet).Cells;

    /// <summary>For each corner and then each vertex, how far its input is from the gain's.</summary>
    public double[] Corrections =>
    [
        .. from corner in Enumerable.Range(0, Corners)
           from k in Enumerable.Range(0, Tables.Vertices)
           from entry in Control!.Inputs[k].Row(corner) - result.SafeSet.Gain.Input(result.SafeSet.Centre + Vector<double>.Build.Dense(Cells!.Points[corner]), SimplexGrid.Corner(Tables.Vertices, k))
           select entry,
    ];

    /// <summary>The least value, the largest, and 1 if it is measured, for each named parameter.</summary>
    public double[] Ranges => [.. Tables.Parameters.SelectMany(parameter => new[] { parameter.Min, parameter.Max, parameter.Measured ? 1 : 0 })];

    /// <summary>The set as Ax ≤ b, or the ellipsoid's Q with no b.</summary>
    public (double[] Matrix, double[] Bounds) Stated => result.SafeSet is PolytopeSet { Polytope: var polytope }
        ? (polytope.A.ToRowMajorArray(), [.. polytope.B])
        : (((EllipsoidSet)result.SafeSet).Shape.ToRowMajorArray(), []);

    /// <summary>The lines of the header comment.</summary>
    public IEnumerable<string> Header()
    {
        var plant = result.Plant;
        static string Names(IEnumerable<string> names) => string.Join(", ", names.Select(Quoted));
        yield return $"The proved invariant set of {Quoted(plant.Name)} and its controller, written by pdrci export.";
        yield return "";
        yield return "All values are absolute, and in the units of the problem file.";
        yield return $"  x  {Show.Count(plant.StateCount, "state")}: {Names(plant.StateNames)}";
        yield return $"  u  {Show.Count(plant.InputCount, "input")}: {Names(plant.InputNames)}";
        yield return Tables.Parameters.Count > 0 ? $"  p  {Show.Count(Tables.Parameters.Count, "parameter")}:"
            : plant.VertexCount > 1 ? $"  p  the {plant.VertexCount} weights of the plant's vertices: none negative, with sum 1"
            : "  p  not read, as the plant has no parameters";
        foreach (var (name, min, max, measured) in Tables.Parameters)
        {
            yield return $"       {Quoted(name)} from {Show.Exact(min)} to {Show.Exact(max)}{(measured ? "" : ", not measured and so not read")}";
        }

        yield return plant.Definition.SampleTime is { } h ? $"Call it once every {Show.Exact(h)} units of time, and hold u in between. The limits hold at those samples." : "Call it once at each step of the plant.";
        if (DiscreteModel.HasRates(plant.Definition))
        {
            yield return "The last input that was applied is the end of x.";
        }
    }

    /// <summary>A user's name, with an escape for each sign that could end a comment, continue its line or name an encoding in any of the languages.</summary>
    private static string Quoted(string name)
    {
        var shown = new StringBuilder("\"");
        foreach (var rune in name.EnumerateRunes().Take(LongestName))
        {
            var isPlain = Rune.IsLetterOrDigit(rune) || (rune.IsAscii && " _-+.,;()[]{}<>^'!@&|~$%#".Contains((char)rune.Value, StringComparison.Ordinal)) || rune.Value is '°' or '²' or '³' or '–'
                || (rune.Value == '/' && shown[^1] != '/');
            shown.Append(isPlain ? rune.ToString() : $"<U+{rune.Value:X4}>");
        }

        return shown.Append('"').ToString();
    }
}
