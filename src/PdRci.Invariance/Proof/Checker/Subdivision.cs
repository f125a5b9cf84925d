namespace PdRci.Invariance;

/// <summary>
/// Bounds a quasi-convex function of some <see cref="Form{T}"/>s over the simplex, by its largest value at their coefficients.
/// The worst cell is halved until the bound is decided. Which cells are halved makes no difference to soundness.
/// </summary>
/// <param name="bound">An upper bound on the function at a coefficient. It may stop at any bound up to the number that it is given.</param>
/// <param name="level">The bound that is to be proved.</param>
/// <param name="polishing">How many halvings may still tighten a bound that is decided.</param>
/// <param name="cancellationToken">Abandons the proof.</param>
internal sealed class Subdivision<T>(Func<Table<T>, double, double> bound, double level, int polishing, CancellationToken cancellationToken)
    where T : struct, IRigorous<T>
{
    private const double Tight = 1e-6;

    /// <summary>The entries of coefficients that halving may look at, and that a higher order may have.</summary>
    private const double MostEntries = 2e6, MostRaisedEntries = 2e5;
    private const int MostHalvings = 4000, MostDegree = 22;

    private readonly PriorityQueue<Cell, double> open = new();
    private readonly System.Runtime.CompilerServices.ConditionalWeakTable<Table<T>, object> bounds = [];

    /// <summary>The largest bound at a corner, which no halving can lower, with its form and its ξ.</summary>
    public (double Bound, int Form, double[] Xi) Peak { get; private set; } = (0, 0, []);

    public double Largest(IReadOnlyList<Form<T>> forms)
    {
        foreach (var (index, form) in forms.Index())
        {
            Consider(form, index);
        }

        for (var halvings = 0; open.TryPeek(out var worst, out _); halvings++)
        {
            var isDecided = worst.Bound <= level || Peak.Bound > level;
            if (isDecided && (worst.Bound <= Peak.Bound + Tight || halvings >= polishing))
            {
                return Math.Max(Peak.Bound, worst.Bound);
            }

            if (halvings >= forms.Count + Math.Clamp(MostEntries / Entries(worst.Form, worst.Form.Degree), 16, MostHalvings))
            {
                // With many vertices, halving cannot follow a ridge that a higher order proves at once.
                var rest = open.UnorderedItems.GroupBy(item => item.Element.Index, item => item.Element.Bound).ToList();
                return Math.Max(Peak.Bound, rest.Max(own => own.Max() <= level ? own.Max() : Math.Min(own.Max(), ByHigherOrder(forms[own.Key]))));
            }

            open.Dequeue();
            Consider(worst.Form.Half(worst.A, worst.B), worst.Index);
            Consider(worst.Form.Half(worst.B, worst.A), worst.Index);
        }

        return Peak.Bound;
    }

    private static double Entries(Form<T> form, int degree) =>
        SimplexGrid.Count(form.Corners.Length, degree) * form[new int[form.Degree]].Rows * form[new int[form.Degree]].Columns;

    private double ByHigherOrder(Form<T> form)
    {
        var raised = form;
        while (raised.Degree < MostDegree && Entries(form, raised.Degree + 1) <= MostRaisedEntries && Math.Pow(form.Corners.Length, raised.Degree + 1) < long.MaxValue)
        {
            raised = raised.Raised();
        }

        return raised.Choices.Max(choice => At(raised[choice]));
    }

    /// <summary>NaN counts as no bound.</summary>
    private double At(Table<T> coefficient)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return (double)bounds.GetValue(coefficient, _ => bound(coefficient, Peak.Bound) is var value && double.IsNaN(value) ? double.PositiveInfinity : value);
    }

    private void Consider(Form<T> form, int index)
    {
        var (worst, largest) = (Array.Empty<int>(), 0.0);
        foreach (var choice in form.Choices)
        {
            var value = At(form[choice]);
            Peak = choice[0] == choice[^1] && value > Peak.Bound ? (value, index, form.Corners[choice[0]]) : Peak;
            (worst, largest) = value > largest ? (choice, value) : (worst, largest);
        }

        if (largest > Peak.Bound)
        {
            var (a, b) = worst.SelectMany(_ => worst, (a, b) => (a, b)).MaxBy(edge => Flat.Distance(form.Corners[edge.a], form.Corners[edge.b]) + (edge.a == edge.b ? -1 : 0));
            open.Enqueue(new(form, index, largest, a, b), -largest);
        }
    }

    /// <summary>A cell of one of the forms, with the edge to halve.</summary>
    private sealed record Cell(Form<T> Form, int Index, double Bound, int A, int B);
}
