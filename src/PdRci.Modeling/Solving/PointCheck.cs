using PdRci.Conic;
using PdRci.Conic.Checking;

namespace PdRci.Modeling;

/// <summary>Checks every constraint at a point, on the model's own data and without the solver's slacks or margins.</summary>
internal sealed class PointCheck(ConicForm form, Slack slack, Tolerance tolerance)
{
    private bool? holds;

    public double[] X => slack.X;

    public bool Holds => holds ??= form.Sections.All(Meets);

    /// <summary>A row for each of the user's constraints, and for any support of a function that fails.</summary>
    public IReadOnlyList<ConstraintCheck> Rows => field ??= [.. Summaries()];

    /// <summary>The check of x, or of x without its noise if only that holds.</summary>
    public static PointCheck Of(ConicForm form, double[] x, Tolerance tolerance)
    {
        var slack = new Slack(form.Closure, x);
        var passing = slack.Passing(other => new PointCheck(form, other, tolerance).Holds);
        return new(form, passing ?? slack, tolerance) { holds = passing is not null };
    }

    private bool Meets(Section section)
    {
        var (cone, isExact) = (section.Rows.Cone, form.Exact.Contains(section.Constraint.Relation));
        for (var coefficient = 0; coefficient < section.Count; coefficient++)
        {
            var first = section.Start(coefficient);
            if (!(isExact ? slack.IsInside(cone, first) : slack.IsWithin(cone, first, tolerance)))
            {
                return false;
            }
        }

        return true;
    }

    private double Margin(Section section, int coefficient)
    {
        var s = section.Slice(slack.Values, coefficient).ToArray();
        return s.Length == 0 ? double.PositiveInfinity
            : !s.All(double.IsFinite) ? double.NegativeInfinity
            : section.Rows.Cone.Kind switch
            {
                ConeKind.Semidefinite => Spectrum.Smallest(section.Rows.Unpack(s)),
                ConeKind.SecondOrder => s[0] - Math.Sqrt(s.Skip(1).Sum(value => value * value)),
                ConeKind.Exponential => s[1] > 0 && s[2] > 0 ? ExponentialRows.Room(s[0], s[1], s[2]) : Math.Min(s[1], s[2]),
                ConeKind.Zero => -s.Max(Math.Abs),
                _ => s.Min(),
            };
    }

    private IEnumerable<ConstraintCheck> Summaries()
    {
        foreach (var section in form.Sections)
        {
            var isMet = Meets(section);
            if (section.Owner is null || !isMet)
            {
                var (margin, worst) = Enumerable.Range(0, section.Count).Min(coefficient => (Margin(section, coefficient), coefficient));
                yield return new(section.Name, section.Place(worst), margin, isMet);
            }
        }
    }
}
