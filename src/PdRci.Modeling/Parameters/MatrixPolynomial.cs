namespace PdRci.Modeling;

/// <summary>Data that are polynomial in simplex or interval parameters, and hold no variable. 1×1 data scale a matrix of any size.</summary>
public class MatrixPolynomial
{
    internal MatrixPolynomial(Affine expression) => Expression = expression;

    /// <summary>The number of rows.</summary>
    public int Rows => Expression.Rows;

    /// <summary>The number of columns.</summary>
    public int Columns => Expression.Columns;

    /// <summary>The transpose.</summary>
    public MatrixPolynomial T => new(Expression.T);

    /// <summary>The conjugate transpose.</summary>
    public MatrixPolynomial H => new(Expression.H);

    internal Affine Expression { get; }

    /// <summary>A constant.</summary>
    public static implicit operator MatrixPolynomial(double number) => new(number);

    /// <summary>A constant matrix.</summary>
    public static implicit operator MatrixPolynomial(Matrix<double> matrix) => new(matrix);

    /// <summary>A complex constant.</summary>
    public static implicit operator MatrixPolynomial(System.Numerics.Complex number) => new(number);

    /// <summary>A complex matrix.</summary>
    public static implicit operator MatrixPolynomial(Matrix<System.Numerics.Complex> matrix) => new(matrix);

    /// <summary>A multiple of I.</summary>
    public static implicit operator MatrixPolynomial(Identity identity) => new(identity);

    /// <summary>The sum.</summary>
    public static MatrixPolynomial operator +(MatrixPolynomial left, MatrixPolynomial right) => new(left.Expression + right.Expression);

    /// <summary>The difference.</summary>
    public static MatrixPolynomial operator -(MatrixPolynomial left, MatrixPolynomial right) => new(left.Expression - right.Expression);

    /// <summary>The negative.</summary>
    public static MatrixPolynomial operator -(MatrixPolynomial value) => new(-value.Expression);

    /// <summary>The product.</summary>
    public static MatrixPolynomial operator *(MatrixPolynomial left, MatrixPolynomial right) =>
        new(left.Expression.IsScalar ? left * right.Expression : left.Expression * right);

    /// <summary>A quotient.</summary>
    public static MatrixPolynomial operator /(MatrixPolynomial value, double divisor) => new(value.Expression / divisor);

    /// <summary>left ≽ right for all values of the parameters.</summary>
    public static Constraint operator >=(MatrixPolynomial left, MatrixPolynomial right) => left.Expression >= right.Expression;

    /// <summary>left ≼ right for all values of the parameters.</summary>
    public static Constraint operator <=(MatrixPolynomial left, MatrixPolynomial right) => left.Expression <= right.Expression;

    /// <summary>left ≻ right for all values of the parameters.</summary>
    public static Constraint operator >(MatrixPolynomial left, MatrixPolynomial right) => left.Expression > right.Expression;

    /// <summary>left ≺ right for all values of the parameters.</summary>
    public static Constraint operator <(MatrixPolynomial left, MatrixPolynomial right) => left.Expression < right.Expression;

    /// <summary>The matrix at the given values of the parameters.</summary>
    public Matrix<double> At(params ReadOnlySpan<ParameterValue> parameters) => Point.Origin.Evaluate(Expression, parameters);

    /// <inheritdoc cref="Affine.Named"/>
    public MatrixPolynomial Named(string name) => new(Expression.Named(name));

    /// <inheritdoc cref="Affine.ToString"/>
    public override string ToString() => Expression.ToString();

    /// <inheritdoc cref="Affine.ToLatex"/>
    public string ToLatex() => Expression.ToLatex();
}
