namespace PdRci.Invariance;

/// <summary>Reads the set and the controller of a result file. What the file states twice is either equal or proved twice.</summary>
internal sealed class SetReader(JsonSection root, Plant plant)
{
    private readonly int n = plant.StateCount;

    public SafeSet Read()
    {
        try
        {
            var set = root["set"] is { } stated ? Stated(new(stated, "\"set\"", ["A", "b", "Q", "center"])) : new PolytopeSet(Slices());
            Verifier.CheckFit(plant, set);
            return set;
        }
        catch (InvalidInputException error) when (error.Key is not null)
        {
            throw (root[error.Key] ?? root["controller"] ?? root.Whole).Fault(error.Message, error);
        }
    }

    private SafeSet Stated(JsonSection set)
    {
        var (controller, centre) = (new JsonSection(root.Required("controller"), "\"controller\"", ["K", "k", "corners", "inputs"]), set["center"] is { } given ? Vector<double>.Build.Dense(given.AsVector("center")) : null);
        if ((controller["corners"] ?? controller["inputs"] ?? root["gainSet"]) is not null)
        {
            return (controller["K"] ?? controller["k"] ?? set["Q"] ?? root["P"]) is { } extra
                ? throw extra.Fault($"{extra.Key} does not go with vertex control. Keep the set's A and b, and the controller's corners and inputs.")
                : Grown(Rows(set), centre, controller);
        }

        var gain = Gain(controller);
        if (set["Q"] is { } shape)
        {
            return (set["A"] ?? set["b"] ?? root["P"]) is { } extra
                ? throw extra.Fault("The set is given both as an ellipsoid and by rows. Keep Q and center, or the rows.")
                : new EllipsoidSet(shape.AsMatrix("Q", flatIsRow: true), centre ?? Vector<double>.Build.Dense(n), gain, Costs());
        }

        var polytope = Rows(set);
        if (root["P"] is null)
        {
            return new PolytopeSet(polytope, gain, centre, Costs());
        }

        var slices = Slices();
        return slices.K.SequenceEqual(gain.K) && gain.Offset.All(own => own.L1Norm() == 0) && (centre?.L1Norm() ?? 0) == 0
            ? new PolytopeSet(slices, polytope)
            : throw root.Required("controller").Fault("The controller or the center differs from that of the slices. Make them equal, or remove P, K and W.");
    }

    private Polytope Rows(JsonSection set)
    {
        var (A, b) = (set.Required("A").AsMatrix("A", flatIsRow: n > 1), set.Required("b").AsVector("b"));
        return A.ColumnCount == n && A.RowCount == b.Length && A.RowCount <= 2 * SizeLimits.SetRows
            ? Polytope.FromInequalities(A, Vector<double>.Build.Dense(b))
            : throw set.Required("A").Fault($"A is {A.Size()}, and b has {b.Length} entries. Give A a column for each of the {n} states, and a row for each entry of b, at most {2 * SizeLimits.SetRows}.");
    }

    /// <summary>Without a gain, the middle of the corners gets the mean of their inputs.</summary>
    private PolytopeSet Grown(Polytope polytope, Vector<double>? centre, JsonSection controller)
    {
        var (corners, inputs) = (controller.Required("corners").AsMatrix("corners", flatIsRow: n > 1), PerVertexMatrix("inputs", controller.Required("inputs"), plant.InputCount));
        if (corners.ColumnCount != n || corners.RowCount == 0 || n > Effort.RefinedStates || inputs.Any(own => (own.RowCount, own.ColumnCount) != (corners.RowCount, plant.InputCount)))
        {
            throw controller.Whole.Fault($"The corners or the inputs do not fit. For up to {Effort.RefinedStates} states, give each corner as a row, and for each vertex a row of inputs for each corner.");
        }

        if (root["gainSet"] is not { } item)
        {
            var held = new GainController(inputs.Map(_ => Lmi.Zeros(plant.InputCount, n)), inputs.Map(own => own.ColumnSums() / corners.RowCount));
            return new(polytope, held, corners.ColumnSums() / corners.RowCount) { VertexControl = new(corners, inputs, gainSet: null) };
        }

        var section = new JsonSection(item, "\"gainSet\"", ["A", "b", "K", "k"]);
        var inner = new PolytopeSet(Rows(section), Gain(section), centre, Costs());
        return new(polytope, inner.Gain, inner.Centre) { VertexControl = new(corners, inputs, inner) };
    }

    private GainController Gain(JsonSection section)
    {
        return plant.InputCount == 0 ? new(plant.A.Map(_ => Lmi.Zeros(0, n))) : new(
            PerVertexMatrix("K", section.Required("K"), n),
            section.Numeric("k") is { } k ? PerVertexMatrix("k", k, columns: 1).Map(own => Vector<double>.Build.Dense(own.ToColumnMajorArray())) : null);
    }

    private ScheduledSet Slices()
    {
        var (P, K) = (PerVertexMatrix("P", root.Required("P"), n), PerVertexMatrix("K", root.Required("K"), n));
        var W = root.Required("W").AsMatrix("W", flatIsRow: true);
        if (P[0].RowCount > SizeLimits.SetRows)
        {
            throw root.Required("P").Fault($"P has {P[0].RowCount} rows, but the limit is {SizeLimits.SetRows}. Use a set with fewer facets.");
        }

        return (W.RowCount, W.ColumnCount) == (n, n)
            ? new(P, W, K, Costs()) { Multipliers = root["proof"] is { } proof ? Multipliers(proof) : null }
            : throw root.Required("W").Fault($"W is {W.Size()}, but the plant has {n} states. Give it one row and one column for each.");
    }

    private static SliceMultipliers Multipliers(JsonItem item)
    {
        var proof = new JsonSection(item, "\"proof\"", ["rows", "limits", "cost"]);
        List<double[]> Lists(string key) => [.. proof[key]?.AsList().Select(list => list.AsVector(key)) ?? []];
        return new(Lists("rows"), Lists("limits"), proof["cost"]?.AsVector("cost"));
    }

    private PerVertex<Matrix<double>>? Costs() => root["Q"] is { } list ? PerVertexMatrix("Q", list, n) : null;

    private PerVertex<Matrix<double>> PerVertexMatrix(string key, JsonItem list, int columns) => list.AsMatrices(key, plant.VertexCount, columns)
        ?? throw list.Fault($"{key} must be a list of {plant.VertexCount} matrices. Give one for each vertex of the plant, even if they are equal.");
}
