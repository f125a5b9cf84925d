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
    private ConeRows? rows;

    public ConeKind Kind => kind;

    public bool IsStrict => comparison is Comparison.Above or Comparison.Below;

    public Degrees Degrees { get; } = left.Degrees.Max(right.Degrees);

    public IEnumerable<Formula> Formulas => [left.Formula, right.Formula];

    public ConeRows Rows => rows ??= ConeRows.Of(kind, Slack());

    public string Print(Func<Formula, string> side, Notation notation)
    {
        var isOrder = kind == ConeKind.Semidefinite && !(left.IsScalar && right.IsScalar);
        var sign = (isOrder ? "≽≼≻≺=" : "≥≤><=")[(int)comparison];
        return $"{side(left.Formula)} {notation.Sign(sign)} {side(right.Formula)}";
    }

    /// <summary>The difference that must be nonnegative.</summary>
    private Affine Slack()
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
}
