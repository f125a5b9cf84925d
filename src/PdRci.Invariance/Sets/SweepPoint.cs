namespace PdRci.Invariance;

/// <summary>One range of the parameter in a sweep.</summary>
/// <param name="Scale">The factor on the vertices' distances from their mean.</param>
/// <param name="Outcome">The synthesis for that range.</param>
public sealed record SweepPoint(double Scale, SynthesisOutcome Outcome);
