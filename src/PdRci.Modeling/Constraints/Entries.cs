namespace PdRci.Modeling;

/// <summary>A matrix to be compared entry by entry, with one of the same size or with a scalar. See <see cref="Lmi.Entrywise"/>.</summary>
public sealed class Entries
{
    private readonly Affine matrix;

    internal Entries(Affine matrix) => this.matrix = Rearranged.Sized(matrix);

    /// <summary>Every entry is at least the bound.</summary>
    public static Constraint operator >=(Entries entries, Affine bound) => Constraint.Entrywise(entries.matrix, Comparison.AtLeast, bound);

    /// <summary>Every entry is at most the bound.</summary>
    public static Constraint operator <=(Entries entries, Affine bound) => Constraint.Entrywise(entries.matrix, Comparison.AtMost, bound);

    /// <summary>Every entry is above the bound.</summary>
    public static Constraint operator >(Entries entries, Affine bound) => Constraint.Entrywise(entries.matrix, Comparison.Above, bound);

    /// <summary>Every entry is below the bound.</summary>
    public static Constraint operator <(Entries entries, Affine bound) => Constraint.Entrywise(entries.matrix, Comparison.Below, bound);

    /// <summary>Every entry is at least the bound.</summary>
    public static Constraint operator <=(Affine bound, Entries entries) => Constraint.Entrywise(bound, Comparison.AtMost, entries.matrix);

    /// <summary>Every entry is at most the bound.</summary>
    public static Constraint operator >=(Affine bound, Entries entries) => Constraint.Entrywise(bound, Comparison.AtLeast, entries.matrix);

    /// <summary>Every entry is above the bound.</summary>
    public static Constraint operator <(Affine bound, Entries entries) => Constraint.Entrywise(bound, Comparison.Below, entries.matrix);

    /// <summary>Every entry is below the bound.</summary>
    public static Constraint operator >(Affine bound, Entries entries) => Constraint.Entrywise(bound, Comparison.Above, entries.matrix);
}
