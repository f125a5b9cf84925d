namespace PdRci.Modeling;

/// <summary>A convex scalar function of the variables. It can be minimised or bounded from above; other uses do not compile.</summary>
public sealed class Convex
{
    internal const string WrongSide =
        "This is not convex. Bound a convex function (Norm, MaxEigenvalue) from above, and a concave one (RootDet, GeoMean, MinEigenvalue, LogDet) from below.";

    internal Convex(Affine bound) => Bound = bound;

    internal Affine Bound { get; }

    /// <summary>A 1×1 affine expression is convex.</summary>
    public static implicit operator Convex(Affine value) => new(OneByOne(value));

    /// <summary>A constant.</summary>
    public static implicit operator Convex(double number) => new(number);

    /// <summary>The sum.</summary>
    public static Convex operator +(Convex left, Convex right) => new(left.Bound + right.Bound);

    /// <summary>The difference with an affine expression.</summary>
    public static Convex operator -(Convex left, Affine right) => new(left.Bound - OneByOne(right));

    /// <summary>Concave minus convex is concave.</summary>
    public static Concave operator -(Concave left, Convex right) => new(left.Bound - right.Bound);

    /// <summary>The negative is concave.</summary>
    public static Concave operator -(Convex value) => new(-value.Bound);

    /// <summary>A nonnegative multiple.</summary>
    public static Convex operator *(double factor, Convex value) => new(Weighted(factor, value.Bound));

    /// <summary>A nonnegative multiple.</summary>
    public static Convex operator *(Convex value, double factor) => factor * value;

    /// <summary>The quotient by a positive number.</summary>
    public static Convex operator /(Convex value, double divisor) => 1 / divisor * value;

    /// <summary>An upper bound.</summary>
    public static Constraint operator <=(Convex value, Concave bound) => value.Bound <= bound.Bound;

    /// <summary>An upper bound.</summary>
    public static Constraint operator >=(Concave bound, Convex value) => bound.Bound >= value.Bound;

    /// <summary>A strict upper bound.</summary>
    public static Constraint operator <(Convex value, Concave bound) => value.Bound < bound.Bound;

    /// <summary>A strict upper bound.</summary>
    public static Constraint operator >(Concave bound, Convex value) => bound.Bound > value.Bound;

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(WrongSide, error: true)]
    public static Constraint operator >=(Convex value, Concave bound) => throw new ModelException(WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(WrongSide, error: true)]
    public static Constraint operator <=(Concave bound, Convex value) => throw new ModelException(WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(WrongSide, error: true)]
    public static Constraint operator >(Convex value, Concave bound) => throw new ModelException(WrongSide);

    /// <summary>Does not compile: the set is not convex.</summary>
    [Obsolete(WrongSide, error: true)]
    public static Constraint operator <(Concave bound, Convex value) => throw new ModelException(WrongSide);

    /// <inheritdoc cref="Affine.ToString"/>
    public override string ToString() => Bound.ToString();

    internal static Affine OneByOne(Affine value) => value.IsScalar
        ? value
        : throw new ModelException($"{value.Brief} is {value.Size}, but a 1×1 expression is needed here. Take its Trace, its Sum or one entry.");

    internal static Affine Weighted(double factor, Affine bound) => factor >= 0
        ? factor * bound
        : throw new ModelException($"{bound.Brief} times {Numbers.Format(factor)} turns its curvature round. Multiply by a number from 0 up, and negate the product.");
}
