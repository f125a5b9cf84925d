namespace PdRci.Modeling;

/// <summary>Turns a model into conic data: each term goes, with its Pólya weights, into the sparse rows of its cones.</summary>
internal sealed class Assembler(Model model)
{
    private readonly Dictionary<Unknown, int> starts = new(capacity: 32);
    private readonly List<(Unknown Unknown, int Arrival)> unknowns = new(capacity: 32);
    private readonly List<Section> sections = new(capacity: 32);
    private readonly List<(int Coefficient, double Weight)> weights = [];
    private readonly SizeLimit limit = new();
    private int columns;
    private int rows;
    private long terms;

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
        using var a = new ColumnWriter(rows, columns, (int)terms);
        foreach (var section in sections)
        {
            Emit(section, b, a);
        }

        var q = new double[columns];
        foreach (var term in objective is [var only] ? only.Terms : [])
        {
            if (term.Unknown is not null)
            {
                q[starts[term.Unknown] + term.Coordinate] += model.Objective!.Sign * term.Value;
            }
        }

        return WithoutCancelled(new(q, a.Compress(), b, sections, starts));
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
        return form with { Q = Array.ConvertAll(kept, column => form.Q[column]), A = form.A.Only(kept) };
    }

    private void Add(Constraint constraint, Func<string>? owner)
    {
        var section = new Section(model, constraint, owner, constraint.Lower(), constraint.Exponents(), rows);
        limit.Add(section);
        rows += section.Count * section.RowsEach;
        terms += Parts.TermCount(section.Rows.Parts);
        sections.Add(section);
        Register(section.Rows.Parts, constraint, owner);
        if (constraint.Relation.Implied is { } implied)
        {
            Add(implied, owner ?? NameOf(constraint));
        }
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
    private void Emit(Section section, double[] b, ColumnWriter a)
    {
        var (last, start) = (default(Unknown), 0);
        foreach (var part in section.Rows.Parts)
        {
            var spread = SpreadOf(part.Monomial, section);
            a.SpreadOver(spread);
            foreach (ref readonly var term in part.Terms.AsSpan())
            {
                var (row, value) = section.Rows.Place(term, part.IsMirrored);
                if (row >= 0 && term.Unknown is not null)
                {
                    start = term.Unknown == last ? start : starts[last = term.Unknown];
                    a.Add(row, start + term.Coordinate, -value);
                }
                else if (row >= 0)
                {
                    foreach (var (first, weight) in spread)
                    {
                        b[first + row] += weight * value;
                    }
                }
            }
        }
    }

    /// <summary>The first row of each cone that a monomial enters, and its weight there.</summary>
    private (int Row, double Weight)[] SpreadOf(Monomial monomial, Section section)
    {
        PolyaWeights.Of(monomial, section.Exponents.Degrees, weights);
        var spread = new (int, double)[weights.Count];
        for (var i = 0; i < spread.Length; i++)
        {
            spread[i] = (section.Start(weights[i].Coefficient), weights[i].Weight);
        }

        return spread;
    }
}
