using static PdRci.Modeling.Lmi;

namespace PdRci.Invariance.Tests;

/// <summary>Plants and checks that the synthesis tests share.</summary>
internal static class Found
{
    public static Plant DoubleIntegrator { get; } = new(PaperExamples.DoubleIntegrator);

    public static Plant VanDerPol { get; } = new(PaperExamples.VanDerPol);

    public static Plant WithCost { get; } = new(PaperExamples.DoubleIntegrator with { Gamma = 10, Qx = Eye(2), Qu = Mat([[0.1]]) });

    public static SynthesisOptions Paper { get; } = new() { Method = SynthesisMethod.Paper };

    /// <summary>No input has any effect. Alternating between the vertices from (1, 1) costs 2 + 0.81/0.19 = 6.263.</summary>
    public static Plant Switching(double gamma) => new(new()
    {
        A = [Mat([[0, 0.9], [0, 0]]), Mat([[0, 0], [0.9, 0]])],
        B = [Zeros(2, 1)],
        XMax = [1, 1],
        UMax = [1],
        Gamma = gamma,
        Qx = Eye(2),
    });

    /// <summary>The result of a synthesis, verified anew from its matrices.</summary>
    public static SynthesisResult Verified(Plant plant, SynthesisOptions? options = null) => Verified(Synthesis.Run(plant, options));

    public static SynthesisResult Verified(SynthesisOutcome outcome)
    {
        Assert.True(outcome is SynthesisResult, outcome.ToString());
        var result = (SynthesisResult)outcome;
        var check = Verifier.Verify(result.Plant, new(result.Set.P, result.Set.W, result.Set.K, result.Set.Q));
        Assert.All([check.InvarianceRatio, check.LimitRatio, check.CostRatio ?? 0, check.CostDecreaseRatio ?? 0], ratio => Assert.InRange(ratio, 0, 1));
        Assert.DoesNotContain(result.Notes, note => note.Contains("failed", StringComparison.Ordinal) && result.Options.Solver is null);
        return result;
    }
}
