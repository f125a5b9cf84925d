using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Turns the object of a problem file into a plant, and gives each of the plant's complaints its line.</summary>
internal sealed class ProblemReader
{
    private static readonly string[] VertexKeys = ["A", "B", "E", "C", "D", "offset"];

    private static readonly Dictionary<string, string[]> SectionKeys = new()
    {
        ["operatingPoint"] = ["x", "u"],
        ["constraints"] = ["xMin", "xMax", "uMin", "uMax", "duMax", "Hx", "Hu", "h"],
        ["disturbance"] = ["wMin", "wMax", "G"],
        ["performance"] = ["gamma", "Qx", "Qu"],
    };

    private static readonly string[] RootKeys =
        ["name", "description", "stateNames", "inputNames", "time", "sampleTime", "discretization", "parameters", "vertices", .. VertexKeys, .. SectionKeys.Keys, "$schema"];

    private readonly JsonSection root;
    private readonly List<JsonSection> vertices;
    private readonly Dictionary<string, JsonSection> sections = [];
    private readonly Dictionary<(string, int, int), string> formulas = [];
    private ParameterBox box = new([]);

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

    /// <summary>Every key, with the object that it belongs in, for the schema to be held against.</summary>
    public static IEnumerable<string> Keys => RootKeys.Concat(SectionKeys.Append(new("vertices", VertexKeys)).SelectMany(section => section.Value.Select(key => $"{section.Key}.{key}")));

    public static Plant Read(JsonItem item, string defaultName)
    {
        var reader = new ProblemReader(item);
        try
        {
            return new(reader.Definition(defaultName));
        }
        catch (InvalidInputException error) when (error.Key is not null)
        {
            throw reader.Place(error.Key, error.Vertex).Fault(error.Message, error);
        }
    }

    private static string? Home(string key) =>
        SectionKeys.FirstOrDefault(section => section.Value.Contains(key, StringComparer.OrdinalIgnoreCase)).Key is { } name ? $"\"{name}\""
        : VertexKeys.Contains(key, StringComparer.OrdinalIgnoreCase) ? "each vertex, or beside \"vertices\" for all of them"
        : RootKeys.Contains(key, StringComparer.OrdinalIgnoreCase) ? "the outermost object"
        : null;

    private static double Scalar(JsonItem item, string name) =>
        item.AsVector(name) is [var only] ? only : throw item.Fault($"{name} is {item.Description}. Give one number, with a point for decimals.");

    private static PlantParameter Parameter(JsonItem item, int i)
    {
        var section = new JsonSection(item, $"parameter {i + 1}", ["name", "min", "max", "measured"]);
        double End(string key) => Scalar(section.Numeric(key) ?? section.Required(key), key);
        return new(section.Required("name").AsText("name").Trim(), End("min"), End("max"), section.Numeric("measured")?.AsFlag("measured") ?? true);
    }

    private PlantDefinition Definition(string defaultName)
    {
        box = new([.. root["parameters"]?.AsList().Select(Parameter) ?? []]);
        PlantChecks.CheckParameters(box.Parameters);
        if (box.Parameters.Count > 0 && root["vertices"] is { } both)
        {
            throw both.Fault("There are both parameters and vertices. Keep the vertices, or give each matrix once with the parameters in its entries.");
        }

        // A flat list is a row or a column according to the side of the matrix that is already known.
        var A = PerVertexMatrix("A", flatIsRow: true) ?? throw (root.Written("vertices") ?? root.Whole).Fault("The plant has no A. Give it beside the other keys, or at each of \"vertices\".");
        var n = A[0].RowCount;
        var (B, E) = (PerVertexMatrix("B", flatIsRow: n == 1) ?? [Lmi.Zeros(n, 0)], PerVertexMatrix("E", flatIsRow: n == 1));
        var m = B[0].ColumnCount;
        RefuseLookalikes();

        return new()
        {
            Name = root["name"]?.AsText("name") ?? defaultName,
            Description = root["description"]?.AsText("description") ?? "",
            StateNames = Names("stateNames"),
            InputNames = Names("inputNames"),
            Time = root["time"]?.AsChoice<TimeDomain>("time"),
            SampleTime = root.Numeric("sampleTime") is { } sample ? Scalar(sample, "sampleTime") : null,
            Discretization = root["discretization"]?.AsChoice<Discretization>("discretization"),
            Parameters = box.Parameters,
            OperatingPoint = sections.ContainsKey("operatingPoint") ? new(Member("x")?.AsVector("x") ?? [], Member("u")?.AsVector("u") ?? []) : null,
            A = A,
            B = B,
            E = E,
            C = PerVertexMatrix("C", flatIsRow: n > 1),
            D = PerVertexMatrix("D", flatIsRow: m > 1),
            Offset = PerVertexMatrix("offset", flatIsRow: false),
            XMin = Bounds("xMin"),
            XMax = Bounds("xMax"),
            UMin = Bounds("uMin"),
            UMax = Bounds("uMax"),
            DuMax = Bounds("duMax"),
            Hx = Member("Hx")?.AsMatrix("Hx", flatIsRow: n > 1),
            Hu = Member("Hu")?.AsMatrix("Hu", flatIsRow: m > 1),
            H = Bounds("h"),
            WMin = Bounds("wMin"),
            WMax = Bounds("wMax"),
            G = Member("G")?.AsMatrix("G", flatIsRow: E?[0].ColumnCount > 1),
            Gamma = Gamma() is { } gamma ? Scalar(gamma, "gamma") : null,
            Qx = Member("Qx")?.AsMatrix("Qx", flatIsRow: true),
            Qu = Member("Qu")?.AsMatrix("Qu", flatIsRow: true),
            Formulas = formulas.Count > 0 ? formulas : null,
        };
    }

