using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance;

/// <summary>Searches the contraction λ for the largest invariant ellipsoid. It is tried at 1 − 2⁻ᵉ, since the best one is often close to 1.</summary>
internal sealed class Ellipsoids(SearchRun run, Frame frame, bool withCost)
{
    /// <summary>Where no gain contracts by λ, the solver may still return a Q with an eigenvalue as small as this.</summary>
    private const double Flat = 1e-7;

    private const int MostZooms = 4;

    private static readonly double[] Exponents = [0.25, 1, 2, 3, 4, 5.5, 7, 9, 11, 14];

    private readonly EllipsoidProgram program = new(run, frame, withCost);
    private readonly SolveOptions[] solving = [run.Solving(), run.Solving()];
    private readonly SortedDictionary<double, Feasible?> trials = [];

    /// <summary>The largest solution, even if it is flat.</summary>
    private Feasible? largest;

    private bool IsDisturbed => frame.Plant.Mirrored().G.RowCount > 0;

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
        return search.trials.Values.Single() is { } found ? Candidate.OfGain(frame, search.program.Gain(found)).Design : null;
    }

    /// <summary>Limits far wider than any set leave the ellipsoid below the solver's accuracy. The search then starts again, closer in.</summary>
    private static List<Candidate> Zoom(SearchRun run, Frame frame, bool withCost)
    {
        List<Candidate> found = [];
        for (var zoom = 0; zoom < MostZooms; zoom++)
        {
            var search = new Ellipsoids(run, frame, withCost);
            found = search.Search() is { Count: > 0 } solid ? solid : found;
            var shape = search.largest?[search.program.Q] ?? Zeros(frame.Plant.StateCount, frame.Plant.StateCount);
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
        if (frame.Plant.StateCount <= Effort.RefinedStates || !Climb())
        {
            Survey();
        }

        if (Best() is not { } best)
        {
            return [];
        }

        // Without a disturbance the size grows up to λ = 1, where no polytope is invariant. A little size buys much contraction.
        var usable = trials.Where(trial => trial.Key <= best && trial.Value is not null).ToList();
        var isStartOnly = run.Options.Shape != SetShape.Ellipsoid && !Effort.AvoidsCorners(run.Plant, run.Options);
        var first = IsDisturbed || !isStartOnly ? best : usable.First(trial => trial.Value!.Objective >= 0.95 * trials[best]!.Objective).Key;
        var chosen = usable.Where(trial => trial.Key == first || (trial.Key < first && Exponents.Contains(trial.Key)));
        return [.. chosen.Reverse().Take(3).Select(trial => program.Round(trial.Value!)).OfType<Candidate>()];
    }

    /// <summary>The whole grid, and then halving steps.</summary>
    private void Survey()
    {
        Try(Exponents);

        // With a strong disturbance only a narrow range of λ works, which the least excess leads to.
        var nearest = Best() ?? Nearest();
        for (var step = 0.5; step > 0.1; step /= 2)
        {
            Try(nearest, nearest + step, Math.Max(nearest - step, nearest / 2));
            nearest = Best() ?? nearest;
        }
    }

    /// <summary>For programs that take seconds: uphill along the grid, and then to the top of a parabola. False if the first trials find nothing.</summary>
    private bool Climb()
    {
        Try(IsDisturbed ? [4, 5.5] : [5.5, Exponents[^1]]);
        while (Best() is { } top && Exponents.Where((_, i) => Math.Abs(i - Array.IndexOf(Exponents, top)) == 1).Except(trials.Keys).ToArray() is [_, ..] beside && IsDisturbed)
        {
            Try(beside);
        }

        for (var round = 0; round < 2 && IsDisturbed && Summit() is { } summit; round++)
        {
            Try(summit);
        }

        return Best() is not null;
    }

    /// <summary>The top of the parabola through the best trial and its neighbours, unless it promises under 0.5% more volume.</summary>
    private double? Summit()
    {
        var (keys, place) = (trials.Keys.ToList(), trials.Keys.ToList().IndexOf(Best() ?? double.NaN));
        if (place < 1 || place > keys.Count - 2)
        {
            return null;
        }

        double Slope(int i) => ((trials[keys[i + 1]]?.Objective ?? 0) - (trials[keys[i]]?.Objective ?? 0)) / (keys[i + 1] - keys[i]);
        var curvature = (Slope(place - 1) - Slope(place)) / (keys[place + 1] - keys[place - 1]);
        var summit = ((keys[place - 1] + keys[place]) / 2) + (Slope(place - 1) / (2 * curvature));
        return curvature * Math.Pow(summit - keys[place], 2) / trials[keys[place]]!.Objective * frame.Plant.StateCount / 2 > 0.005 ? summit : null;
    }

    private double? Best() => trials.Where(trial => trial.Value is not null).OrderByDescending(trial => trial.Value!.Objective).Select(trial => (double?)trial.Key).FirstOrDefault();

    /// <summary>Large programs are solved two at a time.</summary>
    private void Try(params double[] exponents)
    {
        foreach (var batch in exponents.Except(trials.Keys).ToList().Chunk(frame.Plant.StateCount > Effort.RefinedStates && run.Options.Solver is null ? 2 : 1))
        {
            foreach (var (exponent, found) in batch.Zip(SideBySide.Map(batch.Length, run.Options.Threads, i => program.Largest(Contraction(batch[i]), solving[i]))))
            {
                trials[exponent] = found is not null && Thinnest(found[program.Q]) > Flat ? found : null;
                largest = found?.Objective >= (largest?.Objective ?? 0) ? found : largest;
                run.Ledger.Record("ellipsoid", run.Ledger.Next("ellipsoid"));
            }
        }
    }

    /// <summary>The exponent whose ellipsoid needs the limits widened least, by a grid and then by halving steps.</summary>
    private double Nearest()
    {
        double Excess(double exponent) => IsDisturbed ? program.Excess(Contraction(exponent), solving[0]) : double.PositiveInfinity;

        var best = Exponents.Select(exponent => (Excess: Excess(exponent), Exponent: exponent)).Min();
        for (var step = 1.0; step > 0.005 && best.Excess is > 0.99 and < 100; step /= 2)
        {
            best = new[] { best.Exponent + step, Math.Max(best.Exponent - step, best.Exponent / 2) }.Select(exponent => (Excess(exponent), exponent)).Append(best).Min();
        }

        return best.Exponent;
    }
}
