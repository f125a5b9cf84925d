using PdRci.Invariance;
using PdRci.Modeling;

namespace PdRci.Samples.OwnTheorem;

/// <summary>Theorem 1 with one condition changed: the successors must lie in λ times the set.</summary>
public sealed class Contractive(double λ) : Theorem1
{
    public static SynthesisOutcome Run(Plant plant, double λ) =>
        Synthesis.Run(plant, new() { Steps = Start.Rows().Then(Steps.Stage1(new Contractive(λ), steps: 10)) });

    protected override Constraint Containment(Stage1Terms terms, int i) =>
        Coupling(terms.W, terms.X[i], terms.Y[i], terms.Φ[i], terms.Row(i) / λ) > 0;
}
