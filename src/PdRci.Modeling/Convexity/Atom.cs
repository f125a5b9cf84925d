namespace PdRci.Modeling;

/// <summary>What the variable that stands for a convex or concave function carries into every model that uses it.</summary>
/// <param name="Argument">The function's argument.</param>
/// <param name="Function">The function itself, for its true value at a solution.</param>
/// <param name="Support">The constraints that make the variable a bound on the function.</param>
internal sealed record Atom(Affine Argument, Func<Matrix<double>, double> Function, Constraint[] Support);
