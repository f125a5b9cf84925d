using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>An object of a file, whose keys are matched in any letter case, unless two differ only in that. None may repeat or be unknown.</summary>
internal sealed class JsonSection
{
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
                throw member.Fault($"The key {JsonItem.Quote(key)} is repeated in {name}; the first is on line {members[key].Line}. Keep one.");
            }
        }
    }

    public JsonItem Whole { get; }

    /// <summary>The member, unless it is absent or blank.</summary>
    public JsonItem? this[string key] => Written(key) is { IsBlank: false } member ? member : null;

    public JsonItem? Written(string key) => members.GetValueOrDefault(key);

    public JsonItem Required(string key) => this[key] ?? throw (Written(key) ?? Whole).Fault($"There is no value for \"{key}\" in {name}. Add one.");
}
