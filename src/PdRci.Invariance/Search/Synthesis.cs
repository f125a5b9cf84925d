namespace PdRci.Invariance;

/// <summary>Computes invariant sets with their gains. Every set that it returns has passed the <see cref="Verifier"/>.</summary>
public static class Synthesis
{
    /// <summary>Searches for a large invariant set. Equal input gives equal output, unless the search is cut short.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="options">The method and its settings.</param>
    /// <param name="progress">Receives each step, one at a time.</param>
    /// <param name="cancellationToken">Like the time limit, ends the search with the best verified set so far.</param>
    /// <exception cref="InvalidInputException">An option is out of range or would make the programs too large, or the set is unbounded.</exception>
    public static SynthesisOutcome Run(Plant plant, SynthesisOptions? options = null, IProgress<SynthesisStep>? progress = null, CancellationToken cancellationToken = default)
    {
        OptionChecks.Check(plant, options ??= new());
        OptionChecks.CheckLimited(plant, options);
        using var deadline = Deadline.After(options.TimeLimit, cancellationToken);
        if (Existence.Disproof(plant, ceiling: null) is { } unstable)
        {
            return unstable;
        }

        var ceiling = Existence.Ceiling(plant, thorough: false, deadline.Token);
        var bound = ceiling is { Status: BaselineStatus.Converged, Set.IsBounded: true } ? ceiling.Set.Volume : (double?)null;
        var run = SearchRun.Of(plant, options, progress, deadline.Token) with { Ceiling = bound };
        if (plant.Gamma is null && run is { KeptGain: null, UnlimitedState: null } && (plant.Definition.Qx ?? plant.Definition.Qu) is not null)
        {
            run.Ledger.Note("The weights have no gamma, so no cost is bounded. They only choose the LQR gain.");
        }

        if (ceiling?.Status != BaselineStatus.Empty)
        {
            Search(run);
        }

        var interruption = !deadline.Token.IsCancellationRequested ? null : cancellationToken.IsCancellationRequested ? "The search was cancelled" : "The time limit ran out";
        if (run.Ledger.Result(interruption, bound, bound is null && ceiling is { Set.IsBounded: true } ? ceiling.Set.Volume : null) is { } result)
        {
            return result;
        }

        var isSettled = ceiling is { Status: not BaselineStatus.NotConverged } || run.Ledger.Largest is not null || interruption is not null;
        return (SynthesisOutcome?)Existence.Disproof(plant, isSettled ? ceiling : Existence.Ceiling(plant, thorough: true, deadline.Token))
            ?? new NoSetFound(interruption is null ? Advice(run) : $"{interruption} before a set was verified. Allow more time.");
    }

    /// <summary>
    /// The program of the first step of stage 1 or 2 of the paper's method, to print or export. Its limits are tightened
    /// by one part in a million, and its outputs scaled so that γ = 1. Stage 2 is linearised where stage 1 ends.
    /// </summary>
    /// <exception cref="InvalidInputException">An option or the stage is out of range, or stage 1 finds nothing for stage 2 to start from.</exception>
    public static Model Lmis(Plant plant, SynthesisOptions? options = null, int stage = 1, CancellationToken cancellationToken = default)
    {
        OptionChecks.Check(plant, (options ??= new()) with { Method = SynthesisMethod.Paper });
        OptionChecks.CheckLimited(plant, stage == 2 ? options with { Method = SynthesisMethod.Paper } : new());
        var run = SearchRun.Of(plant, options, progress: null, cancellationToken) with { IsFree = false };
        return (stage, (stage == 2 ? Methods.Paper(Steps.Stage1()) : Start.Rows()).Take(run, [])) switch
        {
            (1, [{ Iterate: { } first } start]) => new Stage1Program(new(), start.Frame, first.Design.P[0], options).Growing(first),
            (2, [{ Iterate: { IsFirst: false } last } lead, ..]) => new Stage2Program(new(), lead, run).Growing(last),
            (2, _) => throw new InvalidInputException("Stage 2 is linearised at a solution of stage 1, and this plant has none. Ask for stage 1, or for more facets."),
            _ => throw new InvalidInputException($"There is no stage {stage}. Give 1 or 2."),
        };
    }

