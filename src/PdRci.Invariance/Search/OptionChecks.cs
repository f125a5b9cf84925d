namespace PdRci.Invariance;

/// <summary>Refuses options that cannot work, before any time is spent on them.</summary>
internal static class OptionChecks
{
    private const int MaxLmis = 200_000;
    private const int MaxSlices = 2000;

    /// <summary>The rows of P that were asked for, or else twice as many as there are states.</summary>
    public static int Rows(Plant plant, SynthesisOptions options) =>
        options.Facets / 2 ?? options.StartingRows?.RowCount ?? (plant.StateCount == 1 ? 1 : 2 * plant.StateCount);

    /// <summary>The LMIs under Pólya's relaxation in one step with so many rows.</summary>
    public static double Lmis(Plant plant, int rows, int order) =>
        SimplexGrid.Count(plant.VertexCount, order + 2) * (rows + Frame.AsGiven(plant).Plant.Hx.RowCount + (plant.Gamma is null ? 0 : plant.VertexCount + 1));

    /// <summary>Whether the options ask for the stages or refinement.</summary>
    public static bool NeedCorners(SynthesisOptions options) =>
        options is { Method: SynthesisMethod.Paper } or { Steps: not null } or { Facets: not null } or { StartingRows: not null } or { Starts: not null } or { Aim: VolumeAim.Slices };

    /// <summary>The stages and their starts know only symmetric sets.</summary>
    public static bool NeedSymmetry(SynthesisOptions options) =>
        options is { Method: SynthesisMethod.Paper } or { Steps: not null } or { StartingRows: not null } or { Aim: VolumeAim.Slices };

    public static bool IsFree(Plant plant, SynthesisOptions options) => options.Shape == SetShape.Free || (options.Shape is null && !NeedSymmetry(options)
        && (options.Controller == ControllerKind.Vertex ? plant.IsLopsided : plant.PrefersFree));

    /// <summary>The stages and refinement make the volume large, which needs a bound.</summary>
    public static void CheckLimited(Plant plant, SynthesisOptions options)
    {
        if (NeedCorners(ForGain(plant, options)) && plant.Centred(IsFree(plant, options)).UnlimitedState is { } state)
        {
            throw new InvalidInputException(
                $"The limits leave the state {plant.StateNames[state]} unbounded, so the volume may have no maximum. Give it a limit, or leave out the method, the facets, the starts and the aim.");
        }
    }

    /// <summary>The options for the gain's set. Under vertex control, the facets bound that only where they are few.</summary>
    public static SynthesisOptions ForGain(Plant plant, SynthesisOptions options) =>
        options is { Controller: ControllerKind.Vertex, StartingRows: null, Facets: { } facets } && facets >= 2 * plant.StateCount && facets <= SizeLimits.Facets
        && (facets > 6 * plant.StateCount || options.Gain is not null || plant.Centred(IsFree(plant, options)).UnlimitedState is not null)
            ? options with { Facets = null }
            : options;

    public static void Check(Plant plant, SynthesisOptions options)
    {
        if (Fault(plant, ForGain(plant, options)) is { } fault)
        {
            throw new InvalidInputException(FormattableString.Invariant(fault));
        }
    }

