namespace PdRci.Invariance;

/// <summary>The closed loop that a claim is about, in rigorous numbers. The plant's data count as the doubles that they are.</summary>
internal sealed class Statement<T>(Plant plant, GainController controller, CancellationToken cancellationToken)
    where T : struct, IRigorous<T>
{
    private readonly int n = plant.StateCount;

    public Plant Plant => plant;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>The map from (x, w, 1) to x⁺. Unless both B and the controller vary, it is affine in ξ.</summary>
    public Form<T> Loop => field ??= Form<T>.Of(plant.VertexCount, plant.B.All(plant.B[0].Equals) || controller.IsFixed ? 1 : 2, at => Step(at[0], at[^1]));

    /// <summary>Whether terms of the loop cancel, so that little is known of an entry.</summary>
    public bool HasLostDigits => Loop.Choices.Select(choice => Loop[choice]).Any(step =>
        Enumerable.Range(0, n * n).Select(place => step[place / n, place % n]).Any(entry => entry.Upper - entry.Lower > 1e-6 * Math.Abs(entry.Upper)));

    /// <summary>Whether the loop keeps the plant's centre and gives its input there. Only a centre other than 0 is allowed any round-off.</summary>
    public bool RestsAtCentre => Enumerable.Range(0, plant.VertexCount).All(k =>
        Cancels(controller.K[k].Beside(controller.Offset[k].ToColumnMatrix()).Beside(-plant.Centre.U.ToColumnMatrix()), [.. plant.Centre.X, 1, 1])) && !plant.Centred(isFree: true).Drifts;

    /// <summary>Each limit as a row on (x, u, 1) that must be at most 1. It is 0 at the plant's centre.</summary>
    public Table<T> OpenLimits => field ??= About(plant.Limits, ((Table<T>)plant.Centre.X).Above(plant.Centre.U)) ?? throw new ArithmeticException();

    /// <summary>Null if there is no disturbance.</summary>
    public Supports<T>? Disturbances => field ??= plant.Disturbance.Rows is { } rows ? Supports<T>.Of(rows) ?? throw new ArithmeticException() : null;

    /// <summary>The disturbances as |G(w − middle)| ≤ 1. Their rows come in pairs, upper and then lower.</summary>
    public (Table<T> G, Table<T> Middle) DisturbanceSlabs
    {
        get
        {
            var (rows, count, size) = (plant.Disturbance.Rows, plant.G.RowCount, plant.G.ColumnCount);
            var G = new Table<T>(count, size, (i, j) => (T)2.0 * rows!.A[i, j] / ((T)rows.B[i] + rows.B[count + i]));
            return (G, new(size, 1, (j, _) => plant.Definition.G is null ? ((T)rows!.B[j] - rows.B[count + j]) / 2.0 : default));
        }
    }

    private static bool Cancels(Matrix<double> terms, double[] point) =>
        terms.Rows().All(row => Math.Abs(Spans.Dot(row, point)) <= Plant.Resting * row.Zip(point, (a, b) => Math.Abs(a * b)).Sum());

    /// <summary>The term of ξₖξₗ in <see cref="Loop"/>.</summary>
    public Table<T> Step(int k, int l)
    {
        Table<T> B = plant.B[k];
        return (plant.A[k] + (B * controller.K[l])).Beside(plant.E[k]).Beside(plant.Offset[k] + (B * controller.Offset[l]));
    }

    /// <summary>The map from (x, u, 1) to the undisturbed x⁺ at a vertex.</summary>
    public Table<T> Open(int vertex) => ((Table<T>)plant.A[vertex]).Beside(plant.B[vertex]).Beside(plant.Offset[vertex]);

    /// <summary>Each limit under one vertex's controller, as a row on (x, 1).</summary>
    public Table<T> Limits(int vertex) =>
        OpenLimits * Table<T>.Identity(n + 1).Part(0, n, 0, n + 1).Above(((Table<T>)controller.K[vertex]).Beside(controller.Offset[vertex])).Above(Table<T>.Identity(n + 1).Row(n));

    /// <summary>The rows of a polytope on (z, 1), scaled to be 0 at a point and 1 on its boundary. Null unless that point is strictly inside.</summary>
    public static Table<T>? About(Polytope polytope, Table<T> point)
    {
        var (A, middle) = ((Table<T>)polytope.A, (Table<T>)polytope.A * point);
        var rooms = polytope.B - middle;
        return Enumerable.Range(0, rooms.Rows).All(i => rooms[i, 0].Lower > 0) ? Shares(A.Beside(-1.0 * middle), rooms) : null;
    }

    /// <summary>Each row divided by its room, which must be positive.</summary>
    public static Table<T> Shares(Table<T> rows, Table<T> rooms) =>
        new(rows.Rows, rows.Columns, (i, j) => rooms[i, 0].Lower > 0 ? rows[i, j] / rooms[i, 0] : throw new ArithmeticException());

    /// <summary>
    /// The map from x to outputs z, and a diagonal R with which zᵀR⁻¹z is at least the cost of a step. C and D may be rounded roots of
    /// weights, and then x and u themselves are further outputs, which pay for the rounding by Gershgorin's bound.
    /// </summary>
    public (Func<int, int, Table<T>> Outputs, Table<T> R) Cost()
    {
        var (given, m) = (plant.Model, plant.InputCount);
        var roots = (Table<T>)plant.C[0].Beside(plant.D[0]);
        var weights = ((Table<T>)(given.Qx ?? Lmi.Zeros(n, n))).Then(given.Qu ?? Lmi.Zeros(m, m));
        var miss = (given.Qx ?? given.Qu) is null ? weights : (0.5 * (weights + weights.Transposed)) - (roots.Transposed * roots);
        double Unit(int j) => weights[j, j].Upper > 0 ? Math.Sqrt(weights[j, j].Upper) : 1;
        var further = Enumerable.Range(0, n + m)
            .Select(j => (Index: j, Weight: Enumerable.Range(0, n + m).Aggregate(default(T), (sum, i) => sum + (T.Max(miss[i, j], -miss[i, j]) * Unit(j) / Unit(i))).Upper))
            .Where(output => output.Weight != 0)
            .ToList();
        var picks = new Table<T>(further.Count, n + m, (i, j) => further[i].Index == j ? 1.0 : 0.0);
        return (
            (k, l) => ((Table<T>)plant.C[k].Beside(plant.D[k])).Above(picks) * Table<T>.Identity(n).Above(controller.K[l]),
            Table<T>.Identity(roots.Rows).Then(Table<T>.Diagonal(further.ConvertAll(output => (T)1.0 / output.Weight))));
    }
}
