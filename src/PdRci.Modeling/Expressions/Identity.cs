namespace PdRci.Modeling;

/// <summary>A number times the identity matrix, of whatever size its neighbours need. Written <c>I</c>, <c>-I</c> or <c>2 * I</c>.</summary>
public sealed class Identity
{
    internal Identity(double scale) => Scale = scale;

    internal double Scale { get; }

    /// <summary>The negative.</summary>
    public static Identity operator -(Identity identity) => new(-identity.Scale);

    /// <summary>A multiple.</summary>
    public static Identity operator *(double factor, Identity identity) => new(factor * identity.Scale);

    /// <summary>A multiple.</summary>
    public static Identity operator *(Identity identity, double factor) => factor * identity;

    /// <summary>A quotient.</summary>
    public static Identity operator /(Identity identity, double divisor) => new(identity.Scale / divisor);

    /// <summary>The sum with a square matrix.</summary>
    public static Matrix<double> operator +(Matrix<double> matrix, Identity identity) => matrix.RowCount == matrix.ColumnCount
        ? matrix + Matrix<double>.Build.DenseDiagonal(matrix.RowCount, identity.Scale)
        : throw new ModelException(Invariant($"I cannot be added to a {matrix.RowCount}×{matrix.ColumnCount} matrix. The matrix must be square."));

    /// <summary>The sum with a square matrix.</summary>
    public static Matrix<double> operator +(Identity identity, Matrix<double> matrix) => matrix + identity;

    /// <summary>The difference with a square matrix.</summary>
    public static Matrix<double> operator -(Matrix<double> matrix, Identity identity) => matrix + -identity;

    /// <summary>The difference with a square matrix.</summary>
    public static Matrix<double> operator -(Identity identity, Matrix<double> matrix) => -matrix + identity;

    /// <inheritdoc/>
    public override string ToString() => Constant.Of(this).ToString();
}
