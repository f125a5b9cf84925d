using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace PdRci.Modeling.Generators;

/// <summary>Hands out names for generated locals that hide nothing that the template refers to.</summary>
internal sealed class Names(IEnumerable<string> taken)
{
    private const int MaxLength = 32;

    private readonly HashSet<string> taken = [.. taken];
    private readonly Dictionary<ISymbol, string> renamed = new(SymbolEqualityComparer.Default);

    public static string Escaped(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A name for a variable that a called template declares in a lambda, where its own might hide one of the caller's.</summary>
    public string For(ISymbol variable) => renamed.TryGetValue(variable, out var name) ? name : renamed[variable] = Like(variable.Name);

    /// <summary>A name that recalls the given source text: plant.A[k] becomes plant_A_k.</summary>
    public string Like(string text)
    {
        var words = new string([.. text.Select(c => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : ' ')]).Split([' '], StringSplitOptions.RemoveEmptyEntries);
        var stem = string.Join("_", words);
        stem = stem.Length is 0 or > MaxLength ? "value" : SyntaxFacts.IsIdentifierStartCharacter(stem[0]) ? stem : "_" + stem;
        var name = stem;
        for (var suffix = 2; !taken.Add(name); suffix++)
        {
            name = stem + "_" + suffix.ToString(CultureInfo.InvariantCulture);
        }

        return Escaped(name);
    }
}
