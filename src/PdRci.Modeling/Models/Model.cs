using System.Collections.Immutable;
using PdRci.Conic;

namespace PdRci.Modeling;

/// <summary>An objective and constraints. A model is immutable, so it can be extended in several ways and solved on several threads.</summary>
public sealed class Model
{
    private readonly ImmutableStack<Constraint[]> batches;
    private Constraint[]? constraints;

    internal Model(Objective? objective, ImmutableStack<Constraint[]>? batches = null) => (Objective, this.batches) = (objective, batches ?? []);

    /// <summary>The constraints, in the order in which they were added.</summary>
    public IReadOnlyList<Constraint> Constraints => Array.AsReadOnly(constraints ??= [.. batches.Reverse().SelectMany(batch => batch)]);

    internal Objective? Objective { get; }

    /// <summary>Every node of every formula in the model.</summary>
    internal IEnumerable<Formula> Formulas =>
        Formula.Walk([.. Objective is null ? [] : new[] { Objective.Formula }, .. Constraints.SelectMany(constraint => constraint.Relation.Formulas)]);

    internal Names Names => field ??= Names.In(Formulas);

    /// <summary>This model with more constraints.</summary>
    /// <exception cref="ModelException">A constraint is not symmetric, not finite, or has sides of different size.</exception>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public Model SubjectTo(params IEnumerable<Constraint> constraints)
    {
        Constraint[] batch = [.. constraints];
        foreach (var constraint in batch)
        {
            ArgumentNullException.ThrowIfNull(constraint);
            constraint.Exponents();
            constraint.Lower();
        }

        return new(Objective, batches.Push(batch));
    }

    /// <summary>This model with more constraints and lists of them, in any mix.</summary>
    /// <exception cref="ModelException">A constraint is not symmetric, not finite, or has sides of different size.</exception>
    public Model SubjectTo(params IEnumerable<IEnumerable<Constraint>> constraints) =>
        SubjectTo(constraints.SelectMany(list => list ?? throw new ArgumentNullException(nameof(constraints))));

    /// <summary>Solves the model, and checks every constraint at the result.</summary>
    public Outcome Solve(SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        new ModelSolver(this, options ?? SolveOptions.Default, cancellationToken).Solve();

    /// <summary>
    /// The conic data, for <see cref="SdpaFile"/> or <see cref="ClarabelFile"/>. Columns are the variables' free entries,
    /// in the ordinal order of their names. A maximised objective is negated, and its constant is left out.
    /// A strict inequality gets <see cref="SolveOptions.Margin"/>.
    /// </summary>
    public ConicProblem ToConic(SolveOptions? options = null) => Assembler.Assemble(this).Export((options ?? SolveOptions.Default).Margin);

    /// <summary>Every generated inequality as stable text, the same in every culture and on every platform.</summary>
    /// <param name="digits">Also print the coefficients, rounded to this many significant digits (1 to 15).</param>
    public string Snapshot(int? digits = null) => digits is null or (>= 1 and <= 15)
        ? SnapshotWriter.Write(this, digits)
        : throw new ArgumentOutOfRangeException(nameof(digits), digits, "Give 1 to 15 digits, or null for no coefficients.");

    /// <summary>The objective and the constraints as formulas.</summary>
    public override string ToString() => ModelPrinter.Text(this);

    /// <summary>The objective and the constraints as a LaTeX <c>aligned</c> environment, for math mode with amsmath.</summary>
    public string ToLatex() => ModelPrinter.Latex(this);
}
