namespace PdRci.Invariance;

/// <summary>Everything that can be wrong with a plant's definition.</summary>
internal static class PlantChecks
{
    /// <summary>Checks sizes, numbers and what must go together, and returns the number of vertices.</summary>
    public static int Check(PlantDefinition given)
    {
        var count = new[] { given.A, given.B, given.E, given.C, given.D }.Max(list => list?.Count ?? 0);
        var (n, m) = (given.A[0].RowCount, given.B[0].ColumnCount);
        CheckCount("vertices", "vertices", count, SizeLimits.Vertices);
        CheckCount("A", "states", n, SizeLimits.States);
        CheckCount("B", "inputs", m, SizeLimits.Inputs);
        CheckVertices("A", given.A, count, n, n, "one row and one column for each state");
        CheckVertices("B", given.B, count, n, m, "one row for each state and one column for each input");
        CheckLength("stateNames", given.StateNames?.Count, n, "state");
        CheckLength("inputNames", given.InputNames?.Count, m, "input");
        CheckLimits(given, n, m);
        CheckDisturbance(given, count, n);
        CheckCost(given, count, n, m);
        return count;
    }

    /// <summary>The set is symmetric about 0, so a limit on one side bounds both.</summary>
    public static void CheckBounded(PlantDefinition given, Matrix<double> limits, IReadOnlyList<string> states)
    {
        if (given.XMax is null && Matrices.FreeColumn(limits, states.Count) is { } state)
        {
            const string Fix = "Each state needs a limit, even one that the dynamics keep small: add xMax, with a generous value where you have no real limit.";
            throw Fault("constraints", $"The limits leave the state {states[state]} unbounded. {Fix}");
        }

        if (given.G is { } G && Matrices.FreeColumn(G, G.ColumnCount) is { } w)
        {
            throw Fault("G", $"|Gw| ≤ 1 leaves disturbance {w + 1} unbounded. Add a row to G that bounds it, or give wMax in place of G.");
        }
    }

    public static InvalidInputException Fault(string key, FormattableString message, int? vertex = null) =>
        new(FormattableString.Invariant(message)) { Key = key, Vertex = vertex };

    private static void CheckLimits(PlantDefinition given, int n, int m)
    {
        const string Origin = "A limit of zero or less leaves no room around the origin; shift the coordinates so that the operating point is 0.";
        CheckBounds("xMax", given.XMax, n, "state", Origin);
        CheckBounds("uMax", given.UMax, m, "input", Origin);
        if ((given.Hx ?? given.Hu)?.RowCount is { } rows)
        {
            CheckCount(given.Hx is null ? "Hu" : "Hx", "rows of limits", rows, SizeLimits.LimitRows);
            CheckMatrix("Hx", given.Hx, rows, n, "one row for each limit and one column for each state");
            CheckMatrix("Hu", given.Hu, rows, m, "one row for each row of Hx and one column for each input");
        }
    }

    private static void CheckDisturbance(PlantDefinition given, int count, int n)
    {
        var bound = given.WMax is not null ? "wMax" : given.G is not null ? "G" : null;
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
        CheckBounds("wMax", given.WMax, size, "column of E", "For a disturbance that is always zero, remove its column of E.");
        if (given.G is { } G)
        {
            CheckCount("G", "rows of G", G.RowCount, SizeLimits.LimitRows);
            CheckMatrix("G", G, G.RowCount, size, "one column for each column of E");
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
            _ = Weights.Root("Qu", given.Qu ?? Lmi.Eye(m));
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

    private static void CheckBounds(string key, IReadOnlyList<double>? bounds, int expected, string thing, string ifNotPositive)
    {
        CheckLength(key, bounds?.Count, expected, thing);
        foreach (var (i, bound) in (bounds ?? []).Index())
        {
            Require(IsBound(bound), key, $"Entry {i + 1} of {key} is {bound}, but must be from 1e-30 to 1e30. {(bound <= 0 ? ifNotPositive : "Give a finite bound, in other units if need be.")}");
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
