using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>An object of a file, whose keys are matched in any letter case. None may repeat or be unknown.</summary>
internal sealed class JsonSection
{
    private readonly Dictionary<string, JsonItem> members = new(StringComparer.OrdinalIgnoreCase);
    private readonly string name;

    /// <param name="item">The object.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="keys">The keys it may have, or null where a misspelt one can do no harm.</param>
    /// <param name="home">For a key that is unknown here, the place where it does belong, if any.</param>
    public JsonSection(JsonItem item, string name, string[]? keys, Func<string, string?>? home = null)
    {
        (Whole, this.name) = (item, name);
        if (item.Kind != JsonValueKind.Object)
        {
            throw item.Fault($"Found {item.Description} in place of {name}. Give an object in braces{(keys is null ? "" : $", with keys from {string.Join(", ", keys)}")}.");
        }

        foreach (var member in item.Items)
        {
            var key = member.Key!.Trim();
            if (keys?.Contains(key, StringComparer.OrdinalIgnoreCase) is false)
            {
                throw member.Fault($"The key {JsonItem.Quote(key)} is unknown in {name}. {Suggestion(key, keys, home?.Invoke(key))}");
            }

            if (!members.TryAdd(key, member))
            {
                throw member.Fault($"The key {JsonItem.Quote(key)} is repeated in {name}; the first is on line {members[key].Line}. Keep one.");
            }
        }
    }

    public JsonItem Whole { get; }

    /// <summary>The member, unless it is absent or blank.</summary>
    public JsonItem? this[string key] => Written(key) is { IsBlank: false } member ? member : null;

    public JsonItem? Written(string key) => members.GetValueOrDefault(key);

    public JsonItem Required(string key) => this[key] ?? throw (Written(key) ?? Whole).Fault($"There is no value for \"{key}\" in {name}. Add one.");

    private static string Suggestion(string key, string[] keys, string? home)
    {
        if (home is not null)
        {
            return $"Move it into {home}.";
        }

        var nearest = key.Length > 40 ? null : keys.MinBy(known => Distance(key, known));
        return nearest is not null && Distance(key, nearest) <= Math.Max(key.Length, nearest.Length) / 2
            ? $"Did you mean \"{nearest}\"?"
            : $"The keys are {string.Join(", ", keys)}.";
    }

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var change = char.ToUpperInvariant(letter) == char.ToUpperInvariant(b[j - 1]) ? 0 : 1;
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + change, 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return row[^1];
    }
}
