using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>What is said about a result, in the same words on the terminal and on the page.</summary>
internal static class ResultSummary
{
    /// <summary>A loop that contracts by no more than this takes some 70 steps to halve the state.</summary>
    private const double Slow = 0.99;

    /// <summary>A gain's set below these shares is worth growing. A ceiling that has not converged is too high, so the gap to it must be wider.</summary>
    private const double ShareOfCeiling = 0.93, ShareOfLooseCeiling = 0.7;

    public static string Verdict(SynthesisResult result) => result.Verification.IsVerified ? "Verified" : "Not verified";

    public static string Sizes(Plant plant) =>
        $"{Show.Count(plant.StateCount, "state")}, {Show.Count(plant.InputCount, "input")}, {Show.Count(plant.VertexCount, "vertex", "vertices")}";

    /// <summary>Each figure's name, value and meaning.</summary>
    public static IEnumerable<string[]> Figures(SynthesisResult result, double? ceiling)
    {
        var found = result.Verification;
        var share = ceiling is > 0 and < double.PositiveInfinity ? $"{100 * result.Volume / ceiling:0.#}% of the ceiling {Show.Number(ceiling.Value)}, which no controller can exceed" : null;
        yield return ["Volume", Show.Volume(result.SafeSet.Measure()), share ?? (result.Slices is { IsParameterIndependent: false } ? "of the states that lie in every slice" : "")];
        yield return result.SafeSet is EllipsoidSet ? ["Shape", "ellipsoid", ""] : ["Facets", $"{result.Facets}", ""];
        yield return ["Invariance ratio", Show.Ratio(found.InvarianceRatio), $"worst next state against the set; at most {Show.Number(found.Decay)}"];
        yield return ["Contraction", Show.Ratio(found.Contraction), $"factor by which the undisturbed state is proved to shrink at each step{(result.VertexControl is null ? "" : ", near the centre")}"];
        yield return ["Limit ratio", Show.Ratio(found.LimitRatio), "worst state or input against its limit; at most 1"];
        if (result.Mismatch is { } mismatch)
        {
            yield return ["Model mismatch", Show.Rough(mismatch), "the continuous plant's next state against the model's, as a share of the set; measured, not proved"];
        }

        if (found is { CostRatio: { } cost, CostDecreaseRatio: { } decrease })
        {
            yield return ["Cost ratio", Show.Ratio(cost), $"bound on the cost against γ = {Show.Number(result.Plant.Gamma!.Value)}; at most 1"];
            yield return ["Cost decrease ratio", Show.Ratio(decrease), "one step's cost plus the next bound against this bound; at most 1"];
        }
    }

    public static IEnumerable<string> Remarks(SynthesisResult result)
    {
        if (result.Verification is { IsVerified: true, SlicesWereSampled: true })
        {
            yield return $"The intersection is proved for every ξ. The slices, which reach beyond it, were only sampled, at {result.Verification.SampledSlices} values of ξ.";
        }

        if (result is { Verification.IsVerified: true, VertexControl.GainSet: { } gainSet })
        {
            yield return $"The set was grown from the gain's, of volume {Show.Volume(gainSet.Measure())}. Near the centre, the law is that gain.";
            if (result.Plant.Gamma is not null)
            {
                yield return "The cost bound is proved only for the gain, from the gain's set. Under vertex control, the set and the limits are guaranteed, but the cost is not.";
            }
        }

        if (result is { Verification.IsVerified: true, Options.Controller: ControllerKind.Gain, Plant: { Gamma: null, InputCount: > 0 } }
            && result.Volume < (ShareOfCeiling * result.Ceiling ?? ShareOfLooseCeiling * result.LooseCeiling))
        {
            yield return "This gain falls well short of the ceiling. --controller vertex grows the set towards it.";
        }

        if (result.Verification is { IsVerified: true, Contraction: > Slow and < double.PositiveInfinity and var contraction, Decay: 1 })
        {
            var pace = contraction < 1 ? $"to halve the state within {Show.Number(Math.Ceiling(Math.Log(0.5) / Math.Log(contraction)))} steps" : "not to drive the state away";
            yield return $"This gain may settle slowly: it is only proved {pace}. For a faster loop in a smaller set, use --decay, such as --decay 0.95.";
        }

        if (!result.Plant.HasSymmetricLimits && IsSymmetric(result.SafeSet) && result.VertexControl is null && !result.Notes.Any(note => note.Contains("symmetric", StringComparison.Ordinal)))
        {
            yield return $"The set is symmetric about {(result.SafeSet.Centre.L1Norm() == 0 ? "0" : "its centre")} although the limits are not, so the tighter side of each limit decides.";
        }

        foreach (var note in ModelRemarks.Of(result).Concat(result.Notes))
        {
            yield return note;
        }
    }

    private static bool IsSymmetric(SafeSet set) => set is not PolytopeSet { Slices: null } || (set.Normals.RowCount % 2 == 0 && Enumerable.Range(0, set.Normals.RowCount / 2)
        .All(i => (set.Normals.Row(i) + set.Normals.Row(i + (set.Normals.RowCount / 2))).L1Norm() <= 1e-9 * set.Normals.Row(i).L1Norm()));

    public static void Print(Terminal terminal, SynthesisResult result, double? ceiling)
    {
        terminal.Print($"{Verdict(result)}: the invariant set of {result.Plant.Name} ({Sizes(result.Plant)})");
        if (result.Verification.Failure is { } failure)
        {
            terminal.Print(failure);
        }

        terminal.PrintTable(Figures(result, ceiling));
        foreach (var remark in Remarks(result))
        {
            terminal.Print($"Note: {remark}");
        }
    }
}
