namespace PdRci.Modeling;

public static partial class Lmi
{
    /// <summary>dX/dt. A constraint must then hold for every rate that the parameters allow: any at all, for one without a bound.</summary>
    public static Affine Dot(Affine x) => Motion.Dot(x);

    /// <inheritdoc cref="Dot(Affine)"/>
    public static Scalar Dot(Scalar x) => new(Motion.Dot(x));

    /// <inheritdoc cref="Dot(Affine)"/>
    public static MatrixPolynomial Dot(MatrixPolynomial x) => new(Motion.Dot(x));

    /// <summary>X one step later. A constraint must then hold for every step that the parameters allow.</summary>
    public static Affine Next(Affine x) => Motion.Next(x);

    /// <inheritdoc cref="Next(Affine)"/>
    public static Scalar Next(Scalar x) => new(Motion.Next(x));

    /// <inheritdoc cref="Next(Affine)"/>
    public static MatrixPolynomial Next(MatrixPolynomial x) => new(Motion.Next(x));

    /// <summary>∂X/∂θ.</summary>
    public static Affine Derivative(Affine x, Interval θ) => Calculus.Derivative(x, θ);

    /// <inheritdoc cref="Derivative(Affine, Interval)"/>
    public static MatrixPolynomial Derivative(MatrixPolynomial x, Interval θ) => new(Calculus.Derivative(x, θ));

    /// <summary>∂X/∂ξₖ, with X written as a homogeneous polynomial.</summary>
    public static Affine Derivative(Affine x, Simplex ξ, int vertex) => Calculus.Derivative(x, ξ, vertex);

    /// <inheritdoc cref="Derivative(Affine, Simplex, int)"/>
    public static MatrixPolynomial Derivative(MatrixPolynomial x, Simplex ξ, int vertex) => new(Calculus.Derivative(x, ξ, vertex));

    /// <summary>The coefficient of θ^power.</summary>
    public static Affine Coefficient(Affine x, Interval θ, int power) => Calculus.Coefficient(x, θ, power);

    /// <inheritdoc cref="Coefficient(Affine, Interval, int)"/>
    public static MatrixPolynomial Coefficient(MatrixPolynomial x, Interval θ, int power) => new(Calculus.Coefficient(x, θ, power));

    /// <summary>The coefficient of the monomial with these powers, with X written as a homogeneous polynomial of their sum.</summary>
    public static Affine Coefficient(Affine x, Simplex ξ, ReadOnlySpan<int> powers) => Calculus.Coefficient(x, ξ, [.. powers]);

    /// <inheritdoc cref="Coefficient(Affine, Simplex, ReadOnlySpan{int})"/>
    public static MatrixPolynomial Coefficient(MatrixPolynomial x, Simplex ξ, ReadOnlySpan<int> powers) => new(Calculus.Coefficient(x, ξ, [.. powers]));
}
