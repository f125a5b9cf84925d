namespace PdRci.Conic;

/// <summary>The vectors that a method proposes, in the order of the problem's columns and rows.</summary>
internal sealed record PrimalDual(double[] X, double[] S, double[] Z);
