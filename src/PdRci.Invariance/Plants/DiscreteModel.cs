namespace PdRci.Invariance;

/// <summary>Turns a plant as it is stated into the one model that is proved: x⁺ = Aᵏx + Bᵏu + Eᵏw + offsetᵏ, on x and u themselves.</summary>
internal static class DiscreteModel
{
    /// <summary>It has every matrix at every vertex and every bound for every entry, and no parameters, operating point or rates.</summary>
    public static PlantDefinition Of(PlantDefinition given)
    {
        var (n, m, count) = (given.A[0].RowCount, given.B[0].ColumnCount, given.VertexCount);
        var whole = (given with { B = m > 0 ? given.B : [Lmi.Zeros(n, 0)], Offset = given.Offset ?? [Lmi.Zeros(n, 1)] })
            .MapVarying(list => list.Count == count ? list : PerVertex.Of(count, _ => list[0]));
        var (x, u) = (Bounds.Of(given.XMin, given.XMax, n), Bounds.Of(given.UMin, given.UMax, m));
        var model = Absolute(given.IsContinuous ? Sampled(whole) : whole) with
        {
            Time = null,
            SampleTime = null,
            Discretization = null,
            Parameters = null,
            Formulas = null,
            OperatingPoint = null,
            DuMax = null,
            StateNames = given.StateNames ?? Numbered("x", n),
            InputNames = given.InputNames ?? Numbered("u", m),
            XMin = x.Lower,
            XMax = x.Upper,
            UMin = u.Lower,
            UMax = u.Upper,
            H = (given.Hx ?? given.Hu)?.RowCount is { } rows ? Bounds.Each(given.H ?? [1], rows) : null,
        };

        return HasRates(given) ? WithLastInput(model, Bounds.Each(given.DuMax!, m)) : model;
    }

    public static bool HasRates(PlantDefinition given) => given.DuMax?.Any(double.IsFinite) ?? false;

    /// <summary>The operating point as it is stated, on the model's states.</summary>
    public static (Vector<double> X, Vector<double> U) StatedPoint(PlantDefinition given)
    {
        static Vector<double> Filled(IReadOnlyList<double>? values, int length) => Vector<double>.Build.Dense(length, i => values?.Count > 0 ? values[i] : 0);
        var (x, u) = (Filled(given.OperatingPoint?.X, given.A[0].RowCount), Filled(given.OperatingPoint?.U, given.B[0].ColumnCount));
        return (HasRates(given) ? Vector<double>.Build.Dense([.. x, .. u]) : x, u);
    }

    /// <summary>The limits on (x, u): the bounds on x and on u, and then the rows.</summary>
    public static Polytope Limits(PlantDefinition model)
    {
        var (n, m, count) = (model.A[0].RowCount, model.B[0].ColumnCount, model.H?.Count ?? 0);
        var rows = Bounds.Of(model.XMin, model.XMax, n).Rows(0, n + m)
            .Concat(Bounds.Of(model.UMin, model.UMax, m).Rows(n, n + m))
            .Concat((model.Hx ?? Lmi.Zeros(count, n)).Beside(model.Hu ?? Lmi.Zeros(count, m)).ToRowArrays().Zip(model.H ?? [], (row, bound) => (Row: row, Bound: bound)))
            .Where(limit => double.IsFinite(limit.Bound) && (limit.Bound != 0 || limit.Row.Any(entry => entry != 0)))
            .ToList();
        return Polytope.FromInequalities(Matrices.FromRows(rows.ConvertAll(limit => limit.Row), n + m), Vector<double>.Build.Dense([.. rows.Select(limit => limit.Bound)]));
    }

    public static string[] Numbered(string letter, int count) => [.. Enumerable.Range(1, count).Select(i => $"{letter}{i}")];

    private static PlantDefinition Sampled(PlantDefinition given)
    {
        var (h, I) = (given.SampleTime!.Value, Lmi.Eye(given.A[0].RowCount));
        var steps = given.A.Map(A => given.Discretization == Discretization.Euler ? (Φ: I + (h * A), Ψ: h * I) : Discretisation.Hold(A, h));
        PerVertex<Matrix<double>>? Held(PerVertex<Matrix<double>>? list) => list is null ? null : PerVertex.Of(list.Count, k => steps[k].Ψ.Times(list[k]));
        var sampled = given with { A = steps.Map(step => step.Φ), B = Held(given.B)!, E = Held(given.E), Offset = Held(given.Offset) };
        return sampled.Varying.All(own => own.List?.All(matrix => matrix.Enumerate().All(entry => Math.Abs(entry) <= SizeLimits.Magnitude)) ?? true)
            ? sampled
            : throw PlantChecks.Fault("sampleTime", $"Over a sample of {h} the state grows more than 1e30 times. Give a shorter sampleTime, in the unit of time that A has.");
    }

    private static PlantDefinition Absolute(PlantDefinition given)
    {
        var (x, u) = StatedPoint(given with { DuMax = null });
        return given with { Offset = PerVertex.Of(given.A.Count, k => given.Offset![k] + (x - (given.A[k] * x) - given.B[k].Times(u)).ToColumnMatrix()) };
    }

    /// <summary>The last input keeps the limits that are on u alone.</summary>
    private static PlantDefinition WithLastInput(PlantDefinition model, double[] duMax)
    {
        var (n, m, count) = (model.A[0].RowCount, duMax.Length, model.H?.Count ?? 0);
        var (Hx, Hu) = (model.Hx ?? Lmi.Zeros(count, n), model.Hu ?? Lmi.Zeros(count, m));
        var onInputs = Enumerable.Range(0, count).Where(i => Hx.Row(i).L1Norm() == 0).ToList();
        var (change, last) = (Lmi.Eye(m).Stack(0 - Lmi.Eye(m)), Matrix<double>.Build.Dense(onInputs.Count, m, (i, j) => Hu[onInputs[i], j]));
        Matrix<double> Wider(Matrix<double> matrix) => matrix.Beside(Lmi.Zeros(matrix.RowCount, m));
        Matrix<double> Taller(Matrix<double> matrix) => matrix.Stack(Lmi.Zeros(m, matrix.ColumnCount));

        return model with
        {
            StateNames = [.. model.StateNames!, .. model.InputNames!.Select(name => $"last {name}")],
            A = model.A.Map(A => Taller(Wider(A))),
            B = model.B.Map(B => B.Stack(Lmi.Eye(m))),
            E = model.E?.Map(Taller),
            C = model.C?.Map(Wider),
            Offset = model.Offset?.Map(Taller),
            Qx = model.Qx is { } Qx ? Taller(Wider(Qx)) : null,
            XMin = [.. model.XMin!, .. model.UMin!],
            XMax = [.. model.XMax!, .. model.UMax!],
            Hx = Matrices.Stack([Wider(Hx), Lmi.Zeros(2 * m, n).Beside(0 - change), Lmi.Zeros(onInputs.Count, n).Beside(last)], n + m),
            Hu = Matrices.Stack([Hu, change, Lmi.Zeros(onInputs.Count, m)], m),
            H = [.. model.H ?? [], .. duMax, .. duMax, .. onInputs.Select(i => model.H![i])],
        };
    }
}
