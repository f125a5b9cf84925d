namespace PdRci.Modeling;

/// <summary>What a model optimises: the solver minimises Sign · Expression.</summary>
/// <param name="Expression">A 1×1 expression.</param>
/// <param name="Sign">1 to minimise, −1 to maximise.</param>
/// <param name="Logarithm">Set when the expression is the root of a determinant whose logarithm the user asked for.</param>
internal sealed record Objective(Affine Expression, int Sign, LogDeterminant? Logarithm = null)
{
    public Affine Expression { get; } = Checked(ComplexParts.RequireReal(Expression, "Optimise its Real part."));

    public Formula Formula => Logarithm?.Formula ?? Expression.Formula;

    public string Verb => Sign > 0 ? "minimise" : "maximise";

    public double At(Point point)
    {
        var value = point.Evaluate(Expression)[0, 0];
        return Logarithm is null ? value : Logarithm.Side * Math.Log(value);
    }

    /// <summary>The derivative of the user's objective by the solver's, which scales the duals.</summary>
    public double Slope(Point point) => Logarithm is null ? 1 : Logarithm.Side / point.Evaluate(Expression)[0, 0];

    private static Affine Checked(Affine expression)
    {
        var fault = !expression.IsScalar ? $"is {expression.Size}, but must be 1×1. Take its Trace, its Sum or one entry."
            : !expression.Degrees.IsEmpty ? $"depends on {expression.Degrees[0].Simplex.Name}. Optimise a scalar variable t that bounds it, as in objective <= t."
            : expression.Parts.Any(part => part.Terms.Any(term => !double.IsFinite(term.Value))) ? "holds NaN or infinity. Check its data."
            : null;
        return fault is null ? expression : throw new ModelException($"The objective {expression.Brief} {fault}");
    }
}
