namespace PdRci.Modeling;

public partial class Affine
{
    private const string Bilinear =
        "A product of two expressions in the variables is not affine. For x.T * x write SumSquares(x), and for x.T * Q * x QuadraticForm(x, Q). " +
        "Otherwise use a Schur complement (Schur), " +
        "fix one factor and iterate (Linearized, Search.Successive), or bisect on a scalar (Search.Largest).";

    /// <summary>A number. Zero fits any size; any other number is 1×1.</summary>
    public static implicit operator Affine(double number) => Constant.Of(number);

    /// <summary>A constant matrix.</summary>
    public static implicit operator Affine(Matrix<double> matrix) => Constant.Of(matrix);

    /// <summary>A complex number, which is 1×1.</summary>
    public static implicit operator Affine(System.Numerics.Complex number) => ComplexParts.Of(number);

    /// <summary>A complex matrix.</summary>
    public static implicit operator Affine(Matrix<System.Numerics.Complex> matrix) => ComplexParts.Of(matrix);

    /// <summary>A constant column.</summary>
    public static implicit operator Affine(Vector<double> column) => Constant.Of(column.ToColumnMatrix());

    /// <summary>A multiple of I, which takes the size of its neighbours.</summary>
    public static implicit operator Affine(Identity identity) => Constant.Of(identity);

    /// <summary>Data that depend on parameters.</summary>
    public static implicit operator Affine(MatrixPolynomial data) => data.Expression;

    /// <summary>The sum.</summary>
    public static Affine operator +(Affine left, Affine right) => Sums.Add(left, right, 1);

    /// <summary>The difference.</summary>
    public static Affine operator -(Affine left, Affine right) => Sums.Add(left, right, -1);

    /// <summary>The negative.</summary>
    public static Affine operator -(Affine value) => Products.Scale(value, -1, Formula.Negative(value.Formula));

    /// <summary>A multiple.</summary>
    public static Affine operator *(double factor, Affine value) =>
        Products.Scale(value, factor, Formula.Product(Formula.Number(factor), value.Formula));

    /// <summary>A multiple.</summary>
    public static Affine operator *(Affine value, double factor) => factor * value;

    /// <summary>A quotient.</summary>
    public static Affine operator /(Affine value, double divisor) => 1 / divisor * value;

    /// <summary>The matrix product with data on the left.</summary>
    public static Affine operator *(Matrix<double> data, Affine value) =>
        PendingProduct.Suits(value, data.RowCount, data.ColumnCount) ? PendingProduct.Of(value, data, dataOnLeft: true) : Products.Left(data, value);

    /// <summary>The matrix product with data on the right.</summary>
    public static Affine operator *(Affine value, Matrix<double> data) =>
        PendingProduct.Suits(value, data.RowCount, data.ColumnCount) ? PendingProduct.Of(value, data, dataOnLeft: false) : Products.Right(value, data);

    /// <summary>The product with a vector on the left, taken as a row as in Math.NET.</summary>
    public static Affine operator *(Vector<double> row, Affine value) => row.ToRowMatrix() * value;

    /// <summary>The product with a column on the right.</summary>
    public static Affine operator *(Affine value, Vector<double> column) => value * column.ToColumnMatrix();

    /// <summary>The product with polynomial data on the left. 1×1 data scale every entry.</summary>
    public static Affine operator *(MatrixPolynomial data, Affine value) => Times(value, data, dataOnLeft: true);

    /// <summary>The product with polynomial data on the right. 1×1 data scale every entry.</summary>
    public static Affine operator *(Affine value, MatrixPolynomial data) => Times(value, data, dataOnLeft: false);

    /// <summary>A multiple. A 1×1 expression gives a multiple of I.</summary>
    public static Affine operator *(Affine value, Identity identity) => Products.TimesIdentity(value, identity);

    /// <summary>A multiple. A 1×1 expression gives a multiple of I.</summary>
    public static Affine operator *(Identity identity, Affine value) => Products.TimesIdentity(value, identity);

    /// <summary>Does not compile: the product is not affine.</summary>
    [Obsolete(Bilinear, error: true)]
    public static Affine operator *(Affine left, Affine right) => throw new ModelException(Bilinear);

    /// <summary>Does not compile: the quotient is not affine.</summary>
    [Obsolete(Bilinear, error: true)]
    public static Affine operator /(Affine left, Affine right) => throw new ModelException(Bilinear);

    /// <summary>left ≽ right: the difference is positive semidefinite.</summary>
    public static Constraint operator >=(Affine left, Affine right) => Constraint.Order(left, Comparison.AtLeast, right);

    /// <summary>left ≼ right: the difference is negative semidefinite.</summary>
    public static Constraint operator <=(Affine left, Affine right) => Constraint.Order(left, Comparison.AtMost, right);

    /// <summary>left ≻ right: the difference is positive definite.</summary>
    public static Constraint operator >(Affine left, Affine right) => Constraint.Order(left, Comparison.Above, right);

    /// <summary>left ≺ right: the difference is negative definite.</summary>
    public static Constraint operator <(Affine left, Affine right) => Constraint.Order(left, Comparison.Below, right);

    /// <summary>Every entry equals that of <paramref name="other"/>.</summary>
    public Constraint EqualTo(Affine other) => new(new(Conic.ConeKind.Zero, this, Comparison.Equal, other));

    private static Affine Times(Affine value, MatrixPolynomial data, bool dataOnLeft) =>
        PendingProduct.Suits(value, data.Rows, data.Columns) ? PendingProduct.Of(value, data, dataOnLeft) : Products.Polynomial(value, data.Expression, dataOnLeft);
}
