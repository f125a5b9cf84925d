using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

/// <summary>
/// A variable as a polynomial of its arguments: Σ multinomial(β) ξ^β X_β. In this Bernstein basis the coefficients have the scale of the
/// polynomial's values. Arguments of the same kind share the coefficients, so P(ξ) and P(ξ⁺) are one function at two points.
/// </summary>
internal sealed class MatrixFunction
{
    private static readonly ConditionalWeakTable<Unknown, ConcurrentDictionary<string, MatrixFunction>> Known = [];

    private readonly int degree;
    private readonly Exponents exponents;
    private readonly Unknown[] coefficients;

    /// <summary>The argument that each place of an exponent belongs to.</summary>
    private readonly int[] places;

    private MatrixFunction(Unknown variable, int degree, Simplex[] arguments)
    {
        (Variable, this.degree) = (variable, degree);
        exponents = new(DegreesOn(arguments), () => $"Variable {variable.Name}");
        SizeLimit.Check((double)exponents.Count * variable.Rows * variable.Columns, () => $"Variable {variable.Name} would have");
        places = [.. exponents.Degrees.Simplexes.Select(simplex => Array.IndexOf(arguments, simplex))];
        coefficients = [.. Enumerable.Range(0, exponents.Count).Select(index =>
            new Unknown($"{variable.Name}_{string.Join(";", exponents[index].Select(β => string.Join(",", β)))}", variable.Structure, variable.Rows, variable.Columns) { Function = this })];
        Description = Invariant($"of degree {degree} on {string.Join(" and ", arguments.Select(simplex => simplex.Describe()))}");
    }

    public Unknown Variable { get; }

    private string Description { get; }

    public static Affine Of(Affine shape, int degree, ReadOnlySpan<Simplex> simplexes)
    {
        if (shape.Formula.Variable is not { } variable)
        {
            throw new ModelException($"Varying applies to a variable, but {shape.Brief} is an expression. Write it as Variable.Symmetric(\"P\", n).Varying(degree, ξ).");
        }

        if (degree < 0)
        {
            throw new ModelException(Invariant($"Variable {variable.Name} cannot have degree {degree}. Give 0 or more."));
        }

        Simplex[] arguments = [.. simplexes.ToArray().Distinct()];
        var kind = Invariant($"{degree} {string.Join(" ", arguments.Select(simplex => Invariant($"{simplex.Vertices}:{simplex.Range?.Lower:R}:{simplex.Range?.Upper:R}")))}");
        return degree == 0 || arguments.Length == 0 ? shape : Known.GetOrCreateValue(variable).GetOrAdd(kind, _ => new(variable, degree, arguments)).At(arguments);
    }

    /// <summary>Refuses a variable that stands for two different functions in one model, or for a function and a constant.</summary>
    public static void CheckUses(IEnumerable<Unknown> unknowns, Func<Unknown, bool> isInModel)
    {
        Dictionary<Unknown, MatrixFunction> seen = [];
        foreach (var function in unknowns.Select(unknown => unknown.Function).OfType<MatrixFunction>())
        {
            var (variable, first) = (function.Variable, seen.GetValueOrDefault(function.Variable, function));
            seen[variable] = first;
            if (first != function || isInModel(variable))
            {
                throw new ModelException(
                    $"Variable {variable.Name} is used as a polynomial {function.Description}, and also {(first != function ? $"as one {first.Description}" : "as a constant")}. "
                    + "These would be unrelated matrices. For one function, call Varying with the same degree on parameters of the same kind wherever it appears; "
                    + "for two, make a variable for each.");
            }
        }
    }

    private Degrees DegreesOn(Simplex[] arguments) => arguments.Aggregate(Degrees.None, (degrees, simplex) => degrees.Max(Degrees.Of(simplex, degree)));

    private Affine At(Simplex[] arguments)
    {
        var simplexes = Array.ConvertAll(places, place => arguments[place]);
        var parts = new List<Part>(coefficients.Length);
        for (var index = 0; index < coefficients.Length; index++)
        {
            var β = exponents[index];
            var multinomial = β.Aggregate(1.0, (product, exponent) => product * MathNet.Numerics.SpecialFunctions.Multinomial(degree, exponent));
            parts.AddRange(coefficients[index].Parts(Monomial.Of(simplexes, β), multinomial));
        }

        return new(Variable.Rows, Variable.Columns, [.. parts], DegreesOn(arguments).Max(Variable.Degrees), Formula.Varying(Variable, simplexes, Array.ConvertAll(coefficients, Formula.Of)));
    }
}
