namespace PdRci.Modeling;

/// <summary>How one constraint stands at a point.</summary>
public sealed class ConstraintCheck
{
    internal ConstraintCheck(string name, string? place, double margin, bool holds) => (Name, Place, Margin, Holds) = (name, place, margin, holds);

    /// <summary>The constraint's name.</summary>
    public string Name { get; }

    /// <summary>The vertex or Pólya coefficient with the smallest margin; null for a constraint without parameters.</summary>
    public string? Place { get; }

    /// <summary>The smallest eigenvalue of the larger side minus the smaller; entrywise, the smallest entry; for an equality, minus the largest error.</summary>
    public double Margin { get; }

    /// <summary>Whether the constraint holds: with a positive margin if it is strict, and otherwise within <see cref="SolveOptions.Tolerance"/>.</summary>
    public bool Holds { get; }

    /// <inheritdoc/>
    public override string ToString() => Line(0);

    internal static string Table(IReadOnlyList<ConstraintCheck> checks)
    {
        const string Heading = "constraint";
        var width = checks.Select(check => check.Name.Length).Append(Heading.Length).Max();
        return string.Join('\n', checks.Select(check => check.Line(width)).Prepend($"{Heading.PadRight(width)}  smallest eigenvalue"));
    }

    private string Line(int width) =>
        $"{Name.PadRight(width)}  {Numbers.Format(Margin, 3)}{(Place is null ? "" : $" at {Place}")}{(Holds ? "" : " (violated)")}";
}
