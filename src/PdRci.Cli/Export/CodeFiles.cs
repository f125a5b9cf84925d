using System.Text.RegularExpressions;
using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>Each file is a header comment, the tables, and the fixed code of a template. No text of the user's stands outside the comment.</summary>
internal static partial class CodeFiles
{
    public static string C(ExportData data)
    {
        var (t, n, m) = (data.Tables, data.Tables.States, data.Tables.Inputs);
        var hasFilter = !data.IsEllipsoid;
        string Table(string name, double[] values, int width) =>
            $"static const double {name}[] = {{\n    {(values.Length == 0 ? "0" : Lines(values, width, ",\n    "))}\n}};\n";

        (string Name, double Value)[] sizes =
        [
            ("STATES", n), ("INPUTS", m), ("VERTICES", t.Vertices), ("NAMED", t.Parameters.Count), ("ROWS", t.F.Length / n), ("ELLIPSOID", data.IsEllipsoid ? 1 : 0),
            ("CORNERS", data.Corners), ("CELLS", data.Cells?.Simplices.Length ?? 0), ("CASES", 1 << t.Parameters.Count(parameter => !parameter.Measured)), ("LIMITS", t.Limits.Length / (n + m + 4)),
            ("PUSHES", t.Pushes), ("PUSHES_ARE_CORNERS", t.PushesAreCorners ? 1 : 0), ("MOST_STEPS", NearestPoint.MostSteps(m)), ("HALVINGS", SafetyFilter.Halvings),
        ];
        (string Name, double Value)[] numbers =
        [
            ("ROUND_OFF", SafeSet.RoundOff), ("RANGE_ROUND_OFF", ParameterBox.RoundOff), ("WEIGHT_ROUND_OFF", SimplexGrid.RoundOff), ("HUGE", SafetyFilter.Huge),
            ("CELL_ROUND_OFF", Cells.RoundOff), ("CELL_MARGIN", Cells.Margin), ("MARGIN", t.Margin), ("DEPENDENT", NearestPoint.Dependent),
            ("LEAST_EXCESS", SafetyFilter.LeastExcess), ("MOST_EXCESS", SafetyFilter.MostExcess),
        ];

        string[] parts =
        [
            $"/*\n{string.Concat(data.Header().Concat(Usage(hasFilter)).Select(line => $" * {line}".TrimEnd() + "\n"))} */\n",
            "#include <math.h>\n",
            string.Concat(sizes.Select(size => $"#define PDRCI_{size.Name} {size.Value}\n")) + string.Concat(numbers.Select(number => $"#define PDRCI_{number.Name} {Show.Literal(number.Value)}\n")),
            Table("centre", t.Centre, n) + Table("rest", t.Rest, m) + Table("ranges", data.Ranges, 3) + Table("normals", t.F, n) + Table("gains", t.Gains, n + 1),
            data.Cells is not { } cells ? "" : Table("extents", cells.Extents, n) + Table("points", data.Points, n) + Table("corrections", data.Corrections, t.Vertices * m)
                + $"static const int cells[] = {{\n    {string.Join(",\n    ", cells.Simplices.Select(simplex => string.Join(", ", simplex)))}\n}};\n",
            hasFilter ? Table("farthest", t.Farthest, m) + Table("steps", t.Steps, n + m + 1 + t.Pushes) + Table("limits", t.Limits, n + m + 4) : "",
            Page.Resource("control.c"),
            hasFilter ? Page.Resource("filter.c") : "",
        ];
        return string.Join('\n', parts.Where(part => part.Length > 0));
    }

    public static string Matlab(ExportData data, string function)
    {
        if (!Identifier().IsMatch(function))
        {
            throw new InvalidInputException($"MATLAB cannot call a file named {function}.m. Begin its name with a letter, and go on with letters, digits or _.");
        }

        var tables = Arrays(data).Select(array => $"s.{array.Name} = {(array.Values.Length == 0 ? $"zeros(0, {array.Width})" : $"[{Lines(array.Values, array.Width, ";\n    ")}]")};\n");
        string[] usage = ["", $"  s = {function}();", "  s.contains(x) says whether x is in the set, and s.control(x, p) gives u.", $"  {Formula(data, "s.")}"];
        return $"function s = {function}()\n{Comment("%", data.Header().Concat(usage))}{string.Concat(tables)}{Page.Resource("control.m")}";
    }

    public static string Python(ExportData data)
    {
        var tables = Arrays(data).Select(array => $"{array.Name} = np.array([\n    {Lines(array.Values, array.Width, ",\n    ")}]).reshape(-1, {array.Width})\n");
        string[] usage = ["", "contains(x) says whether x is in the set, and control(x, p) gives u.", Formula(data, "")];
        return $"{Comment("#", data.Header().Concat(usage))}\nimport numpy as np\n\n{string.Concat(tables)}{Page.Resource("control.py")}";
    }

    private static IEnumerable<string> Usage(bool hasFilter) =>
    [
        "",
        "  int pdrci_contains(const double *x);",
        "      1 if x is in the set, and otherwise 0.",
        "  int pdrci_control(const double *x, const double *p, double *u);",
        "      The input of the proved controller.",
        .. hasFilter
            ? ["  int pdrci_filter(const double *x, const double *p, const double *wanted, double *u);", "      The safe input nearest to the wanted one; outside the set, the least bad. u may be wanted itself."]
            : new[] { "The set is an ellipsoid, which has no filter." },
        "",
        "An input comes with 0 inside the set, 1 outside it, and 2 if p is out of range. Only 0 guarantees anything.",
        "The code is C99, keeps no state, and uses no heap. Compile it without -ffast-math.",
    ];

    private static string Formula(ExportData data, string prefix) =>
        data.IsEllipsoid ? $"The set is (x - centre)' inv({prefix}Q) (x - centre) <= 1." : $"The set is {prefix}A x <= {prefix}b.";

    private static IEnumerable<(string Name, double[] Values, int Width)> Arrays(ExportData data)
    {
        var (t, n) = (data.Tables, data.Tables.States);
        return
        [
            .. data.IsEllipsoid ? [("Q", data.Stated.Matrix, n)] : new[] { ("A", data.Stated.Matrix, n), ("b", data.Stated.Bounds, 1) },
            ("centre", t.Centre, n), ("normals", t.F, n), ("ranges", data.Ranges, 3), ("gains", t.Gains, n + 1), ("extents", data.Cells?.Extents ?? [], n), ("points", data.Points, n),
            ("cells", [.. data.Cells?.Simplices.SelectMany(simplex => simplex.Select(point => (double)point)) ?? []], n + 1),
            ("corrections", data.Corrections, Math.Max(1, t.Vertices * t.Inputs)),
            ("settings", [t.Vertices, data.IsEllipsoid ? 1 : 0, Cells.Margin, SafeSet.RoundOff, SimplexGrid.RoundOff], 5),
        ];
    }

    private static string Comment(string sign, IEnumerable<string> lines) => string.Concat(lines.Select(line => $"{sign} {line}".TrimEnd() + "\n"));

    private static string Lines(double[] values, int width, string separator) => string.Join(separator, values.Chunk(Math.Max(1, width)).Select(row => string.Join(", ", row.Select(Show.Literal))));

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9_]{0,62}$")]
    private static partial Regex Identifier();
}
