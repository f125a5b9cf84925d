namespace PdRci.Modeling.Generators;

/// <summary>All that is needed to write a template's overload, free of syntax and symbols.</summary>
/// <param name="FileName">The name of the generated file.</param>
/// <param name="Surroundings">Where the overload goes.</param>
/// <param name="Name">The template's name.</param>
/// <param name="Declaration">The overload's header.</param>
/// <param name="Call">A call of the template itself, as the body of a lambda that is given the indices.</param>
/// <param name="Indices">The indices.</param>
/// <param name="Text">The body as a formula.</param>
/// <param name="Latex">The body as LaTeX.</param>
/// <param name="Locals">Names for the overload's own locals that the user's code leaves free.</param>
/// <param name="Body">Null if the template runs interpreted.</param>
/// <param name="Obstacle">Why it does.</param>
internal sealed record TemplateModel(
    string FileName,
    Surroundings Surroundings,
    string Name,
    string Declaration,
    string Call,
    EquatableArray<Index> Indices,
    string Text,
    string Latex,
    (string Builder, string Indices) Locals,
    CompiledBody? Body,
    string? Obstacle);

/// <summary>The usings, the namespace and the types around a template, outermost first.</summary>
internal sealed record Surroundings(EquatableArray<string> Usings, string? Namespace, EquatableArray<string> InnerUsings, EquatableArray<string> Types);

internal sealed record Index(string Name, string Simplex);
