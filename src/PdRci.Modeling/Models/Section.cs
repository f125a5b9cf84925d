namespace PdRci.Modeling;

/// <summary>The rows of the conic problem that one constraint takes: a cone for each Pólya coefficient.</summary>
/// <param name="Model">The model.</param>
/// <param name="Constraint">The constraint.</param>
/// <param name="Owner">For the support of a convex or concave function, the name of what uses that function.</param>
/// <param name="Rows">The layout of each coefficient.</param>
/// <param name="Exponents">The coefficients.</param>
/// <param name="FirstRow">Where the first one starts.</param>
internal sealed record Section(Model Model, Constraint Constraint, Func<string>? Owner, ConeRows Rows, Exponents Exponents, int FirstRow)
{
    public int Count => Exponents.Count;

    public int RowsEach => Rows.Cone.Rows;

    public bool IsStrict => Constraint.Relation.IsStrict;

    public string Name => Owner?.Invoke() ?? Constraint.NameIn(Model.Names);

    public int Start(int coefficient) => FirstRow + (coefficient * RowsEach);

    public ReadOnlySpan<double> Slice(ReadOnlySpan<double> rows, int coefficient) => rows.Slice(Start(coefficient), RowsEach);

    /// <summary>The vertex or Pólya coefficient; null for a constraint without parameters.</summary>
    public string? Place(int coefficient) => Exponents.Degrees.IsEmpty ? null : Exponents.Describe(coefficient);
}