    private void RefuseLookalikes()
    {
        _ = root.Required("constraints");
        sections["constraints"].RefuseLookalike("Hx", beside: "Hu");
        sections["constraints"].RefuseLookalike("Hu", beside: "Hx");
        foreach (var holder in sections.ContainsKey("performance") ? [] : vertices.Append(root))
        {
            holder.RefuseLookalike("C", beside: "A");
            holder.RefuseLookalike("D", beside: "A");
        }
    }

    /// <summary>Weights alone choose an LQR gain.</summary>
    private JsonItem? Gamma() =>
        Member("gamma") ?? (sections.TryGetValue("performance", out var section) && (Member("Qx") ?? Member("Qu")) is null ? section.Required("gamma") : null);

    private JsonItem? Member(string key) => sections.Values.Select(section => IsHarmless(key) ? section[key] : section.Numeric(key)).FirstOrDefault(item => item is not null);

    /// <summary>Whether null may count as absent, because the plant is then either refused or the same.</summary>
    private bool IsHarmless(string key) => key is "A" or "E" or "wMax" or "G" || (key is "C" or "D" && !sections.ContainsKey("performance"));

    private double[]? Bounds(string key) => Member(key)?.AsBounds(key);

    private string[]? Names(string key) => root[key]?.AsList().Select(name => name.AsText($"An entry of {key}")).ToArray();

    private PerVertex<Matrix<double>>? PerVertexMatrix(string key, bool flatIsRow)
    {
        JsonItem? In(JsonSection holder) => IsHarmless(key) ? holder[key] : holder.Numeric(key);
        var first = vertices.FindIndex(vertex => In(vertex) is not null);
        if (first < 0)
        {
            return In(root) is { } shared ? AtCorners(shared, key, key, flatIsRow) : null;
        }

        return root[key] is { } twice
            ? throw In(vertices[first])!.Fault($"{key} is given at vertex {first + 1}, and for all vertices on line {twice.Line}. Keep one of the two.")
            : PerVertex.Of(vertices.Count, k => In(vertices[k]) is { } own
                ? AtCorners(own, key, $"{key} at vertex {k + 1}", flatIsRow)[0]
                : throw vertices[k].Whole.Fault($"Vertex {k + 1} has no {key}, but vertex {first + 1} has. Give {key} at every vertex, or once beside \"vertices\" for all of them."));
    }

    /// <summary>The matrix at each corner of the parameters' box.</summary>
    private PerVertex<Matrix<double>> AtCorners(JsonItem item, string key, string name, bool flatIsRow)
    {
        var entries = item.Entries(name, flatIsRow);
        entries = key == "offset" && entries is [[_, ..] flat] ? [.. flat.Select(entry => new[] { entry })] : entries;
        double[] Values(JsonItem entry, int i, int j)
        {
            if (entry.Kind == JsonValueKind.Array)
            {
                throw entry.Fault($"{name} is a stack of matrices, whose order of dimensions differs between languages. Give \"vertices\", a list with one object for each vertex, and put that vertex's {key} in it.");
            }

            if (entry.Kind != JsonValueKind.String || MatrixText.TryNumber(entry.Text, out _))
            {
                return [entry.AsNumber(name)];
            }

            formulas[(key, i, j)] = entry.Text;
            return EntryFormula.AtCorners(entry.Text, box, cause => entry.Fault($"Entry ({i + 1}, {j + 1}) of {name} is {JsonItem.Quote(entry.Text)}. {cause}"));
        }

        var values = entries.Length <= SizeLimits.Outputs && entries[0].Length <= SizeLimits.Outputs
            ? entries.Select((row, i) => row.Select((entry, j) => Values(entry, i, j)).ToArray()).ToArray()
            : throw item.Fault($"{name} is {entries.Length}×{entries[0].Length}, but at most {SizeLimits.States} states and {SizeLimits.Outputs} outputs are supported. Check {key}, or reduce the model.");
        return PerVertex.Of(box.CornerCount, k => Matrix<double>.Build.Dense(values.Length, values[0].Length, (i, j) => values[i][j][k % values[i][j].Length]));
    }

    private JsonItem Place(string key, int? vertex) =>
        (key == "parameters" ? root[key]?.AsList().ElementAtOrDefault(vertex ?? 0) : vertices.ElementAtOrDefault(vertex ?? 0)?[key]) ?? Member(key) ?? root[key] ?? root.Whole;
}
