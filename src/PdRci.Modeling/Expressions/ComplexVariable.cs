namespace PdRci.Modeling;

/// <summary>A variable with complex entries. It is an expression like any other, whose value is a complex matrix.</summary>
public sealed class ComplexVariable : Affine
{
    internal ComplexVariable(Affine value)
        : base(value, value.Formula, value.Sizing)
    {
    }

    /// <inheritdoc cref="Affine.Varying"/>
    public new ComplexVariable Varying(int degree, params ReadOnlySpan<Simplex> simplexes) => new(base.Varying(degree, simplexes));
}
