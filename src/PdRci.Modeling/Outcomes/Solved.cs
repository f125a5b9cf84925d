using Complex = System.Numerics.Complex;

namespace PdRci.Modeling;

/// <summary>A point at which every constraint was checked, with multipliers that were checked to show it optimal.</summary>
public sealed class Solved : Feasible
{
    private readonly ConicForm form;
    private readonly double[] z;
    private ILookup<Relation, Section>? sections;

    internal Solved(Model model, Point point, PointCheck check, ConicForm form, double[] z)
        : base(model, point, check) => (this.form, this.z) = (form, z);

    /// <summary>
    /// The multiplier Z of a constraint, in the constraint's shape. For an inequality Z ≽ 0 (or ≥ 0), and loosening
    /// it by Δ improves the objective by about tr(ZᵀΔ). An equality a = b is treated like a ≥ b, with Z of any sign.
    /// </summary>
    public Matrix<double> Dual(Constraint constraint) => Only(Duals(constraint), constraint, nameof(Duals));

    /// <summary>The multiplier of each Pólya coefficient of a constraint, in the order of the snapshot.</summary>
    public IReadOnlyList<Matrix<double>> Duals(Constraint constraint) => constraint.Relation.IsComplex
        ? throw new ModelException($"Constraint \"{constraint.Name}\" is complex. Call ComplexDual or ComplexDuals instead.")
        : RealDuals(constraint);

    /// <summary>The multiplier Z of a complex constraint: loosening it by Δ improves the objective by about Re tr(ZᴴΔ).</summary>
    public Matrix<Complex> ComplexDual(Constraint constraint) => Only(ComplexDuals(constraint), constraint, nameof(ComplexDuals));

    /// <summary>The multiplier of each Pólya coefficient of a complex constraint.</summary>
    public IReadOnlyList<Matrix<Complex>> ComplexDuals(Constraint constraint) => [.. RealDuals(constraint).Select(dual => Folded(dual, constraint.Relation))];

    private static T Only<T>(IReadOnlyList<T> duals, Constraint constraint, string instead) => duals is [var only]
        ? only
        : throw new ModelException($"Constraint \"{constraint.Name}\" has a dual for each Pólya coefficient. Call {instead} instead.");

    /// <summary>The adjoint of the map that made the constraint real.</summary>
    private static Matrix<Complex> Folded(Matrix<double> dual, Relation relation)
    {
        if (!relation.IsComplex)
        {
            return ComplexParts.Join(dual, 0 * dual);
        }

        var slack = relation.Slack();
        Matrix<double> Part(int row, int column) => dual.SubMatrix(row * slack.Rows, slack.Rows, column * slack.Columns, slack.Columns);
        if (relation.Kind != Conic.ConeKind.Zero)
        {
            return ComplexParts.Join(Part(0, 0) + Part(1, 1), Part(1, 0) - Part(0, 1));
        }

        var joined = ComplexParts.Join(Part(0, 0), Part(1, 0));
        return slack.Rows == slack.Columns && Symmetry.Fault(ComplexParts.Embedded(slack)) is null ? (joined + joined.H) / 2 : joined;
    }

    private List<Matrix<double>> RealDuals(Constraint constraint)
    {
        var copies = (sections ??= form.Sections.ToLookup(section => section.Constraint.Relation))[constraint.Relation];
        var section = copies.FirstOrDefault(copy => copy.Constraint == constraint) ?? copies.FirstOrDefault()
            ?? throw new ModelException($"Constraint \"{constraint.Name}\" is not in the model that was solved. Keep it in a variable, and pass that to both SubjectTo and Dual.");
        var slope = Model.Objective?.Slope(Point) ?? 0;
        var duals = Enumerable.Range(0, section.Count).Select(coefficient => slope * section.Rows.Unpack(section.Slice(z, coefficient)));

        // Mirrored entries of a symmetric equality say the same, so the solver may share their multiplier between them in any way.
        var isSymmetric = !constraint.Relation.IsComplex && section.Rows.Height == section.Rows.Width && section.Rows.Parts.All(part => Symmetry.IsPlainlySymmetric(part.Terms));
        return [.. duals.Select(dual => isSymmetric ? Lmi.He(dual) / 2 : dual)];
    }
}
