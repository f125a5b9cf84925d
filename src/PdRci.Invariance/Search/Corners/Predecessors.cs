namespace PdRci.Invariance;

/// <summary>
/// Pre(S) for the set Fx ≤ 1: the states x with inputs u¹, u², … that keep the limits and take every coefficient of the loop into S.
/// It is held as rows on (x, u¹, u², …), with one input for each vertex that the controller can tell from the others.
/// </summary>
internal sealed class Predecessors
{
    /// <summary>What a new corner leaves the proof, and what one of the gain's set is sure to have.</summary>
    private const double Margin = 1e-6, LeastMargin = 7e-8;

    /// <summary>In a frame, inputs of size 1 move the state across the set. Those without limits are kept to this size.</summary>
    private const double LargestInput = 1e4;

    /// <summary>The depth that a corner's inputs aim at among the safe ones. It is far beyond reach, so the gain only settles ties.</summary>
    private const double WantedDepth = 20;

    private readonly int n, m;
    private readonly int[] leaders;
    private readonly List<(double[] Row, double Bound)> successors = [], limits = [];

    public Predecessors(Plant plant, SynthesisOptions options, Matrix<double> F)
    {
        (n, m, leaders) = (plant.StateCount, plant.InputCount, [.. Variables.Leaders(plant, options.FixedGain).Distinct()]);
        Matrix<double> Inputs(Func<int, Matrix<double>?> part, int rows) => leaders.Select(leader => part(leader) ?? Lmi.Zeros(rows, m)).Aggregate(Matrices.Beside);

        var pushes = plant.E.Map(E => Vector<double>.Build.Dense([.. F.Times(E).Rows().Select(row => plant.Disturbance.Support(row))]));
        foreach (var loop in ClosedLoop.Of(plant, options))
        {
            var rows = F * loop.A.Beside(Inputs(leader => loop.Inputs.FirstOrDefault(input => input.Gain == leader).B, n));
            successors.AddRange(rows.ToRowArrays().Zip(1 - (F * loop.Offset) - pushes.Blend(loop.Shares)));
        }

        var sides = Matrices.Stack([plant.Hx.Beside(plant.Hu), Lmi.Zeros(2 * m, n).Beside(Lmi.Eye(m).Stack(-Lmi.Eye(m)) / LargestInput)], n + m);
        sides = plant.IsFree ? sides : sides.Stack(-sides);
        foreach (var own in leaders)
        {
            var rows = sides.Columns(0, n).Beside(Inputs(leader => leader == own ? sides.Columns(n, m) : null, sides.RowCount)).ToRowArrays();
            limits.AddRange(rows.Where(row => own == leaders[0] || row.AsSpan(n).ContainsAnyExcept(0.0)).Select(row => (row, 1.0)));
        }
    }

    /// <summary>For each row f, the state at which f·x is largest, or null where the linear program ends outside; and the arithmetic that all took.</summary>
    public (double[]?[] States, long Work) Farthest(IEnumerable<double[]> directions, CancellationToken cancellationToken)
    {
        double[][] rows = [.. successors.Concat(limits).Select(side => side.Row)];
        var lifted = Polytope.FromInequalities(
            Matrices.FromRows(rows, rows[0].Length), Vector<double>.Build.Dense([.. successors.Select(side => side.Bound - Margin), .. limits.Select(side => side.Bound)]));
        var loose = new DenseRows(lifted.A.ToColumnArrays(), [.. lifted.B + LeastMargin]);

        double[]?[] states = [.. directions.Select(f =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            var point = lifted.Farthest([.. f, .. new double[m * leaders.Length]]).AsArray();
            return loose.TryFindBroken(point, new double[point.Length], out _) ? null : point[..n];
        })];
        return (states, lifted.Work);
    }

    /// <summary>
    /// The inputs of some states, one list for each leading vertex: those deepest among the safe ones, which draws the state away from the boundary.
    /// Where there are none, the gain's stand, and the proof decides.
    /// </summary>
    public Dictionary<int, double[][]> Inputs(IReadOnlyList<double[]> states, Design design, SearchRun run)
    {
        // Each input has a depth t ≥ 0, which costs a row as much as a change of that size in the input could add to it.
        double[] WithDepths(double[] row, double share) => [.. row, .. leaders.Select((_, i) => share * Flat.Norm(row.AsSpan(n + (i * m), m)))];
        var size = (m + 1) * leaders.Length;
        List<(double[] Row, double Bound)> sides =
        [
            .. successors.Select(side => (WithDepths(side.Row, 1), side.Bound - LeastMargin)),
            .. limits.Select(side => (WithDepths(side.Row, 0), side.Bound + (Margin / 2))),
            .. leaders.Select((_, i) => (Array.ConvertAll(SimplexGrid.Corner(n + size, n + (m * leaders.Length) + i), entry => -entry), 0.0)),
        ];
        var columns = Matrices.FromRows(sides.ConvertAll(side => side.Row), n + size).ToColumnArrays();
        double[] atOrigin = [.. sides.Select(side => side.Bound)];

        var found = SideBySide.Map(states.Count, run.Options.Threads, index =>
        {
            run.CancellationToken.ThrowIfCancellationRequested();
            var (x, bounds) = (Vector<double>.Build.Dense(states[index]), atOrigin.ToArray());
            for (var j = 0; j < n; j++)
            {
                Flat.AddScaled(bounds, -x[j], columns[j]);
            }

            double[] ofGain = [.. leaders.SelectMany(k => (design.K[k] * x) + (design.Feedforward?[k] ?? Vector<double>.Build.Dense(m))), .. leaders.Select(_ => WantedDepth)];
            double[] z = [.. ofGain];
            return new NearestPoint(size).Move(z, new DenseRows(columns[n..], bounds)) ? z : ofGain;
        });

        return leaders.Index().ToDictionary(leader => leader.Item, leader => Array.ConvertAll(found, z => z.AsSpan(leader.Index * m, m).ToArray()));
    }

    private sealed class DenseRows(double[][] columns, double[] bounds) : IRows
    {
        private const double RoundOff = 1e-10;

        private readonly double[] slacks = new double[bounds.Length];

        public bool TryFindBroken(ReadOnlySpan<double> z, Span<double> a, out double b)
        {
            bounds.CopyTo(slacks, 0);
            for (var j = 0; j < z.Length; j++)
            {
                Flat.AddScaled(slacks, -z[j], columns[j]);
            }

            var (worst, least) = (0, -RoundOff);
            for (var i = 0; i < slacks.Length; i++)
            {
                if (slacks[i] < least)
                {
                    (worst, least) = (i, slacks[i]);
                }
            }

            for (var j = 0; j < z.Length; j++)
            {
                a[j] = columns[j][worst];
            }

            b = bounds[worst];
            return least < -RoundOff;
        }
    }
}
