namespace PdRci.Modeling;

/// <summary>Tells apart the variables that share a name: the first that is met keeps it, and the others are numbered, as in P#2.</summary>
internal sealed class Names
{
    private readonly Dictionary<Unknown, int> numbers = [];
    private readonly Dictionary<string, int> counts = [];
    private readonly Lock gate = new();

    /// <summary>Numbers the variables of some formulas in the order of writing, so that all that is printed of them agrees.</summary>
    public static Names In(IEnumerable<Formula> formulas)
    {
        var names = new Names();
        foreach (var unknown in formulas.Select(formula => formula.Variable ?? formula.VaryingVariable).OfType<Unknown>())
        {
            names.Number(unknown);
        }

        return names;
    }

    public string Of(Unknown unknown, Notation notation) => Number(unknown) is > 1 and var number
        ? notation.Namesake(notation.Name(unknown.Name), number)
        : notation.Name(unknown.Name);

    private int Number(Unknown unknown)
    {
        lock (gate)
        {
            if (!numbers.TryGetValue(unknown, out var number))
            {
                number = numbers[unknown] = counts[unknown.Name] = counts.GetValueOrDefault(unknown.Name) + 1;
            }

            return number;
        }
    }
}
