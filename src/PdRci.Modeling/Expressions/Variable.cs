namespace PdRci.Modeling;

/// <summary>Makes decision variables. A variable belongs to no model, so any number of models may use it.</summary>
public static class Variable
{
    /// <summary>A real number.</summary>
    public static Scalar Scalar(string name) => new(Full(name, 1, 1));

    /// <summary>A column.</summary>
    public static Affine Vector(string name, int length) => Full(name, length, 1);

    /// <summary>A matrix whose entries are all free.</summary>
    public static Affine Full(string name, int rows, int columns) => Of(new(name, Structure.Full, rows, columns));

    /// <summary>A matrix with X = Xᵀ.</summary>
    public static Affine Symmetric(string name, int side) => Of(new(name, Structure.Symmetric, side, side));

    /// <summary>A matrix with X = −Xᵀ.</summary>
    public static Affine SkewSymmetric(string name, int side) => Of(new(name, Structure.SkewSymmetric, side, side));

    /// <summary>A matrix that is zero off its diagonal.</summary>
    public static Affine Diagonal(string name, int side) => Of(new(name, Structure.Diagonal, side, side));

    /// <summary>A matrix that is zero above its diagonal.</summary>
    public static Affine LowerTriangular(string name, int side) => Of(new(name, Structure.LowerTriangular, side, side));

    /// <summary>A matrix that is zero below its diagonal.</summary>
    public static Affine UpperTriangular(string name, int side) => Of(new(name, Structure.UpperTriangular, side, side));

    /// <summary>A complex matrix with X = Xᴴ.</summary>
    public static ComplexVariable Hermitian(string name, int side) => new(Of(new(name, Structure.Hermitian, side, side)));

    /// <summary>A complex matrix whose entries are all free.</summary>
    public static ComplexVariable Complex(string name, int rows, int columns) => new(Of(new(name, Structure.Complex, rows, columns)));

    internal static Affine Of(Unknown unknown) =>
        new(unknown.Rows, unknown.Columns, unknown.Parts(Monomial.One, 1), unknown.Degrees, Formula.Of(unknown));
}
