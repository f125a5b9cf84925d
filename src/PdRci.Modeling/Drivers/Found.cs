namespace PdRci.Modeling;

/// <summary>A value that a search reached, with the outcome of the model that it rests on.</summary>
/// <param name="Value">The bound, the order or the linearisation point.</param>
/// <param name="Outcome"><see cref="Feasible"/> if the search succeeded; otherwise why it did not.</param>
public sealed record Found<T>(T Value, Outcome Outcome);
