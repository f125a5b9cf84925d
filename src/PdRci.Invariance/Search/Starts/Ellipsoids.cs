using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Searches the contraction λ for the largest invariant ellipsoid xᵀQ⁻¹x ≤ 1 with its gain Kᵏ = YᵏQ⁻¹.</summary>
internal sealed class Ellipsoids(SearchRun run, Frame frame, bool withCost)
{
    /// <summary>Where no gain contracts by λ, the solver may still return a Q with an eigenvalue as small as this.</summary>
    private const double Flat = 1e-7;
    private const int MostZooms = 4;

    /// <summary>λ is tried at 1 − 2⁻ᵉ, since the best one is often close to 1.</summary>
    private static readonly double[] Exponents = [0.25, 1, 2, 3, 4, 5.5, 7, 9, 11, 14];

    private readonly Plant plant = frame.Plant;
    private readonly SolveOptions solving = run.Solving();
    private readonly Affine Q = Variable.Symmetric("Q", frame.Plant.StateCount);
    private readonly Affine Γ = Variable.Diagonal("Γ", frame.Plant.G.RowCount);
    private readonly PerVertex<Affine> Y = Variables.Scheduled(frame.Plant, "Y", run.Options.FixedGain, name => Variable.Full(name, frame.Plant.InputCount, frame.Plant.StateCount));
    private readonly SortedDictionary<double, Feasible?> trials = [];

    /// <summary>The largest solution, even if it is flat.</summary>
    private Feasible? largest;

    /// <summary>The largest ellipsoid first, then those that contract faster and so need fewer facets. Empty if none was found.</summary>
    public static IReadOnlyList<Candidate> Find(SearchRun run, Frame frame)
    {
        var found = Zoom(run, frame, withCost: frame.Plant.Gamma is not null);
        return found.Count > 0 || frame.Plant.Gamma is null ? found : Zoom(run, frame, withCost: false);
    }

    /// <summary>For an undisturbed plant with a mode on the unit circle that no input reaches: a gain under which an ellipsoid does not grow.</summary>
    public static Design? Marginal(SearchRun run, Frame frame)
    {
        var search = new Ellipsoids(run, frame, withCost: false);
        search.Try(double.PositiveInfinity);
        return search.trials.Values.Single() is { } found ? Design.Common(Eye(search.Q.Rows), found[search.Y].Map(gain => gain * found[search.Q].Inverse()), Q: null) : null;
    }

    /// <summary>Limits far wider than any set leave the ellipsoid below the solver's accuracy. The search then starts again, closer in.</summary>
    private static List<Candidate> Zoom(SearchRun run, Frame frame, bool withCost)
    {
        List<Candidate> found = [];
        for (var zoom = 0; zoom < MostZooms; zoom++)
        {
            var search = new Ellipsoids(run, frame, withCost);
            found = search.Search() is { Count: > 0 } solid ? solid : found;
            var shape = search.largest?[search.Q] ?? Zeros(search.Q.Rows, search.Q.Rows);
            if (Thinnest(shape) > 1000 * Flat || Factorisations.Root(shape + ((10 * Flat) - Math.Min(0, Thinnest(shape))) * I) is not { } T)
            {
                break;
            }

            frame = frame.Then(T, Scales.Inputs(frame.Plant, T));
        }

        return found;
    }

    private static double Thinnest(Matrix<double> Q) => Factorisations.SymmetricEigen(Q)?.D[0, 0] ?? double.NaN;

    private static double Contraction(double exponent) => 1 - Math.Pow(2, -exponent);

