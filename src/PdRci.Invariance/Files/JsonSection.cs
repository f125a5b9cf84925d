using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>An object of a file, whose keys are matched in any letter case, unless two differ only in that. None may repeat or be unknown.</summary>
internal sealed class JsonSection
{
    private const string RightHandSide = "Write limits as Hx·x + Hu·u ≤ h, with one right-hand side \"h\" for all rows.";
    private const string Constant = "A constant term is called \"offset\".";

    /// <summary>For keys whose small letters name something else in the literature, what to write for that.</summary>
    private static readonly Dictionary<string, string> Lookalikes = new()
    {
        ["HX"] = RightHandSide,
        ["HU"] = RightHandSide,
        ["H"] = RightHandSide,
        ["G"] = "G has no right-hand side: divide its rows so that |Gw| ≤ 1, or give wMin and wMax.",
        ["B"] = Constant,
        ["C"] = Constant,
        ["D"] = Constant,
        ["E"] = Constant,
    };

    private readonly Dictionary<string, JsonItem> members;
    private readonly string name;

    /// <param name="item">The object.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="keys">The keys it may have, or null where a misspelt one can do no harm.</param>
    /// <param name="home">For a key that is unknown here, the place where it does belong, if any.</param>
    public JsonSection(JsonItem item, string name, string[]? keys, Func<string, string?>? home = null)
    {
        var needsCase = keys is not null && keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() < keys.Length;
        (Whole, this.name, members) = (item, name, new(needsCase ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase));
        if (item.Kind != JsonValueKind.Object)
        {
            throw item.Fault($"Found {item.Description} in place of {name}. Give an object in braces{(keys is null ? "" : $", with keys from {string.Join(", ", keys)}")}.");
        }

        foreach (var member in item.Items)
        {
            var key = member.Key!.Trim();
            if (keys?.Contains(key, members.Comparer) is false)
            {
                var fix = home?.Invoke(key) is { } place ? $"Move it into {place}." : Spelling.Suggest(key, keys, "keys");
                throw member.Fault($"The key {JsonItem.Quote(key)} is unknown in {name}. {fix}");
            }

            if (!members.TryAdd(key, member))
            {
                // Keys that differ in case are likely to be meant as two things, and dropping one would lose it.
                var (first, lookalike) = (members[key], Lookalikes.GetValueOrDefault(key.ToUpperInvariant()));
                var fix = first.Key!.Trim() == key ? "Keep one." : $"Keys are read in any letter case. {lookalike ?? "Keep one if both mean the same."}";
                throw member.Fault($"The key {JsonItem.Quote(key)} is repeated in {name}; the first is on line {first.Line}. {fix}");
            }
        }
    }

    public JsonItem Whole { get; }

    /// <summary>The member, unless it is absent or blank.</summary>
    public JsonItem? this[string key] => Written(key) is { IsBlank: false } member ? member : null;

    /// <summary>The same for numbers, where null may be MATLAB's NaN and so never counts as absent.</summary>
    public JsonItem? Numeric(string key) => Written(key) is { Kind: JsonValueKind.Null } unknown ? unknown : this[key];

    /// <summary>Refuses a key in small letters beside one with its capital, since that is how a vector is set apart from a matrix.</summary>
    public void RefuseLookalike(string key, string beside)
    {
        if (this[key] is { } member && char.IsLower(member.Key!.Trim()[0]) && char.IsUpper(Written(beside)?.Key!.Trim()[0] ?? 'a'))
        {
            throw member.Fault($"The key {JsonItem.Quote(member.Key)} would be read as the matrix {key}; if that is meant, spell it so. {Lookalikes[key.ToUpperInvariant()]}");
        }
    }

    public JsonItem? Written(string key) => members.GetValueOrDefault(key);

    public JsonItem Required(string key) => this[key] ?? throw (Written(key) ?? Whole).Fault($"There is no value for \"{key}\" in {name}. Add one.");
}
