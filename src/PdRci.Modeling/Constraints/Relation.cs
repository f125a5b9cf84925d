using PdRci.Conic;

namespace PdRci.Modeling;

internal enum Comparison
{
    AtLeast,
    AtMost,
    Above,
    Below,
    Equal,
}

/// <summary>Two sides and the cone that their difference lies in. Renamed copies of a constraint share one.</summary>
internal sealed class Relation(ConeKind kind, Affine left, Comparison comparison, Affine right)
{
    private readonly Degrees written = left.Degrees.Max(right.Degrees);
    private ConeRows? rows;

    public ConeKind Kind => kind;

    public bool IsStrict => comparison is Comparison.Above or Comparison.Below;

    /// <summary>The degrees of <see cref="Rows"/>, whose parameters are real, bounded and free of each other.</summary>
    public Degrees Degrees => field ??= written.IsPlain ? written : Motion.OverSteps(written.Where(ξ => ξ.Role != Role.ImaginaryUnit && !(HasAnyRate && ξ.Role == Role.AnyRate)));

    public IEnumerable<Formula> Formulas => [left.Formula, right.Formula];

    public ConeRows Rows => rows ??= ConeRows.Of(kind, written.IsPlain ? Slack() : RealForm(Motion.OverSteps(HasAnyRate ? Motion.AtRest(Slack()) : Slack())));

    /// <summary>An inequality holds at any rate just when it holds at rest, and what the rates multiply is zero. This says the second.</summary>
    public Constraint? Implied => field ??= HasAnyRate && Slack() is var slack ? slack.EqualTo(Motion.AtRest(slack)) : null;

    /// <summary>Whether <see cref="Rows"/> holds an imaginary part beside the real one.</summary>
    public bool IsComplex => written.Has(Role.ImaginaryUnit) && Rows.Height != Slack().Rows;

    private bool HasAnyRate => kind != ConeKind.Zero && written.Has(Role.AnyRate);

    public string Print(Func<Formula, string> side, Notation notation)
    {
        var isOrder = kind == ConeKind.Semidefinite && !(left.IsScalar && right.IsScalar);
        var sign = (isOrder ? "≽≼≻≺=" : "≥≤><=")[(int)comparison];
        return $"{side(left.Formula)} {notation.Sign(sign)} {side(right.Formula)}";
    }

    /// <summary>The difference that must be nonnegative.</summary>
    public Affine Slack()
    {
        var (a, b) = kind == ConeKind.Nonnegative ? (Spread(left, right), Spread(right, left)) : (left, right);
        if (Sums.Mismatch(a, b) is { } fault)
        {
            throw new ModelException(fault);
        }

        (a, b) = comparison is Comparison.AtMost or Comparison.Below ? (b, a) : (a, b);
        return b.IsZero ? a : a.IsZero ? -b : a - b;
    }

    /// <summary>Entrywise, a scalar is compared with every entry.</summary>
    private static Affine Spread(Affine side, Affine other) => side.IsScalar && !side.IsZero && !other.IsScalar
        ? Products.Kronecker(side, Matrix<double>.Build.Dense(other.Rows, other.Columns, 1), dataOnLeft: true)
        : side;

    private Affine RealForm(Affine slack)
    {
        slack = slack.With(Sizing.Fixed);
        if (kind != ConeKind.Semidefinite)
        {
            return kind == ConeKind.Zero ? ComplexParts.Stacked(slack) : ComplexParts.RequireReal(slack, "Compare its Real and Imaginary parts.");
        }

        var embedded = ComplexParts.Embedded(slack);
        return embedded.Rows == slack.Rows || slack.Rows != slack.Columns || Symmetry.Fault(embedded) is null
            ? embedded
            : throw new ModelException("the matrix is not Hermitian. Write X.H for the conjugate transpose, not X.T, or compare its Real part.");
    }
}