    /// <summary>Runs a synthesis for each range of the parameter, side by side. A time limit holds for each.</summary>
    /// <param name="plant">The plant at scale 1.</param>
    /// <param name="scales">The factors for <see cref="Plant.WithParameterRange"/>.</param>
    /// <param name="options">The method and its settings.</param>
    /// <param name="progress">Receives each point when it is done, from any thread.</param>
    /// <param name="cancellationToken">Ends each search with its best verified set so far.</param>
    /// <exception cref="InvalidInputException">A scale or an option is out of range.</exception>
    public static IReadOnlyList<SweepPoint> Sweep(
        Plant plant, IReadOnlyList<double> scales, SynthesisOptions? options = null, IProgress<SweepPoint>? progress = null, CancellationToken cancellationToken = default)
    {
        OptionChecks.Check(plant, options ??= new());
        var plants = scales.Select(plant.WithParameterRange).ToList();
        var each = options with { Threads = Math.Max(1, (options.Threads ?? Environment.ProcessorCount) / Math.Max(1, scales.Count)) };
        return SideBySide.Map(scales.Count, options.Threads, index =>
        {
            var point = new SweepPoint(scales[index], Run(plants[index], each, progress: null, cancellationToken));
            progress?.Report(point);
            return point;
        });
    }

    private static void Search(SearchRun run)
    {
        try
        {
            Methods.Of(run).Take(run, []);
        }
        catch (OperationCanceledException) when (run.CancellationToken.IsCancellationRequested)
        {
            // The best set so far stands.
        }
        catch (Exception fault) when (run.Ledger.HasSet && fault is not OutOfMemoryException)
        {
            run.Ledger.Note($"A later step failed, so this is the best verified set before it: {fault.Message}");
        }
    }

    private static string GainAdvice(SearchRun run)
    {
        var loops = run.Plant.A.Select((A, k) => A + run.Plant.B[k].Times(run.KeptGain![k]));
        var (vertex, radius) = loops.Select(loop => Factorisations.Eigen(loop)?.EigenValues.Max(λ => λ.Magnitude) ?? 0).Index().MaxBy(loop => loop.Item);
        return radius >= run.Decay
            ? FormattableString.Invariant($"Under this gain, vertex {vertex + 1} has a mode of magnitude {radius:G6}, which is not below {run.Decay}. The gain is that of u = Kx, so check its sign.")
            : $"The loop of this gain has none within the limits{(run.Plant.Gamma is null ? "" : " and the cost bound")}, or its rows did not close within the budget. Try another gain, or leave it open.";
    }

    private static string Advice(SearchRun run) => run.Ledger.Largest is { } largest
        ? $"None has at most {run.Options.Facets} facets, but one with {largest.Set.Facets} does exist. Allow more facets, or leave their number open."
        : run.Plant.CentreChoice == PointChoice.NoEquilibrium ? "No equilibrium lies strictly inside the limits, and a set needs one. If one lies on a limit, widen that limit a little."
        : run.Plant.InputCount == 0 ? "Without inputs the plant has none within its limits, or its rows did not close within the budget. Widen the limits, or lower the disturbance."
        : run.Options.Gain is not null ? GainAdvice(run)
        : run is { UnlimitedState: not null, Plant.Gamma: null } ? "None of the LQR gains that were tried has one. Give limits on all states, which lets the search choose the gain, or give a gain."
        : "One may still exist. Try " + string.Join(", ", new[]
        {
            run.Options.Shape is not null ? "another shape" : run.Options.Method == SynthesisMethod.Paper ? "the automatic method" : null,
            run.Options.Shape == SetShape.Ellipsoid || Effort.AvoidsCorners(run.Plant, run.Options) ? null : "another seed, more facets",
            "a higher Pólya order",
            run.Options.FixedGain ? "a scheduled gain" : null,
            run.Decay < 1 ? "a decay nearer to 1" : null,
            run.Plant.Gamma is null ? null : "a larger gamma",
            "or wider limits.",
        }.OfType<string>());
}
