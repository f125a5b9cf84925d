namespace PdRci.Invariance;

/// <summary>Everything that can be wrong with a plant's definition.</summary>
internal static class PlantChecks
{
    /// <summary>Checks sizes, numbers and what must go together.</summary>
    public static void Check(PlantDefinition given)
    {
        CheckParameters(given.Parameters ?? []);
        var (n, m, count) = (given.A[0].RowCount, given.B[0].ColumnCount, given.VertexCount);
        CheckCount("vertices", "vertices", count, SizeLimits.Vertices);
        CheckCount("A", "states", n + (DiscreteModel.HasRates(given) ? m : 0), SizeLimits.States);
        CheckVertices("A", given.A, count, n, n, "one row and one column for each state");
        CheckInputs(given, count, n, m);
        CheckVertices("offset", given.Offset, count, n, 1, "one entry for each state");
        CheckLength("stateNames", given.StateNames?.Count, n, "state");
        CheckLength("inputNames", given.InputNames?.Count, m, "input");
        CheckPoint("x", given.OperatingPoint?.X, n, "state");
        CheckPoint("u", given.OperatingPoint?.U, m, "input");
        CheckTime(given);
        CheckLimits(given, n, m);
        CheckDisturbance(given, count, n);
        CheckCost(given, count, n, m);
    }

    public static void CheckParameters(IReadOnlyList<PlantParameter> parameters)
    {
        var most = int.Log2(SizeLimits.Vertices);
        Require(parameters.Count <= most, "parameters", $"The plant has {parameters.Count} parameters, but at most {most} are supported, as each doubles the vertices. Fix some, or move their effect into the disturbance.");
        foreach (var (i, (name, min, max, _)) in parameters.Index())
        {
            InvalidInputException At(FormattableString message) => Fault("parameters", message, i);
            if (name.Length == 0 || char.IsDigit(name[0]) || !name.All(IsInName))
            {
                throw At($"The name of parameter {i + 1} cannot stand in a formula. Begin it with a letter, and go on with letters, digits or _.");
            }

            if (parameters.Take(i).Any(other => other.Name == name))
            {
                throw At($"Two parameters are called {name}. Give each a name of its own.");
            }

            if (!(min <= max && Math.Max(-min, max) <= SizeLimits.Magnitude))
            {
                throw At($"The parameter {name} goes from {min} to {max}. Give a finite min, and a max that is not below it.");
            }
        }
    }

    public static bool IsInName(char letter) =>
        letter == '_' || char.IsLetterOrDigit(letter) || letter is >= '₀' and <= '₉' || char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.NonSpacingMark;

    /// <summary>A cost adds up for ever unless the loop can come to rest.</summary>
    public static void CheckCostCanEnd(Plant plant) => Require(
        plant.Gamma is null || !plant.Centred(isFree: true).Drifts,
        "gamma",
        $"gamma bounds the cost of coming to rest, but no point inside the limits is an equilibrium at every vertex. Remove gamma, or state the offset that varies as a disturbance.");

    public static InvalidInputException Fault(string key, FormattableString message, int? vertex = null) =>
        new(FormattableString.Invariant(message)) { Key = key, Vertex = vertex };

    private static void CheckInputs(PlantDefinition given, int count, int n, int m)
    {
        if (m > 0)
        {
            CheckCount("B", "inputs", m, SizeLimits.Inputs);
            CheckVertices("B", given.B, count, n, m, "one row for each state and one column for each input");
            return;
        }

        (string Key, object? Value)[] ofInputs = [("uMax", given.UMax), ("uMin", given.UMin), ("duMax", given.DuMax), ("Hu", given.Hu), ("D", given.D), ("Qu", given.Qu)];
        var key = ofInputs.FirstOrDefault(member => member.Value is not null).Key;
        Require(key is null, key ?? "", $"{key} is about the inputs, but the plant has no B. Add B, or remove {key} if there is no input.");
        Require(given.B.All(B => B.ColumnCount == 0), "B", $"B has no columns at vertex 1, but has some at another. Give it one column for each input at every vertex.");
    }

    private static void CheckPoint(string key, IReadOnlyList<double>? point, int length, string thing)
    {
        Require(point is not { Count: > 0 } || point.Count == length, key, $"The operating point's {key} has {point?.Count} entries, but must have {length}. Give one for each {thing}.");
        Require(point?.All(entry => Math.Abs(entry) <= SizeLimits.Magnitude) ?? true, key, $"The operating point's {key} is not finite. Give numbers of size at most 1e30.");
    }

