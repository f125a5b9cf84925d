using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

/// <summary>The words of the language. Import them with <c>using static PdRci.Modeling.Lmi;</c>.</summary>
public static partial class Lmi
{
    private const string WrongSense = "This is not convex. Minimise a convex function (Norm, MaxEigenvalue), and maximise a concave one (RootDet, GeoMean, MinEigenvalue).";

    /// <summary>A model that minimises a 1×1 expression.</summary>
    public static Model Minimize(Affine objective) => new(new Objective(objective, Sign: 1));

    /// <summary>A model that minimises a convex function.</summary>
    public static Model Minimize(Convex objective) => Minimize(objective.Bound);

    /// <summary>Does not compile: the problem is not convex.</summary>
    [Obsolete(WrongSense, error: true)]
    public static Model Minimize(Concave objective) => throw new ModelException(WrongSense);

    /// <summary>A model that maximises a 1×1 expression.</summary>
    public static Model Maximize(Affine objective) => new(new Objective(objective, Sign: -1));

    /// <summary>A model that maximises a concave function.</summary>
    public static Model Maximize(Concave objective) => Maximize(objective.Bound);

    /// <summary>A model that maximises log det.</summary>
    public static Model Maximize(LogDeterminant objective) => new(new Objective(objective.Root, Sign: -1, objective));

    /// <summary>Does not compile: the problem is not convex.</summary>
    [Obsolete(WrongSense, error: true)]
    public static Model Maximize(Convex objective) => throw new ModelException(WrongSense);

    /// <summary>A model without an objective, which asks for any point that meets the constraints.</summary>
    [OverloadResolutionPriority(1)]
    public static Model SubjectTo(params IEnumerable<Constraint> constraints) => new Model(objective: null).SubjectTo(constraints);

    /// <summary>A model without an objective, from constraints and lists of them in any mix.</summary>
    public static Model SubjectTo(params IEnumerable<IEnumerable<Constraint>> constraints) => new Model(objective: null).SubjectTo(constraints);

    /// <summary>Makes the comparison that follows hold for each entry: <c>Entrywise(x) &gt;= 0</c>.</summary>
    public static Entries Entrywise(Affine matrix) => new(matrix);

    /// <summary>
    /// Multiplies the constraint by (Σξ)^order on every simplex, and imposes it on each coefficient.
    /// A simplex on which it has degree 1 keeps its vertex conditions, which are already exact.
    /// </summary>
    public static Constraint Polya(Constraint constraint, int order) => constraint.WithOrder(order);

    /// <summary>Sets the Pólya order of the given simplexes or intervals, and leaves the others as they are.</summary>
    public static Constraint Polya(Constraint constraint, params ReadOnlySpan<(Simplex Simplex, int Order)> orders) => constraint.WithOrders(orders);

    /// <summary>Each of the constraints at a Pólya order.</summary>
    public static IReadOnlyList<Constraint> Polya(IEnumerable<Constraint> constraints, int order) => [.. constraints.Select(constraint => constraint.WithOrder(order))];

    /// <summary>Each of the constraints at the orders of the given parameters that it depends on.</summary>
    public static IReadOnlyList<Constraint> Polya(IEnumerable<Constraint> constraints, params ReadOnlySpan<(Simplex Simplex, int Order)> orders)
    {
        // An order that no constraint has a use for goes to all, which refuse it.
        var (list, all) = (constraints.ToList(), orders.ToArray());
        return list.ConvertAll(constraint =>
            constraint.WithOrders(Array.FindAll(all, order => constraint.DependsOn(order.Simplex) || !list.Exists(other => other.DependsOn(order.Simplex)))));
    }
}
