using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Turns the object of a problem file into a plant, and gives each of the plant's complaints its line.</summary>
internal sealed class ProblemReader
{
    private static readonly string[] VertexKeys = ["A", "B", "E", "C", "D"];

    private static readonly string[] RootKeys =
        ["name", "description", "stateNames", "inputNames", "vertices", "constraints", "disturbance", "performance", .. VertexKeys, "$schema"];

    private static readonly Dictionary<string, string[]> SectionKeys = new()
    {
        ["constraints"] = ["xMax", "uMax", "Hx", "Hu"],
        ["disturbance"] = ["wMax", "G"],
        ["performance"] = ["gamma", "Qx", "Qu"],
    };

    private readonly JsonSection root;
    private readonly List<JsonSection> vertices;
    private readonly Dictionary<string, JsonSection> sections = [];

    private ProblemReader(JsonItem item)
    {
        root = new(item, "the problem", RootKeys, Home);
        vertices = [.. (root["vertices"]?.AsList() ?? []).Select((vertex, k) => new JsonSection(vertex, $"vertex {k + 1}", VertexKeys, Home))];
        foreach (var (name, keys) in SectionKeys)
        {
            if (root[name] is { } section)
            {
                sections[name] = new(section, $"\"{name}\"", keys, Home);
            }
        }
    }

    public static Plant Read(JsonItem item, string defaultName)
    {
        var reader = new ProblemReader(item);
        var definition = reader.Definition(defaultName);
        try
        {
            return new(definition);
        }
        catch (InvalidInputException error)
        {
            throw reader.Place(error.Key ?? "", error.Vertex).Fault(error.Message, error);
        }
    }

    private static string? Home(string key) =>
        SectionKeys.FirstOrDefault(section => section.Value.Contains(key, StringComparer.OrdinalIgnoreCase)).Key is { } name ? $"\"{name}\""
        : VertexKeys.Contains(key, StringComparer.OrdinalIgnoreCase) ? "each vertex, or beside \"vertices\" for all of them"
        : RootKeys.Contains(key, StringComparer.OrdinalIgnoreCase) ? "the outermost object"
        : null;

    private PlantDefinition Definition(string defaultName)
    {
        // A flat list is a row or a column according to the side of the matrix that is already known.
        var A = PerVertexMatrix("A", flatIsRow: true) ?? throw Missing("A");
        var n = A[0].RowCount;
        var B = PerVertexMatrix("B", flatIsRow: n == 1) ?? throw Missing("B");
        var E = PerVertexMatrix("E", flatIsRow: n == 1);
        var m = B[0].ColumnCount;
        _ = root.Required("constraints");
        return new()
        {
            Name = root["name"]?.AsText("name") ?? defaultName,
            Description = root["description"]?.AsText("description") ?? "",
            StateNames = Names("stateNames"),
            InputNames = Names("inputNames"),
            A = A,
            B = B,
            E = E,
            C = PerVertexMatrix("C", flatIsRow: n > 1),
            D = PerVertexMatrix("D", flatIsRow: m > 1),
            XMax = Limit("xMax"),
            UMax = Limit("uMax"),
            Hx = Member("Hx")?.AsMatrix("Hx", flatIsRow: n > 1),
            Hu = Member("Hu")?.AsMatrix("Hu", flatIsRow: m > 1),
            WMax = Member("wMax")?.AsVector("wMax"),
            G = Member("G")?.AsMatrix("G", flatIsRow: E?[0].ColumnCount > 1),
            Gamma = Bound() is { } gamma ? Scalar(gamma, "gamma") : null,
            Qx = Member("Qx")?.AsMatrix("Qx", flatIsRow: true),
            Qu = Member("Qu")?.AsMatrix("Qu", flatIsRow: true),
        };

        static double Scalar(JsonItem item, string name) =>
            item.AsVector(name) is [var only] ? only : throw item.Fault($"{name} is {item.Description}. Give one number, with a point for decimals.");
    }

    /// <summary>Weights alone choose an LQR gain. A gamma that is null may be MATLAB's NaN, and is never read as no bound.</summary>
    private JsonItem? Bound() => sections.GetValueOrDefault("performance") is not { } section ? null
        : section.Written("gamma") is { Kind: JsonValueKind.Null } unknown ? unknown
        : (section["Qx"] ?? section["Qu"]) is null ? section.Required("gamma")
        : section["gamma"];

    private JsonItem? Member(string key) => sections.Values.Select(section => section[key]).FirstOrDefault(item => item is not null);

    /// <summary>A null limit may be MATLAB's NaN, so it is refused and never read as no limit.</summary>
    private double[]? Limit(string key) => (sections["constraints"].Written(key) is { Kind: JsonValueKind.Null } item ? item : Member(key))?.AsVector(key);

    private string[]? Names(string key) => root[key]?.AsList().Select(name => name.AsText($"An entry of {key}")).ToArray();

    private InvalidInputException Missing(string key) => (root.Written("vertices") ?? root.Whole).Fault(
        $"The plant has no {key}. Give \"vertices\", a list of objects that each hold A and B; with no input, B is a column of zeros.");

    private PerVertex<Matrix<double>>? PerVertexMatrix(string key, bool flatIsRow)
    {
        var first = vertices.FindIndex(vertex => vertex[key] is not null);
        if (root[key] is { } shared)
        {
            return first < 0
                ? [shared.AsMatrix(key, flatIsRow)]
                : throw vertices[first][key]!.Fault($"{key} is given at vertex {first + 1}, and for all vertices on line {shared.Line}. Keep one of the two.");
        }

        return first < 0 ? null : PerVertex.Of(vertices.Count, k => vertices[k][key]?.AsMatrix($"{key} at vertex {k + 1}", flatIsRow)
            ?? throw vertices[k].Whole.Fault($"Vertex {k + 1} has no {key}, but vertex {first + 1} has. Give {key} at every vertex, or once beside \"vertices\" for all of them."));
    }

    private JsonItem Place(string key, int? vertex) => vertices.ElementAtOrDefault(vertex ?? 0)?[key] ?? Member(key) ?? root[key] ?? root.Whole;
}