    private static void CheckTime(PlantDefinition given)
    {
        const string Say = "Add \"time\": \"continuous\" if A and B give dx/dt";
        Require(given.SampleTime is not null || !given.IsContinuous, "time", $"The plant is in continuous time, but has no sampleTime. Add the time between two steps of the controller.");
        Require(given.SampleTime is null || given.Time is not null, "sampleTime", $"There is a sampleTime, but no time. {Say}, or \"discrete\" if they give the next state.");
        Require(given.Discretization is null || given.IsContinuous, "discretization", $"A discretization is given, but the plant is in discrete time. {Say}, or else remove it.");
        Require(IsBound(given.SampleTime ?? 1), "sampleTime", $"sampleTime is {given.SampleTime}. Give a time above 0.");
    }

    private static void CheckLimits(PlantDefinition given, int n, int m)
    {
        CheckRange("x", given.XMin, given.XMax, n, "state", "A limit of zero or less leaves no room around the origin; add xMin for a range that is not symmetric.");
        CheckRange("u", given.UMin, given.UMax, m, "input", "A limit of zero or less leaves no room around the origin; add uMin for a range that is not symmetric.");
        CheckRange("du", lower: null, given.DuMax, m, "input", "It is the largest change in one step, in either direction.");
        Require(given.H is null || (given.Hx ?? given.Hu) is not null, "h", $"h is the right-hand side of Hx·x + Hu·u ≤ h, but there is no Hx or Hu. Add the rows under those names.");
        if ((given.Hx ?? given.Hu)?.RowCount is { } rows)
        {
            CheckCount(given.Hx is null ? "Hu" : "Hx", "rows of limits", rows, SizeLimits.LimitRows);
            CheckMatrix("Hx", given.Hx, rows, n, "one row for each limit and one column for each state");
            CheckMatrix("Hu", given.Hu, rows, m, "one row for each row of Hx and one column for each input");
            CheckBounds("h", given.H, rows, "row of Hx and Hu", double.PositiveInfinity);
        }
    }

    private static void CheckDisturbance(PlantDefinition given, int count, int n)
    {
        var bound = given.WMax is not null ? "wMax" : given.G is not null ? "G" : null;
        Require(given.WMin is null || given.WMax is not null, "wMin", $"wMin is given without wMax. A disturbance needs both bounds, so add wMax.");
        if (given.E is null)
        {
            Require(bound is null, bound ?? "", $"{bound} bounds a disturbance, but no E says where it acts. Add E, or remove the disturbance.");
            return;
        }

        Require(bound is not null, "E", $"E is given, but nothing bounds the disturbance. Add a disturbance with wMax or G, or remove E.");
        Require(given.WMax is null || given.G is null, "G", $"Both wMax and G bound the disturbance. Keep one; wMax is the same as the rows 1/wMax in G.");
        var size = given.E[0].ColumnCount;
        CheckCount("E", "disturbances", size, SizeLimits.Disturbances);
        CheckVertices("E", given.E, count, n, size, "one row for each state and one column for each disturbance");
        CheckRange("w", given.WMin, given.WMax, size, "column of E", "For a disturbance that is always zero, remove its column of E; for one that is not symmetric, add wMin.");
        Require(given.WMax?.All(double.IsFinite) ?? true, "wMax", $"wMax must be finite, as no set is safe from a disturbance without bounds. Give its largest value.");
        Require(given.WMin?.All(double.IsFinite) ?? true, "wMin", $"wMin must be finite, as no set is safe from a disturbance without bounds. Give its least value.");
        if (given.G is { } G)
        {
            CheckCount("G", "rows of G", G.RowCount, SizeLimits.LimitRows);
            CheckMatrix("G", G, G.RowCount, size, "one column for each column of E");
            var free = Matrices.FreeColumn(G, size);
            Require(free is null, "G", $"|Gw| ≤ 1 leaves disturbance {free + 1} unbounded. Add a row to G that bounds it, or give wMax in place of G.");
        }
    }

