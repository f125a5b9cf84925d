namespace PdRci.Modeling;

/// <summary>No point meets the constraints, by a certificate that was checked on the model's own data.</summary>
public sealed class Infeasible : Outcome
{
    private const int MostListed = 20;

    private readonly Lazy<IReadOnlyList<(Section Section, int Coefficient)>> conflict;

    internal Infeasible(ConflictFinder finder) => conflict = new(finder.Find);

    /// <summary>
    /// A few constraints that cannot hold together, each with its vertex or Pólya coefficient where it has one.
    /// The first use solves some smaller problems to narrow the certificate down.
    /// </summary>
    public IReadOnlyList<(string Name, string? Place)> Conflicts =>
        [.. conflict.Value.Select(item => (item.Section.Name, item.Section.Place(item.Coefficient))).Distinct()];

    /// <summary><see cref="Conflicts"/> in words, with what to try.</summary>
    public string Explain()
    {
        var conflicts = Conflicts;
        List<string> lines = [conflicts.Count == 1 ? "Infeasible: this constraint cannot hold:" : "Infeasible: these constraints cannot hold together:"];
        lines.AddRange(conflicts.Take(MostListed).Select(item => $"  {item.Name}{(item.Place is null ? "" : $" at {item.Place}")}"));
        if (conflicts.Count > MostListed)
        {
            lines.Add(Invariant($"  and {conflicts.Count - MostListed} more"));
        }

        if (conflict.Value.Any(item => item.Section.Exponents[item.Coefficient].Any(β => β.Count(power => power > 0) > 1)))
        {
            lines.Add("A Pólya coefficient between vertices is among them, so a higher order may help.");
        }

        return string.Join('\n', lines);
    }

    /// <inheritdoc cref="Explain"/>
    public override string ToString() => Explain();
}
