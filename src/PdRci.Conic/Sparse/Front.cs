namespace PdRci.Conic.Sparse;

/// <summary>Unknowns that are eliminated together, and the later ones that they touch.</summary>
internal sealed record Front(List<int> Pivots, int[] Border);
