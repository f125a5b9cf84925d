using System.Collections.Immutable;

namespace PdRci.Modeling;

/// <summary>Values of a model's variables, at which any expression can be evaluated.</summary>
internal sealed class Point(IReadOnlyDictionary<Unknown, int> columns, double[] x, Model? model)
{
    /// <summary>For data, which need no variable.</summary>
    public static Point Origin { get; } = new(new Dictionary<Unknown, int>(), [], null);

    /// <summary>The variables that are written in the model but have no effect on it.</summary>
    public ImmutableArray<Unknown> Unused => field.IsDefault
        ? field = [.. (model?.Formulas ?? []).Select(formula => formula.Variable).OfType<Unknown>().Where(IsUnused)]
        : field;

    public Matrix<double> Evaluate(Affine expression, ReadOnlySpan<ParameterValue> parameters = default)
    {
        expression = ComplexParts.RequireReal(expression, "Ask a solution for Complex(...), or take its Real and Imaginary parts.");
        foreach (var simplex in expression.Degrees.Simplexes)
        {
            CoordinatesOf(simplex, parameters, expression);
        }

        var entries = new double[expression.Rows * expression.Columns];
        foreach (var part in expression.Parts)
        {
            var weight = 1.0;
            foreach (var (simplex, vertex) in part.Monomial.Factors)
            {
                weight *= CoordinatesOf(simplex, parameters, expression)[vertex];
            }

            foreach (var term in part.Terms)
            {
                entries[term.Row + (term.Column * expression.Rows)] += weight * term.Value * ValueOf(term);
            }
        }

        return Matrix<double>.Build.Dense(expression.Rows, expression.Columns, entries);
    }

    private static double[] CoordinatesOf(Simplex simplex, ReadOnlySpan<ParameterValue> parameters, Affine expression)
    {
        foreach (var parameter in parameters)
        {
            if (Simplex.Compare(parameter.Simplex, simplex) == 0)
            {
                return parameter.Coordinates;
            }
        }

        var fix = simplex.Origin is null ? $"Give its value too, with {simplex.Name}.At(...)." : "Ask for the value without Dot or Next, or for a Derivative.";
        throw new ModelException($"{expression.Brief} depends on {simplex.Name}. {fix}");
    }

    private bool IsUnused(Unknown unknown) => unknown is { IsAuxiliary: false, Count: > 0 } && !columns.ContainsKey(unknown);

    private double ValueOf(in Term term) => term.Unknown switch
    {
        null => 1,
        { Atom: { } atom } => atom.Function(Evaluate(atom.Argument)),
        var unknown when columns.TryGetValue(unknown, out var start) => x[start + term.Coordinate],
        var unknown when Unused.Contains(unknown) => 0,
        var unknown => throw new ModelException(
            $"Variable {unknown.Name} is not in the model that was solved. Use the same variable object as in the model: an equal name is not enough."),
    };
}
