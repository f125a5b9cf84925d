namespace PdRci.Invariance;

/// <summary>
/// Refines many starts, in rounds that run side by side: first the given ones, then variations of the best so far and fresh ones.
/// Each start has its own seed, and the budget counts arithmetic and not time, so the result does not depend on the cores.
/// </summary>
internal sealed class MultiStart(SearchRun run, IReadOnlyList<Candidate> seeds)
{
    private const int RoundSize = 4;

    private readonly List<Refined> found = [];
    private readonly long budget = Effort.Refinement(run.Plant);
    private readonly int rows = run.RowsIn(seeds[0].Frame);

    /// <summary>All the frames are free, or none is.</summary>
    private readonly Plant kind = seeds[0].Frame.Plant;

    /// <summary>The largest verified design, or else the one that came nearest to holding.</summary>
    public Candidate? Run()
    {
        var (lastGain, total, work) = (0, run.Options.Starts ?? Effort.MostStarts, 0L);
        bool IsWorthGoingOn(int done) => work < budget && !run.IsAtCeiling && done - lastGain < Effort.IdleStarts;
        for (var first = 0; first < total && (run.Options.Starts is not null || IsWorthGoingOn(first)); first += RoundSize)
        {
            var results = SideBySide.Map(Math.Min(RoundSize, total - first), run.Options.Threads, index => Refine(first + index));
            foreach (var (index, (result, spent)) in results.Index())
            {
                work += spent;
                if (result is { Holds: true })
                {
                    var isVerified = run.Offer("refinement", first + index + 1, result.Candidate);
                    lastGain = isVerified && result.Volume > 1.002 * (found.FirstOrDefault(other => other.Holds)?.Volume ?? 0) ? first + index : lastGain;
                    found.AddRange(isVerified ? [result] : []);
                }
                else
                {
                    run.Ledger.Record("refinement", first + index + 1);
                    found.AddRange(result is null ? [] : [result]);
                }

                found.Sort((a, b) => (b.Holds, b.Holds ? b.Volume : -b.Worst).CompareTo((a.Holds, a.Holds ? a.Volume : -a.Worst)));
            }

            run.CancellationToken.ThrowIfCancellationRequested();
        }

        return found is [var best, ..] ? best.Candidate with { Work = work } : null;
    }

    private (Refined? Result, long Work) Refine(int number)
    {
        try
        {
            var random = new Random(unchecked((run.Options.Seed * 1_000_003) + number));
            var (frame, design) = Start(number, random);
            var refiner = new Refiner(run, frame, design, budget / 3);
            var result = refiner.Run();
            return (result, refiner.Work);
        }
        catch (OperationCanceledException) when (run.CancellationToken.IsCancellationRequested)
        {
            return (null, 0);
        }
    }

    private Candidate Start(int number, Random random)
    {
        if (number < seeds.Count)
        {
            return new(seeds[number].Frame, Fitted(seeds[number].Design, seeds[number].Design.F));
        }

        if (found.Count == 0 || number % RoundSize == 0)
        {
            var seed = seeds[random.Next(seeds.Count)];
            return new(seed.Frame, Fitted(seed.Design, Shaken(seed.Design.F, 0.25, random)));
        }

        // Dropping rows, to be placed anew, leads to another shape, where a small shake would fall back.
        var parent = found[Math.Min(random.Next(3), random.Next(Math.Min(3, found.Count)))].Candidate;
        var pool = number % RoundSize == 1 ? Growth.Rows(run, parent) : parent.Design.F;
        var count = Math.Max(pool.ColumnCount + (kind.IsFree ? 1 : 0), rows - random.Next(1 + (rows / 3)));
        var kept = RowSelection.Reduce(kind, Shaken(pool, number % RoundSize == 3 ? 0.2 : 0.05, random), count, run.CancellationToken);
        return new(parent.Frame, Fitted(parent.Design, kept, random));
    }

    private static Matrix<double> Shaken(Matrix<double> F, double size, Random random) =>
        Matrix<double>.Build.DenseOfRowVectors(F.EnumerateRows().Select(row => row + (size * row.L2Norm() * RowSelection.Direction(row.Count, random))).ToList());

    /// <summary>Exactly as many rows as are wanted. New ones cut a little off in random directions, or else lie idle until the refiner places them.</summary>
    private Design Fitted(Design design, Matrix<double> F, Random? random = null)
    {
        F = F.RowCount > rows ? RowSelection.Reduce(kind, F, rows, run.CancellationToken) : F;
        while (F.RowCount < rows)
        {
            var direction = random is null ? null : RowSelection.Direction(F.ColumnCount, random);
            F = F.Stack((direction is null ? F.Row(0) / 2 : 1.05 / kind.SetOf(F).WithCorners(run.CancellationToken).Support(direction) * direction).ToRowMatrix());
        }

        return design.WithRows(F);
    }
}
