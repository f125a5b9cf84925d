using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>A JSON value that knows where it stands in its file.</summary>
/// <param name="Source">The file's name.</param>
/// <param name="Line">The line on which the value, or its key, begins.</param>
/// <param name="Key">Its key as written, if it is a member of an object.</param>
/// <param name="Kind">Its type.</param>
internal sealed record JsonItem(string Source, int Line, string? Key, JsonValueKind Kind)
{
    public double Number { get; init; }

    public string Text { get; init; } = "";

    /// <summary>The entries of a list, or the members of an object in their order, repeats included.</summary>
    public IReadOnlyList<JsonItem> Items { get; init; } = [];

    /// <summary>Null, or the empty list that MATLAB writes for an unset field.</summary>
    public bool IsBlank => Kind == JsonValueKind.Null || (Kind == JsonValueKind.Array && Items.Count == 0);

    /// <summary>The infinity that a text spells, if it does.</summary>
    public double? Infinity => Text.Trim().ToUpperInvariant() is var word && word.TrimStart('+', '-', '−') is "INF" or "INFINITY" or "∞"
        ? (word[0] is '-' or '−' ? double.NegativeInfinity : double.PositiveInfinity)
        : null;

    public string Description => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => Items.Count == 0 ? "an empty list" : "a list",
        JsonValueKind.String => $"the text {Quote(Text)}",
        JsonValueKind.Number => FormattableString.Invariant($"the number {Number}"),
        _ => Kind.ToString().ToLowerInvariant(),
    };

    public static string Quote(string text) => text.Length <= 40 ? $"\"{text}\"" : $"\"{text[..40]}…\"";

    public InvalidInputException Fault(string message, Exception? inner = null) => new($"{Source}, line {Line}: {message}", inner);

    public string AsText(string name) => Kind == JsonValueKind.String ? Text : throw Fault($"{name} is {Description}. Give a text in double quotes.");

    /// <summary>A list of one is often written as its only entry.</summary>
    public IReadOnlyList<JsonItem> AsList() => Kind == JsonValueKind.Array ? Items : [this];

    public bool AsFlag(string name) => Kind is JsonValueKind.True or JsonValueKind.False ? Kind == JsonValueKind.True : throw Fault($"{name} is {Description}. Give true or false.");

    public double AsNumber(string name) => Kind switch
    {
        JsonValueKind.Number when double.IsFinite(Number) => Number,
        JsonValueKind.Number => throw Fault($"{name} holds a number too large to represent. Give a finite number."),
        JsonValueKind.String when MatrixText.TryNumber(Text, out var number) => number,
        JsonValueKind.Null => throw Fault($"{name} holds null, which is how MATLAB writes NaN and Inf. Give a number, \"inf\" or \"-inf\" for no limit, or remove the key."),
        JsonValueKind.String => throw Fault($"{name} holds {Quote(Text)}, which is not a finite number. Give one such as 0.25 or 1e-3."),
        _ => throw Fault($"{name} holds {Description} where a number belongs. Give a finite number such as 0.25 or 1e-3."),
    };

    /// <summary>A choice by its name in files.</summary>
    public T AsChoice<T>(string name)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        var index = Array.FindIndex(choices, choice => RunRecord.Word(choice).Equals(AsText(name).Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? choices[index] : throw Fault($"{name} is {Description}. Give one of {string.Join(", ", choices.Select(RunRecord.Word))}.");
    }

    public int AsWhole(string name) => AsNumber(name) is >= int.MinValue and <= int.MaxValue and var number && double.IsInteger(number)
        ? (int)number
        : throw Fault($"{name} is {Description}. Give a whole number.");
}
