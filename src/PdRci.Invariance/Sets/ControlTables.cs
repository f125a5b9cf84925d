namespace PdRci.Invariance;

/// <summary>A result as the flat arrays, row by row, that the safety filter and exported code run on. States count from the set's centre.</summary>
internal sealed class ControlTables
{
    /// <summary>The share of the set that the filter keeps clear of its boundary, where the proof leaves that much.</summary>
    private const double MostMargin = 4e-8;

    /// <summary>The share of its terms by which the filter stays within a limit.</summary>
    private const double LimitMargin = 1e-13;

    /// <summary>Outside the set, a limit on both states and inputs gives way this much less than the set does. One on the inputs alone never does.</summary>
    private const double MixedGive = 1e-6;

    /// <summary>A wanted input is cut down to so many times its natural size, since digits are lost on the way back from there.</summary>
    private const double FarInput = 1e7;

    public ControlTables(SynthesisResult result)
    {
        var (plant, set) = (result.Plant, result.SafeSet);
        if (!result.Verification.IsVerified)
        {
            throw new InvalidInputException($"The set is not verified, so no controller is made from it. {result.Verification.Failure}");
        }

        (States, Inputs, Vertices, Parameters) = (plant.StateCount, plant.InputCount, plant.VertexCount, plant.Box?.Parameters ?? []);
        (Centre, Rest, F) = ([.. set.Centre], [.. plant.Centre.U], set.Normals.ToRowMajorArray());
        Margin = Math.Min(MostMargin, (1 - result.Verification.InvarianceRatio) / 2);

        var effects = plant.B.SelectMany(B => set.Normals.Times(B).Rows()).Concat(plant.Hu.Rows()).ToList();
        Farthest = [.. Enumerable.Range(0, Inputs).Select(j => Math.Min(SafetyFilter.Huge, FarInput / effects.Max(row => Math.Abs(row[j]))))];

        var (directions, hasCorners) = plant.Disturbance.Directions;
        (Pushes, PushesAreCorners) = (directions.ColumnCount, hasCorners);
        Matrix<double> Step(int k) => plant.A[k].Beside(plant.B[k])
            .Beside(((plant.A[k] * set.Centre) - set.Centre + plant.Offset[k] + plant.E[k].Times(plant.Disturbance.Middle)).ToColumnMatrix())
            .Beside(plant.E[k].Times(directions));
        Steps = [.. Enumerable.Range(0, Vertices).SelectMany(k => Step(k).ToRowMajorArray())];
        Gains = [.. Enumerable.Range(0, Vertices).SelectMany(k => set.Gain.K[k].Beside((set.Gain.K[k].Times(set.Centre) + set.Gain.Offset[k]).ToColumnMatrix()).Rows()).SelectMany(row => row)];

        Limits = [.. plant.Limits.A.ToRowArrays().Zip(plant.Limits.B).Where(limit => limit.First[States..].Any(entry => entry != 0)).SelectMany(limit =>
        {
            var (row, bound, point) = (limit.First, limit.Second, (double[])[.. plant.Centre.X, .. Rest]);
            var (room, terms) = (bound - Spans.Dot(row, point), Math.Abs(bound) + row.Zip(point, (a, b) => Math.Abs(a * b)).Sum());

            // A plain bound is evaluated without rounding, so an input right on it passes.
            var margin = LimitMargin * (terms + room);
            return (double[])[.. row, row.Count(entry => entry != 0) == 1 ? bound : bound - margin, 1 / room, margin, row[..States].Any(entry => entry != 0) ? MixedGive * room : 0];
        })];
    }

    public int States { get; }

    public int Inputs { get; }

    public int Vertices { get; }

    public IReadOnlyList<PlantParameter> Parameters { get; }

    public double[] Centre { get; }

    /// <summary>The input of the operating point.</summary>
    public double[] Rest { get; }

    /// <summary>How far from that a wanted input is taken to lie at most.</summary>
    public double[] Farthest { get; }

    /// <summary>The set's <see cref="SafeSet.Normals"/>.</summary>
    public double[] F { get; }

    public double Margin { get; }

    /// <summary>For each vertex, the map from (x − centre, u, 1, the directions of the disturbance) to x⁺ − centre.</summary>
    public double[] Steps { get; }

    public int Pushes { get; }

    /// <summary>Whether the disturbance is any blend of its directions, or else any sum of them with weights from −1 to 1.</summary>
    public bool PushesAreCorners { get; }

    /// <summary>For each vertex, the map from (x − centre, 1) to the gain's input.</summary>
    public double[] Gains { get; }

    /// <summary>For each limit that involves the input: its row on (x, u), its bound, the reciprocal of its room, its margin, and how much it gives way.</summary>
    public double[] Limits { get; }
}
