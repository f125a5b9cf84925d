using System.Globalization;

namespace PdRci.Modeling.Generators;

/// <summary>A template reduced to terms.</summary>
/// <param name="Blocks">A string for each block row, with '*' for Star.</param>
/// <param name="Lists">For each simplex, a list that has its number of vertices; null if the body shows none for some simplex.</param>
/// <param name="Values">What the terms are made of, each after the values that it uses.</param>
/// <param name="Terms">The terms.</param>
internal sealed record CompiledBody(EquatableArray<string> Blocks, EquatableArray<string>? Lists, EquatableArray<Value> Values, EquatableArray<Term> Terms);

/// <summary>An expression that is computed once for each combination of the indices that it depends on.</summary>
/// <param name="Name">Its name in the generated code.</param>
/// <param name="Type">Its type.</param>
/// <param name="Code">C#, in which other values stand as <see cref="Reference"/>s.</param>
/// <param name="Indices">Bit i is set if it depends on index i.</param>
internal sealed record Value(string Name, string Type, string Code, int Indices)
{
    /// <summary>Brackets a value's number in code. Whether it is a local or an array entry is only known when all uses are.</summary>
    public const char Mark = '\u0001';

    public static string Reference(int number) => Mark + number.ToString(CultureInfo.InvariantCulture) + Mark;
}

/// <summary>Scale · Left · Subject · Right in one block. Without a subject the term is the data in Left.</summary>
internal sealed record Term(int Row, int Column, int Indices, string? Scale, string? Left, string? Subject, string? Right, bool Transposed, bool TimesIdentity, bool He)
{
    public IEnumerable<string> Code => new[] { Scale, Left, Subject, Right }.OfType<string>();
}
