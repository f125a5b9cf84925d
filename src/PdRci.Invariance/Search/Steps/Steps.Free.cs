namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>A set that is larger by this factor is worth a change of shape.</summary>
    private const double MuchMore = 1.15;

    /// <summary>Tells the user of a symmetric set if its gain, or the LQR gain, has a much larger one within the one-sided limits.</summary>
    internal static SearchStep CompareWithFree() => new((run, candidates) =>
    {
        if (run is { IsFree: false, Options.Shape: null, Plant.IsLopsided: true, Ledger.Best: { } best } && (run with { IsFree = true }) is { UnlimitedState: null } free)
        {
            Candidate?[] gains = [free.Frame.Adopt(best.Source), run.Plant.Gamma is null && run.KeptGain is null ? LqrGains.ByLimits(free.Frame).Gain(1) : null];
            var volume = new GainTrials(free with { Ledger = new(run.Plant, run.Options, progress: null, run.CancellationToken) }).Volumes(gains).Max();
            if (volume > MuchMore * best.Score)
            {
                run.Ledger.Note(FormattableString.Invariant(
                    $"The set is symmetric about {(run.Plant.Centre.X.L1Norm() == 0 ? "0" : "its centre")} although the limits are not. With --shape free it would have about {volume / best.Score:G2} times the volume, or more."));
            }
        }

        return candidates;
    });
}
