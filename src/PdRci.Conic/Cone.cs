namespace PdRci.Conic;

/// <summary>One factor of the cone in which the slack of a <see cref="ConicProblem"/> lies.</summary>
/// <param name="Kind">The kind of cone.</param>
/// <param name="Size">The side of a semidefinite cone, or the length of any other. It may be 0, except that an exponential cone has 3.</param>
public readonly record struct Cone(ConeKind Kind, int Size)
{
    /// <summary>The number of rows of A and b that the cone takes.</summary>
    public int Rows => checked((int)LongRows);

    internal long LongRows => Kind == ConeKind.Semidefinite ? Size * (Size + 1L) / 2 : Size;

    /// <summary>Makes <paramref name="length"/> equalities.</summary>
    public static Cone Zero(int length) => new(ConeKind.Zero, length);

    /// <summary>Makes <paramref name="length"/> linear inequalities.</summary>
    public static Cone Nonnegative(int length) => new(ConeKind.Nonnegative, length);

    /// <summary>Makes a second-order cone of <paramref name="length"/> rows, the bound first.</summary>
    public static Cone SecondOrder(int length) => new(ConeKind.SecondOrder, length);

    /// <summary>Makes the cone of positive semidefinite matrices with <paramref name="side"/> rows and columns.</summary>
    public static Cone Semidefinite(int side) => new(ConeKind.Semidefinite, side);

    /// <summary>Makes an exponential cone, which takes three rows.</summary>
    public static Cone Exponential() => new(ConeKind.Exponential, 3);
}
