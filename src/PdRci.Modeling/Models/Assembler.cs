using System.Runtime.InteropServices;

namespace PdRci.Modeling;

/// <summary>Turns a model into conic data: each term goes, with its Pólya weights, into the sparse rows of its cones.</summary>
internal sealed class Assembler(Model model)
{
    private const int MaxSize = 100_000_000;

    private readonly Dictionary<Unknown, int> starts = new(capacity: 32);
    private readonly List<(Unknown Unknown, int Arrival)> unknowns = new(capacity: 32);
    private readonly List<Section> sections = new(capacity: 32);
    private readonly List<(int Coefficient, double Weight)> weights = [];
    private int columns;
    private int rows;
    private long entries;

    public static ConicForm Assemble(Model model) => new Assembler(model).Run();

    private ConicForm Run()
    {
        var objective = model.Objective?.Expression.Parts ?? [];
        Register(objective, constraint: null, () => "the objective");
        foreach (var constraint in model.Constraints)
        {
            Add(constraint, owner: null);
        }

        MatrixFunction.CheckUses(starts.Keys, starts.ContainsKey);
        NumberColumns();
        var b = new double[rows];
        using var triplets = new Triplets((int)entries);
        foreach (var section in sections)
        {
            Emit(section, b, triplets);
        }

        var q = new double[columns];
        foreach (var term in objective is [var only] ? only.Terms : [])
        {
            if (term.Unknown is not null)
            {
                q[starts[term.Unknown] + term.Coordinate] += model.Objective!.Sign * term.Value;
            }
        }

        return WithoutCancelled(new(q, triplets.Compress(rows, columns), b, sections, starts));
    }

    /// <summary>A variable whose terms have all cancelled gets no columns, just as if they had never been written.</summary>
    private ConicForm WithoutCancelled(ConicForm form)
    {
        bool HasCancelled((Unknown Unknown, int) item) => starts[item.Unknown] is var start && !item.Unknown.IsAuxiliary
            && form.A.ColumnStarts[start] == form.A.ColumnStarts[start + item.Unknown.Count] && !form.Q.AsSpan(start, item.Unknown.Count).ContainsAnyExcept(0);

        if (unknowns.RemoveAll(HasCancelled) == 0)
        {
            return form;
        }

        int[] kept = [.. unknowns.SelectMany(item => Enumerable.Range(starts[item.Unknown], item.Unknown.Count))];
        starts.Clear();
        columns = 0;
        NumberColumns();
        int[] columnStarts = [.. kept.Select(column => form.A.ColumnStarts[column]), form.A.Values.Length];
        return form with { Q = Array.ConvertAll(kept, column => form.Q[column]), A = new(rows, columns, columnStarts, form.A.RowIndices, form.A.Values) };
    }

    private void Add(Constraint constraint, Func<string>? owner)
    {
        var section = new Section(model, constraint, owner, constraint.Lower(), constraint.Exponents(), rows);
        foreach (var part in section.Rows.Parts)
        {
            entries += part.Terms.Length * (long)PolyaWeights.Count(part.Monomial, section.Exponents.Degrees);
        }

        var end = rows + ((long)section.Count * section.RowsEach);
        if (Math.Max(end, entries) > MaxSize)
        {
            throw new ModelException(Invariant(
                $"With constraint \"{section.Name}\" the model has {end:N0} rows and {entries:N0} coefficients; the limit is {MaxSize:N0}. Lower the Pólya order or the sizes."));
        }

        rows = (int)end;
        sections.Add(section);
        Register(section.Rows.Parts, constraint, owner);
    }

    private void Register(Part[] parts, Constraint? constraint, Func<string>? owner)
    {
        Unknown? last = null;
        foreach (var part in parts)
        {
            foreach (ref readonly var term in part.Terms.AsSpan())
            {
                if (term.Unknown is { } unknown && unknown != last && starts.TryAdd(last = unknown, 0))
                {
                    unknowns.Add((unknown, unknowns.Count));
                    foreach (var support in unknown.Atom?.Support ?? [])
                    {
                        Add(support, owner ?? NameOf(constraint!));
                    }
                }
            }
        }
    }

    private Func<string> NameOf(Constraint constraint) => () => constraint.NameIn(model.Names);

    /// <summary>Ordering by name makes the data independent of the order in which terms were written.</summary>
    private void NumberColumns()
    {
        unknowns.Sort((a, b) => string.CompareOrdinal(a.Unknown.Name, b.Unknown.Name) is var order and not 0 ? order : a.Arrival - b.Arrival);
        foreach (var (unknown, _) in unknowns)
        {
            starts[unknown] = columns;
            columns += unknown.Count;
        }
    }

    /// <summary>The solver's slack is b − Ax, so the coefficients change sign.</summary>
    private void Emit(Section section, double[] b, Triplets triplets)
    {
        var (layout, first, rowsEach) = (section.Rows, section.FirstRow, section.RowsEach);
        var (last, start) = (default(Unknown), 0);
        foreach (var part in layout.Parts)
        {
            PolyaWeights.Of(part.Monomial, section.Exponents.Degrees, weights);
            var coefficients = CollectionsMarshal.AsSpan(weights);
            foreach (ref readonly var term in part.Terms.AsSpan())
            {
                var (row, value) = layout.Place(term, part.IsMirrored);
                if (row < 0)
                {
                    continue;
                }

                if (term.Unknown is null)
                {
                    foreach (var (coefficient, weight) in coefficients)
                    {
                        b[first + (coefficient * rowsEach) + row] += weight * value;
                    }

                    continue;
                }

                start = term.Unknown == last ? start : starts[last = term.Unknown];
                foreach (var (coefficient, weight) in coefficients)
                {
                    triplets.Add(first + (coefficient * rowsEach) + row, start + term.Coordinate, -weight * value);
                }
            }
        }
    }
}
