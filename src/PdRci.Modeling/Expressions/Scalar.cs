namespace PdRci.Modeling;

/// <summary>An expression known to be 1×1. It scales a matrix of any size, and its value is a <see cref="double"/>.</summary>
public sealed class Scalar : Affine
{
    internal Scalar(Affine value)
        : base(value, value.Formula, value.Sizing)
    {
    }

    /// <summary>A constant.</summary>
    public static implicit operator Scalar(double number) => new(Constant.Of(number));

    /// <summary>The sum.</summary>
    public static Scalar operator +(Scalar left, Scalar right) => new(Sums.Add(left, right, 1));

    /// <summary>The difference.</summary>
    public static Scalar operator -(Scalar left, Scalar right) => new(Sums.Add(left, right, -1));

    /// <summary>The negative.</summary>
    public static Scalar operator -(Scalar value) => new(-(Affine)value);

    /// <summary>A multiple.</summary>
    public static Scalar operator *(double factor, Scalar value) => new(factor * (Affine)value);

    /// <summary>A multiple.</summary>
    public static Scalar operator *(Scalar value, double factor) => factor * value;

    /// <summary>A quotient.</summary>
    public static Scalar operator /(Scalar value, double divisor) => 1 / divisor * value;

    /// <summary>The scalar times each entry.</summary>
    public static Affine operator *(Scalar value, Matrix<double> data) => value.Spread * data;

    /// <summary>The scalar times each entry.</summary>
    public static Affine operator *(Matrix<double> data, Scalar value) => data * value.Spread;

    /// <summary>The scalar times each entry of a column.</summary>
    public static Affine operator *(Scalar value, Vector<double> column) => value.Spread * column;

    /// <summary>The scalar times each entry of a column.</summary>
    public static Affine operator *(Vector<double> column, Scalar value) => value.Spread * column;

    /// <summary>The scalar times each entry.</summary>
    public static Affine operator *(Scalar value, MatrixPolynomial data) => data.Expression.IsScalar ? (Affine)value * data : value.Spread * data;

    /// <summary>The scalar times each entry.</summary>
    public static Affine operator *(MatrixPolynomial data, Scalar value) => data.Expression.IsScalar ? data * (Affine)value : data * value.Spread;

    /// <summary>A multiple of I.</summary>
    public static Affine operator *(Scalar value, Identity identity) => Products.TimesIdentity(value, identity);

    /// <summary>A multiple of I.</summary>
    public static Affine operator *(Identity identity, Scalar value) => Products.TimesIdentity(value, identity);

    private Affine Spread => With(Sizing.Identity);

    /// <inheritdoc cref="Affine.Named"/>
    public new Scalar Named(string name) => new(base.Named(name));

    /// <inheritdoc cref="Affine.Varying"/>
    public new Scalar Varying(int degree, params ReadOnlySpan<Simplex> simplexes) => new(base.Varying(degree, simplexes));
}
