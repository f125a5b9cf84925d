namespace PdRci.Modeling;

/// <summary>One block of a block matrix: an expression, data, a number, <c>I</c> or <c>Star</c>.</summary>
public sealed class Cell
{
    private Cell(Affine? value) => Value = value;

    internal static Cell Star { get; } = new(null);

    /// <summary>Null for <c>Star</c>.</summary>
    internal Affine? Value { get; }

    /// <summary>An expression.</summary>
    public static implicit operator Cell(Affine value) => new(value ?? throw new ArgumentNullException(nameof(value)));

    /// <summary>A number. Zero fits any size; any other number is 1×1.</summary>
    public static implicit operator Cell(double number) => new(number);

    /// <summary>A constant matrix.</summary>
    public static implicit operator Cell(Matrix<double> matrix) => new(matrix);

    /// <summary>A complex matrix.</summary>
    public static implicit operator Cell(Matrix<System.Numerics.Complex> matrix) => new(matrix);

    /// <summary>A constant column.</summary>
    public static implicit operator Cell(Vector<double> column) => new(column);

    /// <summary>A multiple of I, of the size that its row and column need.</summary>
    public static implicit operator Cell(Identity identity) => new(identity);

    /// <summary>Data that depend on parameters.</summary>
    public static implicit operator Cell(MatrixPolynomial data) => new(data);
}
