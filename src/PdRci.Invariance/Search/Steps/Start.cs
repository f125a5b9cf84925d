namespace PdRci.Invariance;

/// <summary>The first steps of methods.</summary>
public static class Start
{
    /// <summary>The paper's start, in the user's own coordinates: the starting rows, or else rows that are evenly spread.</summary>
    public static SearchStep Rows() => new((run, _) =>
    {
        var frame = Frame.AsGiven(run.Plant);
        var first = Iterate.Plain(frame.Plant, run.Options.StartingRows ?? RowSelection.Spread(run.Plant.StateCount, run.Rows, run.Options.Seed));
        return [new(frame, first.Design) { Iterate = first }];
    });

    /// <summary>The largest invariant ellipsoid and a few that contract faster, each as the first rows of its gain's maximal set. It needs no tuning of units.</summary>
    public static SearchStep Ellipsoid() => Balls().Then(FirstRows());

    /// <summary>Those ellipsoids alone, each as the unit ball of its frame.</summary>
    internal static SearchStep Balls() => new((run, _) => [.. Ellipsoids.Find(run, run.Frame)]);

    internal static SearchStep FirstRows() => new((run, balls) => balls.ConvertAll(ball => ball with { Design = ball.Design.WithRows(Growth.Rows(run, ball)) }));

    /// <summary>The gain that the user asks to keep.</summary>
    internal static SearchStep KeptGain() => new((run, _) => [Candidate.OfGain(run.Frame, run.Frame.Adopt(run.KeptGain!))]);

    /// <summary>The LQR gain of the mean plant, with states and inputs weighed by their limits.</summary>
    internal static SearchStep Lqr() => new((run, _) => LqrGains.ByLimits(run.Frame).Gain(1) is { } gain ? [gain] : []);

    /// <summary>Puts the best start back in front.</summary>
    internal static SearchStep Again() => new((_, candidates) => candidates.Find(candidate => candidate.IsStart) is { } start ? candidates.Remove(start).Insert(0, start) : candidates);

    /// <summary>The best verified set so far.</summary>
    internal static SearchStep Best() => new((run, _) => run.Ledger.Best is { } best ? [best.Source] : []);
}
