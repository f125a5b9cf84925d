namespace PdRci.Invariance;

/// <summary>One step of a synthesis, for progress and history.</summary>
/// <param name="Stage">The name of the part of the method that took the step.</param>
/// <param name="Step">Its number within that stage.</param>
/// <param name="Volume">The volume of the intersection, if the step gave a set.</param>
/// <param name="Verified">Whether the verifier accepted that set.</param>
public sealed record SynthesisStep(string Stage, int Step, double? Volume, bool Verified);
