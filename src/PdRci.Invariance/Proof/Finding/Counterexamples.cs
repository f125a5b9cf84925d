namespace PdRci.Invariance;

/// <summary>Looks for a step that breaks a claim, in floating point, and confirms it in fractions.</summary>
internal sealed class Counterexamples(Plant plant, SafeSet set, GainController controller, double decay)
{
    private const int MostParameters = 20, Ascents = 30;

    /// <summary>A farthest point may lie outside by its rounding, so it is drawn inward by each of these shares in turn.</summary>
    private static readonly double[] Retreats = [0, 2e-16, 1e-15, 1e-13, 1e-10, 1e-8];

    private readonly Statement<Rational> loop = new(plant, controller, CancellationToken.None);

    /// <summary>Under vertex control, the corner that goes farthest out or nearest to a limit is tried with its own inputs.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="set">The set.</param>
    /// <param name="decay">The multiple of it that the next states must lie in.</param>
    /// <param name="suspect">A ξ to try first.</param>
    public static Counterexample? Of(Plant plant, SafeSet set, double decay, double[]? suspect)
    {
        if (set is not PolytopeSet { VertexControl: { } control })
        {
            return new Counterexamples(plant, set, set.Gain, decay).Find(suspect);
        }

        var trials = plant.Grid(MostParameters).SelectMany(xi =>
        {
            var (inputs, E) = (control.Inputs.Blend(xi), set.Normals.Times(plant.E.Blend(xi)).Rows());
            var pushes = Vector<double>.Build.Dense(E.Length, i => plant.Disturbance.Support(E[i]));
            return control.Corners.EnumerateRows().Zip(inputs.Rows().Select(Vector<double>.Build.Dense)).Select((point, corner) =>
            {
                var reach = pushes + (set.Normals * (plant.Next(point.First, point.Second, 0 * plant.Disturbance.Calm, xi) - set.Centre));
                return (Excess: Math.Max(reach.Maximum() - decay, plant.LimitRatio(point.First, point.Second) - 1), Corner: corner, Xi: xi, Push: E[reach.MaximumIndex()]);
            });
        });

        var (_, worst, at, push) = trials.MaxBy(trial => trial.Excess);
        var held = new GainController(set.Gain.K.Map(K => K.Map(_ => 0.0)), control.Inputs.Map(inputs => Vector<double>.Build.Dense(inputs.Rows()[worst])));
        return new Counterexamples(plant, set, held, decay).Confirmed(control.Corners.Row(worst), at, Vector<double>.Build.Dense(plant.Disturbance.Extreme(push)));
    }

    private Counterexample? Find(double[]? suspect)
    {
        // Weights between the corners of a box need not belong to any value of its parameters.
        var parameters = plant.Grid(MostParameters).Prepend(plant.Box is null ? suspect : null).OfType<double[]>().Where(xi => xi.Length == plant.VertexCount);
        return parameters.SelectMany(Trials).OrderByDescending(trial => trial.Excess).Take(8).Select(trial => Confirmed(trial.X, trial.Xi, trial.W)).FirstOrDefault(found => found is not null);
    }

    private static Table<Rational> WithOne(Table<Rational> column) => column.Above(Table<Rational>.Identity(1));

    private static Rational Largest(Table<Rational> column) => Enumerable.Range(0, column.Rows).Select(i => column[i, 0]).Aggregate(default(Rational), Rational.Max);

    /// <summary>At one ξ, the state that goes farthest out, and the one that comes nearest to a limit.</summary>
    private IEnumerable<(double Excess, Vector<double> X, double[] Xi, Vector<double> W)> Trials(double[] xi)
    {
        var (slice, K, E) = (set.At(xi), controller.K.Blend(xi), plant.E.Blend(xi));
        var A = plant.A.Blend(xi) + plant.B.Blend(xi).Times(K);
        (double Excess, Vector<double> X, double[] Xi, Vector<double> W) Along(Vector<double> normal)
        {
            var (x, w) = (slice.Farthest(normal * A), Vector<double>.Build.Dense(plant.Disturbance.Extreme([.. normal * E])));
            return (set.Gauge(plant.Next(x, controller.Input(x, xi), w, xi)) - decay, x, xi, w);
        }

        // On an ellipsoid, the normal at each next state leads to a worse one.
        var worst = set.Normals.EnumerateRows().Select(Along).MaxBy(trial => trial.Excess);
        for (var ascent = 0; ascent < Ascents && set is EllipsoidSet round; ascent++)
        {
            worst = Along(round.Normal(plant.Next(worst.X, controller.Input(worst.X, xi), worst.W, xi)));
        }

        var calm = Vector<double>.Build.Dense(plant.Disturbance.Extreme(new double[plant.Disturbance.Size]));
        var limits = (plant.Hx + plant.Hu.Times(K)).EnumerateRows().Select(slice.Farthest).Select(x => (plant.LimitRatio(x, controller.Input(x, xi)) - 1, x, xi, calm));
        return limits.OrderByDescending(trial => trial.Item1).Take(1).Append(worst).Where(trial => trial.Item1 > -1e-9 && trial.Item2.All(double.IsFinite));
    }

    private Counterexample? Confirmed(Vector<double> farthest, double[] xi, Vector<double> extreme)
    {
        var rows = plant.Disturbance.Rows;
        var x = Retreats.Select(share => farthest + (share * (set.Centre - farthest))).FirstOrDefault(point => IsWithin(point, 1, xi));
        var w = Retreats.Select(share => (1 - share) * extreme).FirstOrDefault(point => rows is null || Largest(((Table<Rational>)rows.A * point) - rows.B).IsZero);
        if (x is null || w is null || !(xi.Aggregate(default(Rational), (sum, weight) => sum + weight) - 1.0).IsZero)
        {
            return null;
        }

        var next = Blend(xi, k => Blend(xi, l => loop.Step(k, l))) * WithOne(((Table<Rational>)x).Above(w));
        var claim = Largest(Blend(xi, loop.Limits) * WithOne(x)).Upper > 1 ? "breaks a limit"
            : !IsWithin(next, 1, xi: null) ? "leaves the set"
            : !IsWithin(next, decay, xi: null) ? "misses the decay"
            : null;
        return claim is null ? null : new(x, Vector<double>.Build.Dense(xi), w, claim, plant.Box);
    }

    private static Table<Rational> Blend(double[] xi, Func<int, Table<Rational>> vertex) =>
        xi.Index().Where(item => item.Item > 0).Select(item => item.Item * vertex(item.Index)).Aggregate((sum, term) => sum + term);

    /// <summary>Whether a state lies in a multiple of the slice at ξ, or of all slices.</summary>
    private bool IsWithin(Table<Rational> x, double multiple, double[]? xi)
    {
        var offset = x - set.Centre;
        if (set is EllipsoidSet round)
        {
            return ((Table<Rational>)round.Shape).Solve(offset) is var (solved, _) && ((offset.Transposed * solved)[0, 0] - ((Rational)multiple * multiple)).Upper <= 0;
        }

        var polytope = (PolytopeSet)set;
        if (polytope.Slices is { } slices && ((Table<Rational>)slices.W).Solve(x) is var (y, _))
        {
            IEnumerable<Table<Rational>> rows = xi is null ? slices.P.Select(P => (Table<Rational>)P) : [Blend(xi, k => slices.P[k])];
            return rows.All(P => Largest((P * y).Above(-1.0 * (P * y))).Upper <= multiple);
        }

        Table<Rational> A = polytope.Polytope.A;
        return Largest(Statement<Rational>.Shares(A * offset, polytope.Polytope.B - (A * set.Centre))).Upper <= multiple;
    }
}
