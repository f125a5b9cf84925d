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

    public int Count => Positions.Length;

    public (int Row, int Column)[] Positions => positions ??= FreeEntries();

    public override int GetHashCode() => Hash;

    public override bool Equals(object? obj) => this == obj;

    /// <summary>An entry, under the name that the variable is shown by.</summary>
    public string Label(int coordinate, string name)
    {
        var (row, column) = Positions[coordinate];
        return (Rows, Columns) switch
        {
            (1, 1) => name,
            (_, 1) => Invariant($"{name}[{row}]"),
            _ => Invariant($"{name}[{row},{column}]"),
        };
    }

    public Term[] Terms()
    {
        var mirror = Structure switch { Structure.Symmetric => 1, Structure.SkewSymmetric => -1, _ => 0 };
        var terms = new List<Term>(mirror == 0 ? Count : Rows * Columns);
        for (var coordinate = 0; coordinate < Count; coordinate++)
        {
            var (row, column) = Positions[coordinate];
            terms.Add(new(this, coordinate, row, column, 1));
            if (mirror != 0 && row != column)
            {
                terms.Add(new(this, coordinate, column, row, mirror));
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

        return [.. entries];
    }
}
