using System.Runtime.CompilerServices;

namespace PdRci.Modeling;

internal enum Structure
{
    Full,
    Symmetric,
    SkewSymmetric,
    Diagonal,
    LowerTriangular,
    UpperTriangular,

    /// <summary>The real parts of the upper triangle, with the imaginary parts of its entries in the places of their mirror images.</summary>
    Hermitian,

    /// <summary>All real parts, then all imaginary parts.</summary>
    Complex,
}

/// <summary>A decision variable: a named matrix whose free entries are its coordinates.</summary>
internal sealed class Unknown
{
    private const int MaxEntries = 10_000_000;

    private (int Row, int Column)[]? positions;

    public Unknown(string name, Structure structure, int rows, int columns)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new ModelException("A variable needs a name, as in Variable.Symmetric(\"P\", 2).");
        }

        if (rows < 0 || columns < 0 || (long)rows * columns > MaxEntries)
        {
            throw new ModelException(Invariant(
                $"Variable {name} cannot be {rows}×{columns}. Give sizes from 0 up, with at most {MaxEntries:N0} entries."));
        }

        (Name, Structure, Rows, Columns) = (name, structure, rows, columns);
        Hash = RuntimeHelpers.GetHashCode(this);
    }

    public string Name { get; }

    public Structure Structure { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int Hash { get; }

    /// <summary>Set on the variable that stands for a convex or concave function.</summary>
    public Atom? Atom { get; set; }

    /// <summary>Set on the coefficients of a polynomial variable.</summary>
    public MatrixFunction? Function { get; init; }

    /// <summary>Whether the language made this variable, not the user.</summary>
    public bool IsAuxiliary { get; init; }

    public bool IsComplex => Structure is Structure.Hermitian or Structure.Complex;

    public Degrees Degrees => IsComplex ? Degrees.Of(ComplexParts.Unit, 1) : Degrees.None;

    public int Count => Positions.Length;

    public (int Row, int Column)[] Positions => positions ??= FreeEntries();

    public override int GetHashCode() => Hash;

    public override bool Equals(object? obj) => this == obj;

    /// <summary>An entry, under the name that the variable is shown by.</summary>
    public string Label(int coordinate, string name)
    {
        var (row, column, isImaginary) = Entry(coordinate);
        name = !IsComplex ? name : isImaginary ? $"Im {name}" : $"Re {name}";
        return (Rows, Columns) switch
        {
            (1, 1) => name,
            (_, 1) => Invariant($"{name}[{row}]"),
            _ => Invariant($"{name}[{row},{column}]"),
        };
    }

    /// <summary>The variable times a multiple of a monomial.</summary>
    public Part[] Parts(Monomial monomial, double weight) =>
        Count == 0 ? []
        : IsComplex ? [new(monomial, Terms(weight, imaginary: false)), new(monomial.Times(Monomial.Of(ComplexParts.Unit, 0)), Terms(weight, imaginary: true))]
        : [new(monomial, Terms(weight, imaginary: false))];

    /// <summary>The coordinate that an entry equals, if that is known without a search.</summary>
    public int? CoordinateAt(int row, int column) => Structure switch
    {
        Structure.Full => row + (column * Rows),
        Structure.Symmetric => Math.Min(row, column) + (Math.Max(row, column) * (Math.Max(row, column) + 1) / 2),
        _ => null,
    };

    private (int Row, int Column, bool IsImaginary) Entry(int coordinate)
    {
        var (row, column) = Positions[coordinate];
        return Structure == Structure.Hermitian && row > column ? (column, row, true) : (row, column, coordinate >= Rows * Columns);
    }

    private Term[] Terms(double weight, bool imaginary)
    {
        var mirror = Structure switch { Structure.Symmetric => 1, Structure.SkewSymmetric => -1, Structure.Hermitian => imaginary ? -1 : 1, _ => 0 };
        var terms = new List<Term>(mirror == 0 ? Count : Rows * Columns);
        for (var coordinate = 0; coordinate < Count; coordinate++)
        {
            var (row, column, isImaginary) = Entry(coordinate);
            if (isImaginary != imaginary)
            {
                continue;
            }

            terms.Add(new(this, coordinate, row, column, weight));
            if (mirror != 0 && row != column)
            {
                terms.Add(new(this, coordinate, column, row, mirror * weight));
            }
        }

        return [.. terms];
    }

    private (int, int)[] FreeEntries()
    {
        var entries = new List<(int, int)>();
        for (var column = 0; column < Columns; column++)
        {
            var (first, end) = Structure switch
            {
                Structure.Symmetric or Structure.UpperTriangular => (0, column + 1),
                Structure.SkewSymmetric => (0, column),
                Structure.Diagonal => (column, column + 1),
                Structure.LowerTriangular => (column, Rows),
                _ => (0, Rows),
            };
            for (var row = first; row < end; row++)
            {
                entries.Add((row, column));
            }
        }

        return Structure == Structure.Complex ? [.. entries, .. entries] : [.. entries];
    }
}
