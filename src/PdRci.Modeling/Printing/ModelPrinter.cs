namespace PdRci.Modeling;

/// <summary>A model as its author wrote it, with each template's body spelt out once.</summary>
internal static class ModelPrinter
{
    public static string Text(Model model) => string.Join('\n', [
        Heading(model, formula => formula.Print(Notation.Text, model.Names)),
        .. model.Constraints.Select(constraint => $"  {(constraint.HasName ? $"{constraint.Name}: " : "")}{constraint.Print(Notation.Text, model.Names)}{ForAll(constraint, " for all ", Notation.Text)}"),
        .. Definitions(model, Notation.Text).Select(definition => $"where {definition}")]);

    public static string Latex(Model model)
    {
        var latex = Notation.Latex;
        var objective = model.Objective is { } goal ? $@"\text{{{goal.Verb}}} \quad & {goal.Formula.Print(latex, model.Names)}" : @"\text{find a point} \quad &";
        var constraints = model.Constraints.Select((constraint, index) =>
            $"{(index == 0 ? @"\text{subject to} \quad " : "")}& {constraint.Print(latex, model.Names)}{ForAll(constraint, @" \quad \forall ", latex)}"
            + (constraint.HasName ? $" && ({latex.Name(constraint.Name)})" : ""));
        var definitions = Definitions(model, latex).Select(definition => $@"\text{{where}} \quad & {definition}");
        return $"\\begin{{aligned}}\n{string.Join(" \\\\\n", [objective, .. constraints, .. definitions])}\n\\end{{aligned}}";
    }

    public static string Heading(Model model, Func<Formula, string> print) =>
        model.Objective is { } objective ? $"{objective.Verb} {print(objective.Formula)} subject to" : "find a point subject to";

    private static IEnumerable<string> Definitions(Model model, Notation notation) => model.Formulas
        .Select(formula => formula.CalledTemplate is { } template && template.Body(notation) is { } body ? $"{model.Names.Of(template, notation)} = {body}" : null)
        .OfType<string>()
        .Distinct();

    private static string ForAll(Constraint constraint, string words, Notation notation) => constraint.Relation.Degrees.IsEmpty
        ? ""
        : words + string.Join(", ", constraint.Relation.Degrees.Simplexes.Select(simplex => notation.Name(simplex.Name)));
}
