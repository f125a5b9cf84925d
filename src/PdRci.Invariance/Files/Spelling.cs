namespace PdRci.Invariance;

/// <summary>Advice on a word that is not known.</summary>
internal static class Spelling
{
    /// <summary>A sentence with the known word that is nearest, or with all of them if none is near.</summary>
    public static string Suggest(string word, IReadOnlyList<string> known, string plural)
    {
        var nearest = word.Length > 40 ? null : known.MinBy(other => Distance(word, other));
        return nearest is not null && Distance(word, nearest) <= Math.Max(word.TrimStart('-').Length, nearest.TrimStart('-').Length) / 2
            ? $"Did you mean \"{nearest}\"?"
            : $"The {plural} are {string.Join(", ", known)}.";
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
