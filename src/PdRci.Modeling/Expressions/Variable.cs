namespace PdRci.Modeling;

/// <summary>Makes decision variables. A variable belongs to no model, so any number of models may use it.</summary>
public static class Variable
{
    /// <summary>A real number.</summary>
    public static Scalar Scalar(string name) => new(Full(name, 1, 1));

    /// <summary>A column.</summary>
    public static Affine Vector(string name, int length) => Full(name, length, 1);

    /// <summary>A matrix whose entries are all free.</summary>
    public static Affine Full(string name, int rows, int columns) => Of(new(name, Structure.Full, rows, columns));

    /// <summary>A matrix with X = Xᵀ.</summary>
    public static Affine Symmetric(string name, int side) => Of(new(name, Structure.Symmetric, side, side));

    /// <summary>A matrix with X = −Xᵀ.</summary>
    public static Affine SkewSymmetric(string name, int side) => Of(new(name, Structure.SkewSymmetric, side, side));

    /// <summary>A matrix that is zero off its diagonal.</summary>
    public static Affine Diagonal(string name, int side) => Of(new(name, Structure.Diagonal, side, side));

    /// <summary>A matrix that is zero above its diagonal.</summary>
    public static Affine LowerTriangular(string name, int side) => Of(new(name, Structure.LowerTriangular, side, side));

    /// <summary>A matrix that is zero below its diagonal.</summary>
    public static Affine UpperTriangular(string name, int side) => Of(new(name, Structure.UpperTriangular, side, side));

    internal static Affine Of(Unknown unknown) =>
        new(unknown.Rows, unknown.Columns, Parts.Of(unknown.Terms()), Degrees.None, Formula.Of(unknown));

    /// <summary>Σ multinomial(β) ξ^β X_β. In this Bernstein basis the coefficients have the scale of the polynomial's values.</summary>
    internal static Affine Polynomial(Affine shape, int degree, ReadOnlySpan<Simplex> simplexes)
    {
        if (shape.Formula.Variable is not { } unknown)
        {
            throw new ModelException($"Varying applies to a variable, but {shape.Brief} is an expression. Write it as Variable.Symmetric(\"P\", n).Varying(degree, ξ).");
        }

        if (degree < 0)
        {
            throw new ModelException(Invariant($"Variable {unknown.Name} cannot have degree {degree}. Give 0 or more."));
        }

        var degrees = Degrees.None;
        foreach (var simplex in simplexes)
        {
            degrees = degrees.Max(Degrees.Of(simplex, degree));
        }

        if (degrees.IsEmpty)
        {
            return shape;
        }

        var exponents = new Exponents(degrees, () => $"Variable {unknown.Name}");
        var parts = new Part[exponents.Count];
        var coefficients = new Formula[exponents.Count];
        for (var index = 0; index < parts.Length; index++)
        {
            var β = exponents[index];
            var name = $"{unknown.Name}_{string.Join(";", β.Select(exponent => string.Join(",", exponent)))}";
            var coefficient = new Unknown(name, unknown.Structure, unknown.Rows, unknown.Columns);
            var multinomial = β.Aggregate(1.0, (product, exponent) => product * MathNet.Numerics.SpecialFunctions.Multinomial(degree, exponent));
            parts[index] = new(Monomial.Of(degrees, β), Array.ConvertAll(coefficient.Terms(), term => term with { Value = multinomial * term.Value }));
            coefficients[index] = Formula.Of(coefficient);
        }

        return new(shape.Rows, shape.Columns, parts, degrees, Formula.Varying(unknown.Name, degrees, coefficients));
    }
}
