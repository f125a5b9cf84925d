namespace PdRci.Modeling;

/// <summary>
/// log det X = n·log det(X)^(1/n), a concave function. Maximised alone, or bounded by a number, it needs only the root, which every
/// back end can take. Anywhere else the logarithm adds one exponential cone.
/// </summary>
public sealed class LogDeterminant
{
    private readonly Affine matrix;

    internal LogDeterminant(Affine matrix) => (this.matrix, Root) = (matrix, Atoms.RootDet(matrix));

    internal Scalar Root { get; }

    internal int Side => matrix.Rows;

    internal Formula Formula => Formula.Call("logdet", matrix.Formula);

    private Concave Function => field ??= new((Side * Atoms.Log(Root)).With(Formula));

    /// <summary>The same function, to be combined with others.</summary>
    public static implicit operator Concave(LogDeterminant value) => value.Function;

    /// <summary>The sum, which is log det of the block diagonal.</summary>
    public static LogDeterminant operator +(LogDeterminant left, LogDeterminant right) => new(Lmi.BlockDiag(left.matrix, right.matrix));

    /// <summary>The sum.</summary>
    public static Concave operator +(LogDeterminant left, Affine right) => left.Function + right;

    /// <summary>The sum.</summary>
    public static Concave operator +(Affine left, LogDeterminant right) => left + right.Function;

    /// <summary>The difference.</summary>
    public static Concave operator -(LogDeterminant left, Affine right) => left.Function - right;

    /// <summary>The difference.</summary>
    public static Convex operator -(Affine left, LogDeterminant right) => (Convex)left - right.Function;

    /// <summary>The negative is convex.</summary>
    public static Convex operator -(LogDeterminant value) => -value.Function;

    /// <summary>A nonnegative multiple.</summary>
    public static Concave operator *(double factor, LogDeterminant value) => factor * value.Function;

    /// <summary>A nonnegative multiple.</summary>
    public static Concave operator *(LogDeterminant value, double factor) => factor * value.Function;

    /// <summary>The quotient by a positive number.</summary>
    public static Concave operator /(LogDeterminant value, double divisor) => value.Function / divisor;

    /// <summary>A lower bound.</summary>
    public static Constraint operator >=(LogDeterminant value, double bound) => value.Root >= Math.Exp(bound / value.Side);

    /// <summary>A lower bound.</summary>
    public static Constraint operator >=(LogDeterminant value, Affine bound) => value.Function >= bound;

    /// <summary>A lower bound.</summary>
    public static Constraint operator <=(Affine bound, LogDeterminant value) => bound <= value.Function;

    /// <summary>A strict lower bound.</summary>
    public static Constraint operator >(LogDeterminant value, Affine bound) => value.Function > bound;

    /// <summary>A strict lower bound.</summary>
    public static Constraint operator <(Affine bound, LogDeterminant value) => bound < value.Function;

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <=(LogDeterminant value, double bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <=(LogDeterminant value, Affine bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator >=(Affine bound, LogDeterminant value) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <(LogDeterminant value, Affine bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator >(Affine bound, LogDeterminant value) => throw new ModelException(Convex.WrongSide);

    /// <inheritdoc cref="Affine.ToString"/>
    public override string ToString() => Formula.Print(Notation.Text);
}
