using PdRci.Modeling;

namespace PdRci.Invariance;

/// <summary>Computes invariant sets with their gains. Every set that it returns has passed the <see cref="Verifier"/>.</summary>
public static class Synthesis
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    /// <summary>Searches for a large invariant set. Equal input gives equal output, unless the search is cut short.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="options">The method and its settings.</param>
    /// <param name="progress">Receives each step, one at a time, on another thread.</param>
    /// <param name="cancellationToken">Like the time limit, ends the search with the best verified set so far.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or would make the programs too large.</exception>
    public static SynthesisOutcome Run(Plant plant, SynthesisOptions? options = null, IProgress<SynthesisStep>? progress = null, CancellationToken cancellationToken = default)
    {
        OptionChecks.Check(plant, options ??= new());
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(options.TimeLimit is { TotalDays: < 20 } limit ? limit : Timeout.InfiniteTimeSpan);
        if (Existence.Disproof(plant, ceiling: null) is { } unstable)
        {
            return unstable;
        }

        var ceiling = Existence.Ceiling(plant, thorough: false, deadline.Token);
        var bound = ceiling is { Status: BaselineStatus.Converged, Set.IsBounded: true } ? ceiling.Set.Volume : (double?)null;
        var run = new SynthesisRun(plant, options, progress, deadline.Token) { Ceiling = bound };
        if (ceiling?.Status != BaselineStatus.Empty)
        {
            SearchUntilStopped(run);
        }

        var interruption = !deadline.IsCancellationRequested ? null : cancellationToken.IsCancellationRequested ? "The search was cancelled" : "The time limit ran out";
        var (small, large) = (run.Sets.Best, run.Sets.Reserve);
        var mayBeLarge = options.Grow || (options.Facets is null && (small is null || interruption is not null));
        if ((mayBeLarge && large?.Score > (small?.Score ?? 0) ? large : small) is not { } best)
        {
            var isSettled = ceiling is { Status: not BaselineStatus.NotConverged } || large is not null || interruption is not null;
            return (SynthesisOutcome?)Existence.Disproof(plant, isSettled ? ceiling : Existence.Ceiling(plant, thorough: true, deadline.Token))
                ?? new NoSetFound(interruption is null ? Advice(run) : $"{interruption} before a set was verified. Allow more time.");
        }

        List<string> notes = [.. run.Notes];
        notes.AddRange(interruption is null ? [] : [$"{interruption}, so this is the best verified set so far."]);
        if (options.Facets is null && large?.Score > 1.01 * best.Score)
        {
            notes.Add(FormattableString.Invariant($"A set of volume {large.Score:G4} with {2 * large.Set.P[0].RowCount} facets was verified too. Ask for more facets, or for growth, to get a larger set."));
        }

        return new SynthesisResult(plant, best.Set, best.Verification, options, run.Sets.History, bound, notes);
    }

    /// <summary>
    /// The program of the first step of stage 1 or 2 of the paper's method, to print or export. Its limits are tightened
    /// by one part in a million, and its outputs scaled so that γ = 1. Stage 2 is linearised where stage 1 ends.
    /// </summary>
    /// <exception cref="InvalidInputException">An option or the stage is out of range, or stage 1 finds nothing for stage 2 to start from.</exception>
    public static Model Lmis(Plant plant, SynthesisOptions? options = null, int stage = 1, CancellationToken cancellationToken = default)
    {
        OptionChecks.Check(plant, options ??= new());
        return stage is not (1 or 2) ? throw new InvalidInputException($"There is no stage {stage}. Give 1 or 2.")
            : new PaperMethod(new(plant, options, progress: null, cancellationToken)).FirstStep(stage)
                ?? throw new InvalidInputException("Stage 2 is linearised at a solution of stage 1, and this plant has none. Ask for stage 1, or for more facets.");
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

    /// <summary>
    /// In many states one operation on a polytope can take minutes, and it cannot be interrupted. A search that does not
    /// answer a stop in good time is left to end on its own thread, at its next look at the token.
    /// </summary>
    private static void SearchUntilStopped(SynthesisRun run)
    {
        var search = Task.Factory.StartNew(() => Search(run), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var done = ((IAsyncResult)search).AsyncWaitHandle;
        if (WaitHandle.WaitAny([done, run.CancellationToken.WaitHandle]) == 0 || done.WaitOne(Grace))
        {
            search.GetAwaiter().GetResult();
        }

        run.Sets.Close();
    }

    private static void Search(SynthesisRun run)
    {
        try
        {
            if (run.Options.Method == SynthesisMethod.Paper)
            {
                new PaperMethod(run).Run();
            }
            else
            {
                new AutoMethod(run).Run();
            }

            if (run.Options.Grow)
            {
                Grow(run);
            }
        }
        catch (OperationCanceledException) when (run.CancellationToken.IsCancellationRequested)
        {
            // The best set so far stands.
        }
        catch (Exception fault) when ((run.Sets.Best ?? run.Sets.Reserve) is not null && fault is not OutOfMemoryException)
        {
            run.Notes.Enqueue($"A later step failed, so this is the best verified set before it: {fault.Message}");
        }
    }

    private static void Grow(SynthesisRun run)
    {
        if (run.Sets.Best is { } best)
        {
            var frame = Frame.Canonical(run.Plant);
            var grown = Growth.Maximal(frame.Plant, frame.Adopt(best.Set), ClosedLoop.Order(frame.Plant, run.Options), run.CancellationToken);
            run.CancellationToken.ThrowIfCancellationRequested();
            if (grown is null || !run.Sets.Offer("growth", 1, frame, grown))
            {
                run.Notes.Enqueue("The maximal set of the best gain was not reached within the budget of steps and facets, so that set was not grown.");
            }
        }
    }

    private static string Advice(SynthesisRun run) => run.Sets.Reserve is { } reserve
        ? $"None has at most {run.Options.Facets} facets, but one with {2 * reserve.Set.P[0].RowCount} does exist. Allow more facets, or leave their number open."
        : "One may still exist. Try " + string.Join(", ", new[]
        {
            run.Options.Method == SynthesisMethod.Paper ? "the automatic method" : "another seed",
            "more facets",
            "a higher Pólya order",
            run.Options.FixedGain ? "a scheduled gain" : null,
            run.Plant.Gamma is null ? null : "a larger gamma",
            "or wider limits.",
        }.OfType<string>());
}
