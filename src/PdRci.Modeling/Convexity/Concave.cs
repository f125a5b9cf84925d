namespace PdRci.Modeling;

/// <summary>A concave scalar function of the variables. It can be maximised or bounded from below; other uses do not compile.</summary>
public sealed class Concave
{
    internal Concave(Affine bound) => Bound = bound;

    internal Affine Bound { get; }

    /// <summary>A 1×1 affine expression is concave.</summary>
    public static implicit operator Concave(Affine value) => new(Convex.OneByOne(value));

    /// <summary>A constant.</summary>
    public static implicit operator Concave(double number) => new(number);

    /// <summary>The sum.</summary>
    public static Concave operator +(Concave left, Concave right) => new(left.Bound + right.Bound);

    /// <summary>The difference with an affine expression.</summary>
    public static Concave operator -(Concave left, Affine right) => new(left.Bound - Convex.OneByOne(right));

    /// <summary>Convex minus concave is convex.</summary>
    public static Convex operator -(Convex left, Concave right) => new(left.Bound - right.Bound);

    /// <summary>The negative is convex.</summary>
    public static Convex operator -(Concave value) => new(-value.Bound);

    /// <summary>A nonnegative multiple.</summary>
    public static Concave operator *(double factor, Concave value) => new(Convex.Weighted(factor, value.Bound));

    /// <summary>A nonnegative multiple.</summary>
    public static Concave operator *(Concave value, double factor) => factor * value;

    /// <summary>The quotient by a positive number.</summary>
    public static Concave operator /(Concave value, double divisor) => 1 / divisor * value;

    /// <summary>A lower bound.</summary>
    public static Constraint operator >=(Concave value, Affine bound) => value.Bound >= bound;

    /// <summary>A lower bound.</summary>
    public static Constraint operator <=(Affine bound, Concave value) => bound <= value.Bound;

    /// <summary>A strict lower bound.</summary>
    public static Constraint operator >(Concave value, Affine bound) => value.Bound > bound;

    /// <summary>A strict lower bound.</summary>
    public static Constraint operator <(Affine bound, Concave value) => bound < value.Bound;

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <=(Concave value, Affine bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator >=(Affine bound, Concave value) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator <(Concave value, Affine bound) => throw new ModelException(Convex.WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(Convex.WrongSide, error: true)]
    public static Constraint operator >(Affine bound, Concave value) => throw new ModelException(Convex.WrongSide);

    /// <inheritdoc cref="Affine.ToString"/>
    public override string ToString() => Bound.ToString();
}