    private List<Candidate> Search()
    {
        foreach (var exponent in Exponents)
        {
            Try(exponent);
        }

        // With a strong disturbance only a narrow range of λ works, which the least excess leads to.
        var nearest = Best() ?? Nearest();
        for (var step = 0.5; step > 0.1; step /= 2)
        {
            Try(nearest);
            Try(nearest + step);
            Try(Math.Max(nearest - step, nearest / 2));
            nearest = Best() ?? nearest;
        }

        if (Best() is not { } best)
        {
            return [];
        }

        // Without a disturbance the size grows up to λ = 1, where no polytope is invariant. A little size buys much contraction.
        var usable = trials.Where(trial => trial.Key <= best && trial.Value is not null).ToList();
        var first = plant.G.RowCount > 0 ? best : usable.First(trial => trial.Value!.Objective >= 0.95 * trials[best]!.Objective).Key;
        return [.. usable.Where(trial => trial.Key == first || (trial.Key < first && Exponents.Contains(trial.Key))).Reverse().Take(3).Select(trial => Round(trial.Value!)).OfType<Candidate>()];
    }

    private double? Best() => trials.Where(trial => trial.Value is not null).OrderByDescending(trial => trial.Value!.Objective).Select(trial => (double?)trial.Key).FirstOrDefault();

    private void Try(double exponent)
    {
        if (!trials.ContainsKey(exponent))
        {
            var outcome = Maximize(RootDet(Q)).SubjectTo(Conditions(Contraction(exponent), bound: 1)).Solve(solving, run.CancellationToken);
            trials[exponent] = outcome is Feasible found && Thinnest(found[Q]) > Flat ? found : null;
            largest = outcome is Feasible any && any.Objective >= (largest?.Objective ?? 0) ? any : largest;
            run.Ledger.Record("ellipsoid", run.Ledger.History.Count(step => step.Stage == "ellipsoid") + 1);
        }
    }

    /// <summary>The exponent whose ellipsoid needs the limits widened least, by a grid and then by halving steps.</summary>
    private double Nearest()
    {
        var bound = Variable.Scalar("bound");
        double Excess(double exponent) => plant.G.RowCount > 0 && Minimize(bound).SubjectTo(Conditions(Contraction(exponent), bound)).Solve(solving, run.CancellationToken) is Feasible found
            ? found.Objective
            : double.PositiveInfinity;

        var best = Exponents.Select(exponent => (Excess: Excess(exponent), Exponent: exponent)).Min();
        for (var step = 1.0; step > 0.005 && best.Excess is > 0.99 and < 100; step /= 2)
        {
            best = new[] { best.Exponent + step, Math.Max(best.Exponent - step, best.Exponent / 2) }.Select(exponent => (Excess(exponent), exponent)).Append(best).Min();
        }

        return best.Exponent;
    }

    private IEnumerable<Constraint> Conditions(double λ, Scalar bound)
    {
        yield return Polya(InvariantEllipsoid.Contraction(plant, λ, run.Decay, Q, Y, Γ) >= 0, run.Options.PolyaOrder);
        yield return Γ >= 0;
        yield return Sum(Γ) <= 1 - λ;
        foreach (var (Hx, Hu) in plant.Hx.EnumerateRows().Zip(plant.Hu.EnumerateRows()))
        {
            yield return InvariantEllipsoid.Limit(Hx.T, Hu.T, Q, Y, bound) >= 0;
        }

        if (withCost)
        {
            yield return Polya(InvariantEllipsoid.Cost(plant, Q, Y) > 0, run.Options.PolyaOrder);
        }
    }

    /// <summary>The ellipsoid as the frame in which it is the unit ball. The design holds its gain, and a box around it.</summary>
    private Candidate? Round(Feasible found)
    {
        if (Factorisations.Root(found[Q]) is not { } T)
        {
            return null;
        }

        var (n, identity, S) = (plant.StateCount, Eye(plant.StateCount), Scales.Inputs(plant, T));
        var (round, ball) = (frame.Then(T, S), Math.Pow(Math.PI, n / 2.0) / MathNet.Numerics.SpecialFunctions.Gamma((n / 2.0) + 1));
        var K = found[Y].Map(gain => S.Solve(gain * T.T.Inverse()));
        return new(round, Design.Common(identity, K, withCost ? K.Map(_ => identity) : null)) { EllipsoidVolume = round.UnitVolume * ball };
    }
}
