namespace PdRci.Invariance;

/// <summary>
/// A polynomial on a cell of the simplex, by its Bernstein coefficients: one for each choice of as many corners as its degree.
/// Each of its values is a convex combination of those, and a corner chosen every time gives the value there.
/// </summary>
internal sealed class Form<T>
    where T : struct, IRigorous<T>
{
    private readonly Func<int[], Table<T>> compute;
    private readonly Dictionary<long, Table<T>> known = [];

    private Form(double[][] corners, int degree, Func<int[], Table<T>> compute) => (Corners, Degree, this.compute) = (corners, degree, compute);

    /// <summary>The ξ of each corner.</summary>
    public double[][] Corners { get; }

    public int Degree { get; }

    /// <summary>Each choice of corners, in rising order.</summary>
    public IEnumerable<int[]> Choices => SimplexGrid.Choices(Corners.Length, Degree);

    public Table<T> this[int[] choice]
    {
        get
        {
            int[] sorted = [.. choice];
            Array.Sort(sorted);
            var key = sorted.Aggregate(0L, (number, corner) => checked((number * Corners.Length) + corner));
            return known.TryGetValue(key, out var coefficient) ? coefficient : known[key] = compute(sorted);
        }
    }

    /// <summary>Σ ξₖξₗ… term(k, l, …) on the whole simplex.</summary>
    public static Form<T> Of(int vertices, int degree, Func<int[], Table<T>> term) =>
        new(SimplexGrid.Corners(vertices), degree, choice => Mean([.. Orders(choice).Select(term)]));

    /// <summary>The image under a linear map.</summary>
    public Form<T> Map(Func<Table<T>, Table<T>> linear) => new(Corners, Degree, choice => linear(this[choice]));

    /// <summary>The half of the cell in which corner a has moved to the middle of the edge to b.</summary>
    public Form<T> Half(int a, int b)
    {
        Table<T> From(int[] choice, int start) => Array.IndexOf(choice, a, start) is >= 0 and var place
            ? Mean([From(choice, place + 1), From([.. choice[..place], b, .. choice[(place + 1)..]], place + 1)])
            : this[choice];

        return new([.. Corners[..a], [.. Corners[a].Zip(Corners[b], (u, v) => (u + v) / 2)], .. Corners[(a + 1)..]], Degree, choice => From(choice, 0));
    }

    /// <summary>The same polynomial times Σξ, as in Pólya's theorem.</summary>
    public Form<T> Raised() => new(Corners, Degree + 1, choice => Mean([.. choice.Select((_, place) => this[[.. choice[..place], .. choice[(place + 1)..]]])]));

    private static Table<T> Mean(List<Table<T>> tables) =>
        tables is [var only] ? only : new(tables[0].Rows, tables[0].Columns, (i, j) => tables.Aggregate(default(T), (sum, table) => sum + table[i, j]) / tables.Count);

    private static IEnumerable<int[]> Orders(int[] choice) => choice.Length == 0
        ? [[]]
        : choice.Distinct().SelectMany(first => Orders([.. choice.Where((_, place) => place != Array.IndexOf(choice, first))]).Select(rest => (int[])[first, .. rest]));
}
