using System.Text;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>Prints the inequalities that a model generates, from the same conic data that the solver gets.</summary>
internal sealed class SnapshotWriter
{
    private readonly StringBuilder text = new();
    private readonly ConicForm form;
    private readonly Names names;
    private readonly int? digits;
    private readonly List<(string Label, double Value)>?[] rows = [];
    private readonly HashSet<int> rowsWithFunctions = [];
    private readonly Glossary glossary;

    private SnapshotWriter(Model model, int? digits)
    {
        (form, names, glossary, this.digits) = (Assembler.Assemble(model), model.Names, new(model), digits);
        if (digits is null)
        {
            return;
        }

        rows = new List<(string, double)>?[form.B.Length];
        foreach (var (unknown, start) in form.Columns.OrderBy(pair => pair.Value))
        {
            for (var coordinate = 0; coordinate < unknown.Count; coordinate++)
            {
                var label = unknown.Label(coordinate, unknown.IsAuxiliary ? unknown.Name : names.Of(unknown, Notation.Text));
                for (var i = form.A.ColumnStarts[start + coordinate]; i < form.A.ColumnStarts[start + coordinate + 1]; i++)
                {
                    (rows[form.A.RowIndices[i]] ??= []).Add((label, -form.A.Values[i]));
                    if (unknown.IsAuxiliary)
                    {
                        rowsWithFunctions.Add(form.A.RowIndices[i]);
                    }
                }
            }
        }
    }

    public static string Write(Model model, int? digits) => new SnapshotWriter(model, digits).Write(model);

    private static string Counted(int count, string one, string many) => Invariant($"{count} {(count == 1 ? one : many)}");

    private static string Shape(Unknown unknown) => Invariant($"{unknown.Rows}×{unknown.Columns}") + unknown.Structure switch
    {
        Structure.Symmetric => " symmetric",
        Structure.SkewSymmetric => " skew-symmetric",
        Structure.Diagonal => " diagonal",
        Structure.LowerTriangular => " lower triangular",
        Structure.UpperTriangular => " upper triangular",
        Structure.Hermitian => " Hermitian",
        Structure.Complex => " complex",
        _ => "",
    };

    private string Write(Model model)
    {
        var own = form.Sections.Where(section => section.Owner is null).ToList();
        Line(ModelPrinter.Heading(model, glossary.Print));
        foreach (var section in own)
        {
            Write(section);
        }

        Line("");
        foreach (var definition in glossary.Definitions(wholeBodies: digits is null))
        {
            Line($"where {definition}");
        }

        var variables = form.Columns.Where(pair => !pair.Key.IsAuxiliary).OrderBy(pair => pair.Value).Select(pair => pair.Key).ToList();
        foreach (var group in variables.GroupBy(Shape))
        {
            Line($"{group.Key}: {string.Join(", ", group.Select(unknown => names.Of(unknown, Notation.Text)))}");
        }

        Line($"{Counted(own.Sum(section => section.Count), "constraint", "constraints")} in {Counted(variables.Sum(unknown => unknown.Count), "scalar variable", "scalar variables")}");
        return text.ToString();
    }

    private void Write(Section section)
    {
        var constraint = section.Constraint;
        var size = Invariant($"{section.Rows.Height}×{section.Rows.Width}");
        var (own, raised) = (constraint.Relation.Degrees, section.Exponents.Degrees);
        var simplexes = Enumerable.Range(0, own.Count)
            .Select(s => Invariant($"; Pólya order {raised[s].Degree - own[s].Degree} on {own[s].Simplex.Name} ({own[s].Simplex.Describe()})"));
        var count = own.IsEmpty ? "" : Invariant($"{section.Count} of ");
        var formula = EntriesTellAll(section) ? constraint.Print(Notation.Text, names) : constraint.Relation.Print(glossary.Print, Notation.Text);
        Line("");
        Line($"{(constraint.HasName ? $"{constraint.Name}: " : "")}{formula}   ({count}{size}{string.Concat(simplexes)})");
        var sign = constraint.Relation.Kind switch
        {
            ConeKind.Zero => "=",
            ConeKind.Nonnegative => section.IsStrict ? ">" : "≥",
            _ => section.IsStrict ? "≻" : "≽",
        };
        for (var coefficient = 0; coefficient < section.Count; coefficient++)
        {
            if (!own.IsEmpty)
            {
                Line($"  {section.Exponents.Label(coefficient)} {sign} 0");
            }

            WriteEntries(section, coefficient);
        }
    }

    /// <summary>Printed entries pin a constraint whatever its formula leaves out, except for the argument of a function such as Norm.</summary>
    private bool EntriesTellAll(Section section) => digits is not null
        && !Enumerable.Range(section.Start(0), section.Start(section.Count) - section.Start(0)).Any(rowsWithFunctions.Contains);

    private void WriteEntries(Section section, int coefficient)
    {
        var row = section.Start(coefficient);
        foreach (var (i, j, scale) in digits is null ? [] : section.Rows.Entries())
        {
            List<(string Label, double Value)> terms = [("", form.B[row]), .. rows[row++] ?? []];
            var largest = terms.Max(term => Math.Abs(term.Value));
            var sum = string.Concat(terms.Where(term => Math.Abs(term.Value) > Numbers.Noise * largest).Select(term => Signed(term.Label, term.Value / scale)));
            if (sum.Length > 0)
            {
                Line(Invariant($"    [{i},{j}] = {(sum[1] == '-' ? "-" : "")}{sum[3..]}"));
            }
        }
    }

    private string Signed(string label, double value)
    {
        var number = Numbers.Format(Math.Abs(value), digits!.Value);
        return (value < 0 ? " - " : " + ") + (label.Length == 0 ? number : number == "1" ? label : $"{number}·{label}");
    }

    private void Line(string line) => text.Append(line).Append('\n');
}
