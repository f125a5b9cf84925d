using System.Globalization;

namespace PdRci.Modeling.Generators;

/// <summary>A template reduced to terms. In a set of indices, the low bits stand for the template's own, and the next for its binders.</summary>
/// <param name="Lists">For each simplex, the lists that may have its number of vertices.</param>
/// <param name="Binders">The loops and branches of the body.</param>
/// <param name="Values">What the terms are made of, each after the values that it uses.</param>
/// <param name="Guards">The statements that may throw.</param>
/// <param name="Grids">The pieces, each after those that it uses, and last the result.</param>
internal sealed record CompiledBody(
    EquatableArray<EquatableArray<string>> Lists, EquatableArray<Binder> Binders, EquatableArray<Value> Values, EquatableArray<Guard> Guards, EquatableArray<Grid> Grids);

/// <summary>A block matrix whose terms one builder collects.</summary>
/// <param name="Name">The builder's name; null for the template's result.</param>
/// <param name="Blocks">A string for each block row, with '*' for Star.</param>
/// <param name="Terms">The terms.</param>
/// <param name="Outer">The indices that are fixed from outside, by which a piece keeps its terms apart. It sums over the others.</param>
internal sealed record Grid(string? Name, EquatableArray<string> Blocks, EquatableArray<Term> Terms, long Outer);

/// <summary>A loop over a list or, without a counter, a branch. Terms depend on it as on one more index.</summary>
/// <param name="Code">The list, or the condition.</param>
/// <param name="Counter">The name of the loop's counter.</param>
internal sealed record Binder(string Code, string? Counter);

internal sealed record Guard(string Code, long Indices);

/// <summary>An expression that is computed once for each combination of the indices that it depends on.</summary>
/// <param name="Name">Its name in the generated code.</param>
/// <param name="Type">Its type.</param>
/// <param name="Code">C#, in which other values stand as <see cref="Reference"/>s.</param>
/// <param name="Indices">Bit i is set if it depends on index i.</param>
/// <param name="IsLazy">It waits for its first use, since it may not exist outside a branch or before a piece is complete.</param>
internal sealed record Value(string Name, string Type, string Code, long Indices, bool IsLazy)
{
    /// <summary>Brackets a value's number in code. Whether it is a local or an array entry is only known when all uses are.</summary>
    public const char Mark = '\u0001';

    public static string Reference(int number) => Mark + number.ToString(CultureInfo.InvariantCulture) + Mark;

    public static IEnumerable<int> ReferencesIn(string code) =>
        code.Split(Mark).Where((_, position) => position % 2 == 1).Select(number => int.Parse(number, CultureInfo.InvariantCulture));
}

/// <summary>Scale · Left · Subject · Right in one block. Without a subject the term is the data in Left.</summary>
internal sealed record Term(int Row, int Column, long Indices, string? Scale, string? Left, string? Subject, string? Right, bool Transposed, bool TimesIdentity, bool He)
{
    public IEnumerable<string> Code => new[] { Scale, Left, Subject, Right }.OfType<string>();
}
