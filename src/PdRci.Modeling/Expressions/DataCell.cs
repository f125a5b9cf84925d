namespace PdRci.Modeling;

/// <summary>One block of a block matrix of constant data: a matrix, a column, a number or <c>I</c>.</summary>
public sealed class DataCell
{
    private DataCell(Cell value) => Value = value;

    internal Cell Value { get; }

    /// <summary>A number. Zero fits any size; any other number is 1×1.</summary>
    public static implicit operator DataCell(double number) => new(number);

    /// <summary>A matrix.</summary>
    public static implicit operator DataCell(Matrix<double> matrix) => new(matrix);

    /// <summary>A column.</summary>
    public static implicit operator DataCell(Vector<double> column) => new(column);

    /// <summary>A multiple of I, of the size that its row and column need.</summary>
    public static implicit operator DataCell(Identity identity) => new(identity);
}
