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
    public Matrix<double> Dual(Constraint constraint) => Duals(constraint) is [var only]
        ? only
        : throw new ModelException($"Constraint \"{constraint.Name}\" has a dual for each Pólya coefficient. Call Duals instead.");

    /// <summary>The multiplier of each Pólya coefficient of a constraint, in the order of the snapshot.</summary>
    public IReadOnlyList<Matrix<double>> Duals(Constraint constraint)
    {
        var copies = (sections ??= form.Sections.ToLookup(section => section.Constraint.Relation))[constraint.Relation];
        var section = copies.FirstOrDefault(copy => copy.Constraint == constraint) ?? copies.FirstOrDefault()
            ?? throw new ModelException($"Constraint \"{constraint.Name}\" is not in the model that was solved. Keep it in a variable, and pass that to both SubjectTo and Dual.");
        var slope = Model.Objective?.Slope(Point) ?? 0;
        var duals = Enumerable.Range(0, section.Count).Select(coefficient => slope * section.Rows.Unpack(section.Slice(z, coefficient)));

        // Mirrored entries of a symmetric equality say the same, so the solver may share their multiplier between them in any way.
        var isSymmetric = section.Rows.Height == section.Rows.Width && section.Rows.Parts.All(part => Symmetry.IsPlainlySymmetric(part.Terms));
        return [.. duals.Select(dual => isSymmetric ? Lmi.He(dual) / 2 : dual)];
    }
}
