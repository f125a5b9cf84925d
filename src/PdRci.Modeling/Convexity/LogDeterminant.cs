namespace PdRci.Modeling;

/// <summary>
/// log det X. It is solved through det(X)^(1/n), which has the same maximiser and the same level sets,
/// so it can be maximised alone or bounded from below by a number. Adding an affine term does not compile.
/// </summary>
public sealed class LogDeterminant
{
    private const string NotAlone =
        "LogDet is solved through the root of the determinant, which is only exact when it stands alone. " +
        "Write Maximize(LogDet(X)) and move the other term into a constraint, or use RootDet(X), which can be combined freely.";

    private readonly Affine matrix;

    internal LogDeterminant(Affine matrix) => (this.matrix, Root) = (matrix, Atoms.RootDet(matrix));

    internal Scalar Root { get; }

    internal int Side => matrix.Rows;

    internal Formula Formula => Formula.Call("logdet", matrix.Formula);

    /// <summary>The sum, which is log det of the block diagonal.</summary>
    public static LogDeterminant operator +(LogDeterminant left, LogDeterminant right) => new(Lmi.BlockDiag(left.matrix, right.matrix));

    /// <summary>A lower bound.</summary>
    public static Constraint operator >=(LogDeterminant value, double bound) => value.Root >= Math.Exp(bound / value.Side);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <=(LogDeterminant value, double bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: log det must stand alone.</summary>
    [Obsolete(NotAlone, error: true)]
    public static LogDeterminant operator +(LogDeterminant left, Affine right) => throw new ModelException(NotAlone);

    /// <summary>Does not compile: log det must stand alone.</summary>
    [Obsolete(NotAlone, error: true)]
    public static LogDeterminant operator +(Affine left, LogDeterminant right) => throw new ModelException(NotAlone);

    /// <summary>Does not compile: log det must stand alone.</summary>
    [Obsolete(NotAlone, error: true)]
    public static LogDeterminant operator -(LogDeterminant left, Affine right) => throw new ModelException(NotAlone);

    /// <summary>Does not compile: log det must stand alone.</summary>
    [Obsolete(NotAlone, error: true)]
    public static LogDeterminant operator -(Affine left, LogDeterminant right) => throw new ModelException(NotAlone);

    /// <summary>Does not compile: maximise log det instead.</summary>
    [Obsolete(NotAlone, error: true)]
    public static LogDeterminant operator -(LogDeterminant value) => throw new ModelException(NotAlone);

    /// <inheritdoc cref="Affine.ToString"/>
    public override string ToString() => Formula.Print(Notation.Text);
}
