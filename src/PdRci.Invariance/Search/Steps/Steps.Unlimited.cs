namespace PdRci.Invariance;

public static partial class Steps
{
    /// <summary>Factors on the weight of the inputs, nearest to 1 first.</summary>
    private static readonly double[] InputWeights = [1, 10, 0.1, 100, 0.01, 1e3, 1e-3, 1e4, 1e-4, 1e6, 1e-6];

    /// <summary>
    /// With a state that has no limit a weaker gain may always give more volume, so none is sought. The first of these gains that has a set is kept: the LQR
    /// gain, with parameters its robust form, and the LQR gains for other weights of the inputs.
    /// </summary>
    /// <param name="setOfGain">Offers a set of the gain that is kept.</param>
    internal static SearchStep FirstDampedGain(SearchStep setOfGain) => new((run, candidates) =>
    {
        var family = LqrGains.AsStated(run.Frame, run.Plant);
        var weights = $"{(run.Plant.Model.Qx is null ? "Q = I" : "Qx")} and {(run.Plant.Model.Qu is null ? "R = I" : "Qu")}";
        (Func<Candidate?> Find, string Name) Lqr(double ρ) => (
            () => family.Gain(ρ),
            FormattableString.Invariant($"the LQR gain{(run.Plant.VertexCount > 1 ? " of the mean plant" : "")} for {weights}{(ρ == 1 ? "" : $", with the inputs' weight times {ρ:G3}")}"));
        (Func<Candidate?> Find, string Name) robust = (() => run.Plant.VertexCount > 1 ? family.Robust(run) : null, $"the gain with the least bound on the LQR cost for {weights}");

        foreach (var (find, name) in InputWeights.Select(Lqr).Skip(1).Prepend(robust).Prepend(Lqr(1)).TakeWhile(_ => !run.Ledger.HasSet))
        {
            if (find() is { } gain)
            {
                setOfGain.Take(run with { Options = run.Options with { Gain = gain.Frame.Restore(gain.Design).Gain.K } }, candidates);
                Note(_ => $"The state {run.Plant.StateNames[run.UnlimitedState!.Value]} is not limited on both sides, so the gain is chosen for damping and not for volume: it is {name}. " +
                    "To choose another, give Qx and Qu or a gain.").If((_, _) => run.Ledger.HasSet).Take(run, candidates);
            }
        }

        return candidates;
    });
}
