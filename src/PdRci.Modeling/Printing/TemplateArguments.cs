namespace PdRci.Modeling;

/// <summary>The arguments of a template that are part of the formula: switches, and expressions other than plain variables and data.</summary>
internal static class TemplateArguments
{
    /// <summary>As in "; P = [-P0, -P1]", or empty.</summary>
    public static string Print(TemplateCall call, Func<Formula, string> print)
    {
        var arguments = call.Arguments?.Invoke() ?? [];
        var text = new List<string>();
        foreach (var (name, value) in arguments)
        {
            bool NeedsShowing(Formula formula) => !IsPlain(formula) || (Stem(formula) is { } stem && stem != name && arguments.Any(other => other.Name == stem));

            var formulas = FormulasIn(value).ToList();
            if (value is bool or Enum)
            {
                text.Add($"; {name} = {value}");
            }
            else if (formulas.Exists(NeedsShowing))
            {
                text.Add($"; {name} = {(value is Affine or MatrixPolynomial ? print(formulas[0]) : $"[{string.Join(", ", formulas.Select(print))}]")}");
            }
        }

        return string.Concat(text);
    }

    private static IEnumerable<Formula> FormulasIn(object? value) => value switch
    {
        Affine expression => [expression.Formula],
        MatrixPolynomial data => [data.Expression.Formula],
        System.Collections.IEnumerable list => list.Cast<object?>().SelectMany(FormulasIn),
        _ => [],
    };

    /// <summary>A variable, or data, which the parameter names.</summary>
    private static bool IsPlain(Formula formula) => formula.Kind is FormulaKind.Variable or FormulaKind.Varying || !Glossary.HoldsMoreThanData(formula);

    /// <summary>A variable's name without its number. One that is named after another parameter was perhaps swapped with it.</summary>
    private static string? Stem(Formula formula) => (formula.Variable ?? formula.VaryingVariable)?.Name.TrimEnd([.. "0123456789_"]);
}
