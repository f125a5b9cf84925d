using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>Checks every constraint at a point, in the user's own units and without the solver's slacks or margins.</summary>
internal sealed class PointCheck
{
    /// <summary>A strict inequality must clear the round-off in its own terms.</summary>
    private const double RoundOff = 1e-15;

    /// <summary>No solver resolves a diagonal entry to its own size when that is far below the rest of its matrix.</summary>
    private const double SmallestShare = 1e-4;

    private const double WidestMargin = 1e-4;

    private readonly ConicForm form;
    private readonly double tolerance;
    private readonly double[] slack;

    /// <summary>For each row, the sum of the magnitudes of its terms, with each variable at no less than the model's scale.</summary>
    private readonly double[] size;
    private readonly List<(Section Section, int Coefficient)> failures = [];
    private double[] work = [];

    public PointCheck(ConicForm form, ReadOnlySpan<double> x, double tolerance)
    {
        (this.form, this.tolerance) = (form, tolerance);
        (slack, size) = Evaluate(form, x);
        foreach (var section in form.Sections)
        {
            for (var coefficient = 0; coefficient < section.Count; coefficient++)
            {
                if (!Meets(section, coefficient))
                {
                    failures.Add((section, coefficient));
                }
            }
        }
    }

    public bool Holds => failures.Count == 0;

    /// <summary>A row for each of the user's constraints, and for any support of a function that fails.</summary>
    public IReadOnlyList<ConstraintCheck> Rows => field ??= [.. Summaries()];

    /// <summary>
    /// Margins that cover what the solver missed the strict inequalities by, in proportion to each one's size.
    /// Null if it missed none, or missed by so much that covering it would change the problem.
    /// </summary>
    public Func<Section, double>? Widened(Func<Section, double> margin)
    {
        double Size(Section section) => Largest(size.AsSpan(section.FirstRow, section.Count * section.RowsEach));

        var missed = failures.Where(failure => failure.Section.IsStrict)
            .Max(failure => (double?)((margin(failure.Section) - Margin(failure.Section, failure.Coefficient)) / Size(failure.Section)));
        return missed is { } share and <= WidestMargin ? section => Math.Max(margin(section), Math.Max(3 * share, 100 * RoundOff) * Size(section)) : null;
    }

    private static (double[] Slack, double[] Size) Evaluate(ConicForm form, ReadOnlySpan<double> x)
    {
        var (slack, size, unit) = ((double[])form.B.Clone(), Array.ConvertAll(form.B, Math.Abs), new double[form.B.Length]);
        var starts = form.A.ColumnStarts;
        var rows = form.A.RowIndices;
        var values = form.A.Values;
        var scale = 0.0;
        for (var column = 0; column < x.Length; column++)
        {
            scale = Math.Max(scale, Math.Abs(x[column]));
            for (var i = starts[column]; i < starts[column + 1]; i++)
            {
                slack[rows[i]] -= values[i] * x[column];
                size[rows[i]] += Math.Abs(values[i] * x[column]);
                unit[rows[i]] += Math.Abs(values[i]);
            }
        }

        // A variable that should be 0 is only so to within the scale of the model, which is taken as 1 at most.
        var offset = 0.0;
        for (var row = 0; row < unit.Length; row++)
        {
            offset = unit[row] > 0 ? Math.Max(offset, Math.Abs(form.B[row]) / unit[row]) : offset;
        }

        scale = offset > 0 ? Math.Min(1, Math.Max(scale, offset)) : 1;
        for (var row = 0; row < unit.Length; row++)
        {
            size[row] += scale * unit[row];
        }

        return (slack, size);
    }

    private static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = Math.Max(largest, value);
        }

        return largest;
    }

    private static double Length(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value * value;
        }

        return Math.Sqrt(sum);
    }

    private bool Meets(Section section, int coefficient)
    {
        var s = section.Slice(slack, coefficient);
        var m = section.Slice(size, coefficient);
        var allowance = section.IsStrict ? -RoundOff : tolerance;
        switch (section.Rows.Cone.Kind)
        {
            case ConeKind.Semidefinite:
                return IsPositiveDefinite(s, m, section.Rows.Height, allowance);
            case ConeKind.SecondOrder:
                return s[0] - Length(s[1..]) >= -allowance * Largest(m);
            case var kind:
                for (var i = 0; i < s.Length; i++)
                {
                    var excess = (kind == ConeKind.Zero ? -Math.Abs(s[i]) : s[i]) + (allowance * m[i]);
                    if (!(section.IsStrict ? excess > 0 : excess >= 0))
                    {
                        return false;
                    }
                }

                return true;
        }
    }

    /// <summary>Cholesky on the packed triangle, with each diagonal entry shifted by its own allowance.</summary>
    private bool IsPositiveDefinite(ReadOnlySpan<double> s, ReadOnlySpan<double> m, int side, double allowance)
    {
        if (work.Length < s.Length)
        {
            work = new double[s.Length];
        }

        var floor = allowance > 0 ? SmallestShare * Math.Min(1, Largest(m)) : 0;
        for (int j = 0, column = 0; j < side; column += ++j)
        {
            for (int i = 0, earlier = 0; i <= j; earlier += ++i)
            {
                var entry = i < j ? s[column + i] / ConeRows.Sqrt2 : s[column + j] + (allowance * Math.Max(m[column + j], floor));
                for (var k = 0; k < i; k++)
                {
                    entry -= work[earlier + k] * work[column + k];
                }

                if (i == j && !(entry > 0))
                {
                    return allowance > 0 && Largest(m) == 0;
                }

                work[column + i] = i < j ? entry / work[earlier + i] : Math.Sqrt(entry);
            }
        }

        return true;
    }

    private double Margin(Section section, int coefficient)
    {
        var s = section.Slice(slack, coefficient).ToArray();
        return s.Length == 0 ? double.PositiveInfinity
            : !s.All(double.IsFinite) ? double.NegativeInfinity
            : section.Rows.Cone.Kind switch
            {
                ConeKind.Semidefinite => Spectrum.Of(section.Rows.Unpack(s)).Min(),
                ConeKind.SecondOrder => s[0] - Length(s.AsSpan(1)),
                ConeKind.Zero => -s.Max(Math.Abs),
                _ => s.Min(),
            };
    }

    private IEnumerable<ConstraintCheck> Summaries()
    {
        var failed = failures.Select(failure => failure.Section).ToHashSet<Section>(ReferenceEqualityComparer.Instance);
        foreach (var section in form.Sections.Where(section => section.Owner is null || failed.Contains(section)))
        {
            var (margin, worst) = Enumerable.Range(0, section.Count).Min(coefficient => (Margin(section, coefficient), coefficient));
            yield return new(section.Name, section.Place(worst), margin, !failed.Contains(section));
        }
    }
}
