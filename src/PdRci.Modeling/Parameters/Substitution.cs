namespace PdRci.Modeling;

/// <summary>Replaces the powers of one parameter in an expression by other polynomials. Derivatives, coefficients and values are all made so.</summary>
internal static class Substitution
{
    /// <param name="x">The expression.</param>
    /// <param name="simplex">The parameter.</param>
    /// <param name="image">What ξ^α becomes, given α: 1×1 data.</param>
    /// <param name="degrees">The degrees of the result.</param>
    /// <param name="formula">The spelling of the result.</param>
    public static Affine Apply(Affine x, Simplex simplex, Func<int[], MatrixPolynomial> image, Degrees degrees, Formula formula)
    {
        List<Part> parts = [];
        foreach (var part in x.Parts)
        {
            var (α, rest) = part.Monomial.Split(simplex);
            foreach (var (monomial, constants, _) in image(α).Expression.Parts)
            {
                var weight = constants.Sum(term => term.Value);
                parts.Add(new(rest.Times(monomial), Array.ConvertAll(part.Terms, term => term with { Value = weight * term.Value })));
            }
        }

        var sum = Array.FindAll(Parts.Collect([.. parts], merge: true), part => part.Terms.Length > 0);
        return new(x.Rows, x.Columns, sum, degrees, formula, x.Sizing);
    }

    /// <summary>The same where each image is a number, so that the parameter is gone.</summary>
    public static Affine Remove(Affine x, Simplex simplex, Func<int[], double> image, Formula formula) =>
        Apply(x, simplex, α => image(α), x.Degrees.Without(simplex), formula);

    /// <summary>Π factor(k)^αₖ.</summary>
    public static MatrixPolynomial Power(Func<int, MatrixPolynomial> factor, int[] α) =>
        α.SelectMany((power, k) => Enumerable.Repeat(k, power)).Aggregate((MatrixPolynomial)1, (product, k) => product * factor(k));
}
