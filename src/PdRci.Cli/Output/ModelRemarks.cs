using PdRci.Invariance;

namespace PdRci.Cli;

/// <summary>What lies between the plant as it was stated and the model that was proved.</summary>
internal static class ModelRemarks
{
    public static IEnumerable<string> Of(SynthesisResult result) => new[] { Point(result.Plant), Time(result.Plant), Mismatch(result), Rates(result.Plant) }.OfType<string>();

    private static string? Point(Plant plant)
    {
        var point = $"x = {Show.List(plant.Centre.X)}{(plant.InputCount > 0 ? $", u = {Show.List(plant.Centre.U)}" : "")}";
        var stated = plant.Definition.OperatingPoint is null ? "The origin" : "The operating point";
        var kind = plant.Centred(isFree: true).Drifts ? "the mean plant's equilibrium" : "the equilibrium";
        return plant.CentreChoice switch
        {
            PointChoice.Nearest => $"{stated} is no equilibrium inside the limits, so the set lies about {kind} nearest to it: {point}.",
            PointChoice.Deepest => $"{stated} is no equilibrium inside the limits, so the set lies about {kind} deepest inside them: {point}.",
            PointChoice.NoEquilibrium => $"No equilibrium lies strictly inside the limits, so they are measured from their middle: {point}.",
            _ => null,
        };
    }

    private static string? Time(Plant plant) => plant.Definition is { IsContinuous: true, SampleTime: { } h } given
        ? $"The proof is for the model sampled every {Show.Number(h)} by {(given.Discretization == Discretization.Euler ? "Euler's method" : "a zero-order hold")}. " +
            "The limits hold at the samples, with the input, the disturbance and the parameters held between them."
        : null;

    private static string? Mismatch(SynthesisResult result)
    {
        if (result is not { Verification.IsVerified: true, Sampling: var (mismatch, reach, points) })
        {
            return null;
        }

        var cause = result.Plant.Definition.Discretization == Discretization.Euler ? "Euler's method is not exact" : "Sampling is exact only at the ends of the parameters' ranges";
        var finding = $"{cause}. {(points > 1 ? $"At {points} values of the parameters, the" : "The")} continuous plant's next states reach {Show.Ratio(reach)} times the set";
        var room = mismatch < 0.25 ? $", or leave room with --decay {Show.Number(Math.Floor(1000 * (1 - (1.5 * mismatch))) / 1000)}" : "";
        return reach <= 1 ? $"{finding}, so they stay in it." : $"{finding}, so it may leave the set. Use {(points > 1 ? "a shorter sampleTime" : "zoh or a shorter sampleTime")}{room}.";
    }

    private static string? Rates(Plant plant) =>
        DiscreteModel.HasRates(plant.Definition) ? $"To limit its rate, the last input is part of the state: x ends with {string.Join(", ", plant.StateNames.TakeLast(plant.InputCount))}." : null;
}