    private static FormattableString? Fault(Plant plant, SynthesisOptions options)
    {
        var n = plant.StateCount;
        return options switch
        {
            { Controller: ControllerKind.Vertex } when n > Effort.RefinedStates =>
                $"Vertex control lists the set's corners and takes at most {Effort.RefinedStates} states, but the plant has {n}. Use a gain; its result has a safety filter too.",
            { Controller: ControllerKind.Vertex, Shape: SetShape.Ellipsoid } => $"An ellipsoid has no corners for vertex control. Leave out the shape or the controller.",
            { Controller: ControllerKind.Vertex } when plant.InputCount == 0 => $"The plant has no input, so its set is already the largest. Leave out the controller.",
            _ when NeedCorners(options) && n > SizeLimits.CornerStates =>
                $"The paper's stages and refinement take at most {SizeLimits.CornerStates} states, but the plant has {n}. Leave out the method, the facets, the starts and the aim, or ask for a gain's set or an ellipsoid.",
            { Gain: not null } or { Shape: SetShape.Ellipsoid } when NeedCorners(options) =>
                $"{(options.Gain is null ? "An ellipsoid" : "The maximal set of a gain")} is found without the stages and refinement. Leave out the method, the facets, the starts and the aim.",
            { Shape: SetShape.Free } when NeedSymmetry(options) =>
                $"The paper's stages give only symmetric sets. For a free shape, leave out the method, the starting rows and the aim.",
            { Gain: { } K } when !Baselines.Fits(plant, K) => $"{Baselines.Misfit(plant)}",
            { Gain: { } K, FixedGain: true } when !K.All(K[0].Equals) => $"The gain differs between the vertices, but a fixed gain was asked for. Give one matrix for all.",
            { Gain: { Count: > 1 } K } when !K.Select((gain, k) => gain.Equals(K[plant.Leaders[k]])).All(isShared => isShared) =>
                $"The gain depends on a parameter that is not measured. Give the same matrix at corners that differ only in such parameters.",
            { Facets: { } facets } when facets < 2 * n || facets > SizeLimits.Facets =>
                $"Cannot work with {facets} facets. A box in {n} states needs at least {2 * n}, and the limit is {SizeLimits.Facets}.",
            { PolyaOrder: < 0 or > SizeLimits.PolyaOrder } =>
                $"The Pólya order is {options.PolyaOrder}, which would give {Lmis(plant, Rows(plant, options), Math.Clamp(options.PolyaOrder, 0, 100_000)):N0} LMIs. Give an order from 0 to {SizeLimits.PolyaOrder}.",
            { Stage1Steps: < 1 } or { Stage2Steps: < 0 } =>
                $"Cannot take {options.Stage1Steps} steps of stage 1 and {options.Stage2Steps} of stage 2. Stage 1 needs at least 1, and stage 2 at least 0.",
            { Grid: var grid } when grid is < 1 or > MaxSlices || SimplexGrid.Count(plant.VertexCount, grid) > MaxSlices =>
                $"Cannot aim at a grid of {grid} divisions on {plant.VertexCount} vertices. Give at least 1, and few enough for {MaxSlices} slices.",
            { Decay: { } decay } when !Verifier.IsDecay(decay) => $"The decay is {decay}. Give a factor above 0 and at most 1, such as 0.95.",
            { Starts: < 0 } => $"Cannot refine from {options.Starts} starts. Give 0 or more.",
            { Threads: < 1 } => $"Cannot run on {options.Threads} threads. Give 1 or more.",
            { TimeLimit: { Ticks: <= 0 } limit } => $"The time limit is {limit.TotalSeconds} s. Give a time above 0.",
            { StartingRows: { } P } when P.ColumnCount != n || P.RowCount < n || 2 * P.RowCount > SizeLimits.Facets =>
                $"The starting rows are {P.Size()}. Give {n} columns, one for each state, and from {n} to {SizeLimits.Facets / 2} rows.",
            { StartingRows: { } P } when !P.IsFinite() || Matrices.FreeColumn(P, n) is not null || P.RowNorms(1).Any(norm => norm is < 1 / SizeLimits.Magnitude or > SizeLimits.Magnitude) =>
                $"The starting rows do not describe a bounded set. Give finite rows, none of them zero, that span all {n} states.",
            { StartingRows: { } P, Facets: { } facets } when facets / 2 != P.RowCount =>
                $"The {P.RowCount} starting rows make {2 * P.RowCount} facets, but {facets} were asked for. Leave the number of facets out.",
            _ when options.Gain is null && Lmis(plant, Rows(plant, options), options.PolyaOrder) is > MaxLmis and var count =>
                $"Pólya order {options.PolyaOrder} on {plant.VertexCount} vertices would give {count:N0} LMIs in each step; the limit is {MaxLmis:N0}. Lower the order, the facets or the number of vertices.",
            _ => (FormattableString?)null,
        };
    }
}
