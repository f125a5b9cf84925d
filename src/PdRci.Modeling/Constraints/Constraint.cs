using System.Collections;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>
/// An immutable constraint. One that depends on parameters must hold for all their values,
/// and is relaxed at Pólya order 0 unless <see cref="Lmi.Polya(Constraint, int)"/> raises it.
/// </summary>
/// <remarks>It also counts as a list of one, so that <c>SubjectTo</c> takes constraints and lists of them in any mix.</remarks>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "It is a list only for SubjectTo.")]
public sealed class Constraint : IEnumerable<Constraint>
{
    private readonly string? name;
    private readonly int order;
    private readonly (Simplex Simplex, int Order)[] orders;
    private Exponents? exponents;

    internal Constraint(Relation relation, string? name = null, int order = 0, (Simplex, int)[]? orders = null) =>
        (Relation, this.name, this.order, this.orders) = (relation, name, order, orders ?? []);

    /// <summary>The name given with <see cref="Named"/>, or else the start of the formula.</summary>
    public string Name => NameIn(new());

    /// <summary>The number of inequalities that this constraint becomes: its Pólya coefficients, or 1.</summary>
    public int Count => Exponents().Count;

    internal Relation Relation { get; }

    internal bool HasName => name is not null;

    /// <summary>The same constraint under a name, which errors, tables and snapshots use.</summary>
    public Constraint Named(string name) => new(Relation, name, order, orders);

    /// <summary>The formula in the names of its variables.</summary>
    public override string ToString() => Print(Notation.Text, new());

    /// <summary>The formula as LaTeX, for math mode with amsmath.</summary>
    public string ToLatex() => Print(Notation.Latex, new());

    IEnumerator<Constraint> IEnumerable<Constraint>.GetEnumerator()
    {
        yield return this;
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<Constraint>)this).GetEnumerator();

    internal string NameIn(Names names) => name is null ? Relation.Print(formula => formula.BriefIn(names), Notation.Text) : Notation.Text.Name(name);

    internal string Print(Notation notation, Names names) => Relation.Print(formula => formula.Print(notation, names), notation);

    internal static Constraint Order(Affine left, Comparison comparison, Affine right) => new(new(ConeKind.Semidefinite, left, comparison, right));

    internal static Constraint Entrywise(Affine left, Comparison comparison, Affine right) => new(new(ConeKind.Nonnegative, left, comparison, right));

    /// <summary>The first entry of the column bounds the length of the rest.</summary>
    internal static Constraint SecondOrder(Affine column) => new(new(ConeKind.SecondOrder, column, Comparison.AtLeast, 0));

    /// <summary>y·exp(x/y) ≤ z, of the column (x, y, z).</summary>
    internal static Constraint Exponential(Affine column) => new(new(ConeKind.Exponential, column, Comparison.AtLeast, 0));

    internal bool DependsOn(Simplex simplex) => Relation.Degrees.Simplexes.Any(own => IsOrderedBy(own, simplex));

    internal Constraint WithOrder(int order) => new(Relation, name, Checked(order));

    internal Constraint WithOrders(ReadOnlySpan<(Simplex Simplex, int Order)> orders)
    {
        foreach (var (simplex, order) in orders)
        {
            Checked(order);
            if (!DependsOn(simplex))
            {
                throw new ModelException($"Constraint \"{Name}\" does not depend on {simplex.Name}, so it has no Pólya order there. Remove that order.");
            }
        }

        return new(Relation, name, order, [.. orders, .. this.orders]);
    }

    /// <summary>The exponents of the Pólya coefficients. An equality is exact at order 0.</summary>
    internal Exponents Exponents() => exponents ??= Relation.Degrees.IsEmpty
        ? Modeling.Exponents.None
        : new(Relation.Kind == ConeKind.Zero ? Relation.Degrees : Relation.Degrees.Raised(OrderOn), () => $"Constraint \"{Name}\"");

    /// <summary>Checks the constraint and lays it out in the rows of its cone.</summary>
    internal ConeRows Lower()
    {
        try
        {
            return Relation.Rows;
        }
        catch (ModelException fault)
        {
            throw new ModelException($"Constraint \"{Name}\": {fault.Message}", fault);
        }
    }

    /// <summary>The order of a parameter is also that of its rate and of its next value.</summary>
    private static bool IsOrderedBy(Simplex own, Simplex named) => Simplex.Compare(own, named) == 0 || (own.Origin is { } origin && IsOrderedBy(origin, named));

    private int OrderOn(Simplex simplex)
    {
        foreach (var own in orders)
        {
            if (IsOrderedBy(simplex, own.Simplex))
            {
                return own.Order;
            }
        }

        return order;
    }

    private int Checked(int order) => order >= 0
        ? order
        : throw new ModelException(Invariant($"Constraint \"{Name}\" cannot have Pólya order {order}. Give 0 or more."));
}