    private static void CheckCost(PlantDefinition given, int count, int n, int m)
    {
        var outputs = (given.C ?? given.D)?[0].RowCount;
        if (outputs is { } rows)
        {
            CheckCount(given.C is null ? "D" : "C", "outputs", rows, SizeLimits.Outputs);
            CheckVertices("C", given.C, count, rows, n, "one row for each output and one column for each state");
            CheckVertices("D", given.D, count, rows, m, "one row for each output and one column for each input");
        }

        CheckMatrix("Qx", given.Qx, n, n, "one row and one column for each state");
        CheckMatrix("Qu", given.Qu, m, m, "one row and one column for each input");
        var weight = given.Qx is not null ? "Qx" : given.Qu is not null ? "Qu" : null;
        if (given.Gamma is not { } gamma)
        {
            // The weights then only choose an LQR gain.
            _ = Weights.Root("Qx", given.Qx ?? Lmi.Eye(n));
            _ = Weights.Root("Qu", given.Qu ?? Lmi.Eye(1));
            return;
        }

        Require(IsBound(gamma), "gamma", $"gamma is {gamma}. Give a positive bound on the cost, from 1e-30 to 1e30.");
        Require(weight is not null || outputs is not null, "gamma", $"gamma bounds a cost, but none is defined. Add the weights Qx and Qu, or C and D.");
        Require(weight is null || outputs is null, weight ?? "", $"The cost is defined twice, by {weight} and by C, D. Keep the weights or the outputs.");
    }

    private static void CheckCount(string key, string things, int count, int limit) =>
        Require(count >= 1 && count <= limit, key, $"The plant has {count} {things}, but 1 to {limit} are supported. Check {key}, or reduce the model.");

    private static void CheckLength(string key, int? length, int expected, string thing) =>
        Require(length is null || length == expected, key, $"The length of {key} is {length}, but must be {expected}. Give one entry for each {thing}.");

    private static void CheckRange(string letter, IReadOnlyList<double>? lower, IReadOnlyList<double>? upper, int length, string thing, string ifNotPositive)
    {
        var (min, max) = ($"{letter}Min", $"{letter}Max");
        CheckBounds(min, lower, length, thing, double.NegativeInfinity);
        CheckBounds(max, upper, length, thing, double.PositiveInfinity);
        var bounds = Bounds.Of(lower, upper, length);
        foreach (var (i, (low, high)) in bounds.Lower.Zip(bounds.Upper).Index())
        {
            Require(lower is not null || high >= 1 / SizeLimits.Magnitude, max, $"Entry {i + 1} of {max} is {high}, but must be from 1e-30 to 1e30. {ifNotPositive}");
            Require(high - low >= 1 / SizeLimits.Magnitude, min, $"Entry {i + 1} of {min} is {low}, which is not below the {high} of {max}. Give a range with some width.");
        }
    }

    private static void CheckBounds(string key, IReadOnlyList<double>? bounds, int expected, string thing, double none)
    {
        CheckLength(key, bounds?.Count == 1 ? null : bounds?.Count, expected, thing);
        foreach (var (i, bound) in (bounds ?? []).Index())
        {
            Require(bound == none || Math.Abs(bound) <= SizeLimits.Magnitude, key, $"Entry {i + 1} of {key} is {bound}, but must be finite and at most 1e30 in size. For no limit, give \"{(none > 0 ? "inf" : "-inf")}\".");
        }
    }

    private static void CheckVertices(string key, PerVertex<Matrix<double>>? list, int count, int rows, int columns, string shape)
    {
        Require(list is null || list.Count == 1 || list.Count == count, key, $"{key} has {list?.Count} matrices, but the plant has {count} vertices. Give one for each vertex, or one for all.");
        for (var k = 0; k < list?.Count; k++)
        {
            CheckMatrix(key, list[k], rows, columns, shape, list.Count > 1 ? k : null);
        }
    }

    private static void CheckMatrix(string key, Matrix<double>? matrix, int rows, int columns, string shape, int? vertex = null)
    {
        if (matrix is null)
        {
            return;
        }

        var name = vertex is null ? key : $"{key} at vertex {vertex + 1}";
        if (matrix.RowCount != rows || matrix.ColumnCount != columns)
        {
            throw Fault(key, $"{name} is {matrix.Size()}, but must be {rows}×{columns}. Give it {shape}.", vertex);
        }

        if (matrix.Find(entry => !(Math.Abs(entry) <= SizeLimits.Magnitude)) is var (i, j, value))
        {
            throw Fault(key, $"Entry ({i + 1}, {j + 1}) of {name} is {value}. Give a finite number of size at most 1e30.", vertex);
        }
    }

    private static bool IsBound(double value) => value is >= 1 / SizeLimits.Magnitude and <= SizeLimits.Magnitude;

    private static void Require(bool condition, string key, FormattableString message)
    {
        if (!condition)
        {
            throw Fault(key, message);
        }
    }
}
