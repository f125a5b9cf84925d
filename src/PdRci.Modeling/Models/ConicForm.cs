using System.Runtime.InteropServices;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>A model as conic data, with the maps back to its variables and constraints. B holds no margins.</summary>
internal sealed record ConicForm(double[] Q, CompressedColumns A, double[] B, IReadOnlyList<Section> Sections, IReadOnlyDictionary<Unknown, int> Columns)
{
    public bool HasObjective => Q.AsSpan().ContainsAnyExcept(0);

    public bool HasStrict => Sections.Any(section => section.IsStrict && section.RowsEach > 0);

    /// <summary>The program in which every strict inequality is taken as not strict.</summary>
    public ConicProblem Closure => field ??= new(Q, A, B, CollectionsMarshal.AsSpan(Cones()));

    /// <summary>The sections that get no tolerance: the strict ones, and the supports of the functions in them.</summary>
    public IReadOnlySet<Relation> Exact => field ??= ExactRelations();

    public ConicProblem Export(double margin) => new(Q, A, Narrowed(B, _ => margin), CollectionsMarshal.AsSpan(Cones()));

    /// <summary>The same as <see cref="Export"/>, in the natural units of the closure, which the margin has no say in.</summary>
    public ConicProblem WithMargin(double margin) => Closure.With(Q, Narrowed(B, _ => margin));

    /// <summary>
    /// F₀·t + F(x) ≽ I for a strict inequality and ≽ 0 for any other, with t ≥ 1 as the last variable and row, and I in natural units.
    /// Any multiple of a strict solution is one too, so this is feasible just when the constraints are, and x/t meets them.
    /// </summary>
    public ConicProblem Homogenised()
    {
        int[] constants = [.. Enumerable.Range(0, B.Length).Where(row => B[row] != 0)];
        var a = new CompressedColumns(
            A.Rows + 1,
            A.Columns + 1,
            [.. A.ColumnStarts, A.Values.Length + constants.Length + 1],
            [.. A.RowIndices, .. constants, A.Rows],
            [.. A.Values, .. constants.Select(row => -B[row]), -1]);
        return new(new double[a.Columns], a, [.. Narrowed(new double[B.Length], Closure.NaturalUnits.OfSlack), -1], [.. Cones(), Cone.Nonnegative(1)]);
    }

    private List<Cone> Cones() => [.. Sections.Where(section => section.RowsEach > 0).SelectMany(section => Enumerable.Repeat(section.Rows.Cone, section.Count))];

    /// <summary>A copy of b, less a margin in each diagonal row of the strict inequalities.</summary>
    private double[] Narrowed(double[] constants, Func<int, double> margin)
    {
        var b = (double[])constants.Clone();
        foreach (var section in Sections.Where(section => section.IsStrict))
        {
            var cone = section.Rows.Cone;
            for (var coefficient = 0; coefficient < section.Count; coefficient++)
            {
                for (var i = 0; i < cone.Size; i++)
                {
                    var row = section.Start(coefficient) + (cone.Kind == ConeKind.Semidefinite ? i * (i + 3) / 2 : i);
                    b[row] -= margin(row);
                }
            }
        }

        return b;
    }

    private HashSet<Relation> ExactRelations()
    {
        HashSet<Relation> exact = [];
        var hasFunctions = Sections.Any(section => section.Owner is not null);
        var pending = new Stack<Relation>(Sections.Where(section => section.IsStrict).Select(section => section.Constraint.Relation));
        while (pending.TryPop(out var relation))
        {
            if (exact.Add(relation) && hasFunctions)
            {
                var atoms = relation.Rows.Parts.SelectMany(part => part.Terms).Select(term => term.Unknown?.Atom).OfType<Atom>();
                atoms.SelectMany(atom => atom.Support).ToList().ForEach(support => pending.Push(support.Relation));
            }
        }

        return exact;
    }
}
