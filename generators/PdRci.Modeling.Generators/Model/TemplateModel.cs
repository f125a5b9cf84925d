namespace PdRci.Modeling.Generators;

/// <summary>All that is needed to write a template's overload, free of syntax and symbols.</summary>
/// <param name="FileName">The name of the generated file.</param>
/// <param name="Surroundings">Where the overload goes.</param>
/// <param name="Name">The template's name.</param>
/// <param name="Declaration">The overload's header.</param>
/// <param name="Forwarder">A further overload, in the rare case that an int could pass for an index or for another argument.</param>
/// <param name="Call">A call of the template itself, as the body of a function that is given the indices.</param>
/// <param name="Indices">The indices.</param>
/// <param name="Spelling">How it prints.</param>
/// <param name="Locals">Names for the overload's own locals that the user's code leaves free.</param>
/// <param name="Body">Null if the template runs interpreted.</param>
/// <param name="Obstacle">Why it does.</param>
internal sealed record TemplateModel(
    string FileName,
    Surroundings Surroundings,
    string Name,
    string Declaration,
    string? Forwarder,
    string Call,
    EquatableArray<Index> Indices,
    Spelling Spelling,
    (string Builder, string Indices, string Term, string Arguments, string Known) Locals,
    CompiledBody? Body,
    string? Obstacle);

/// <summary>The usings, the namespace and the types around a template, outermost first.</summary>
internal sealed record Surroundings(EquatableArray<string> Usings, string? Namespace, EquatableArray<string> InnerUsings, EquatableArray<string> Types);

/// <param name="Text">The body as a formula.</param>
/// <param name="Latex">The body as LaTeX.</param>
/// <param name="Source">The body as C#, if the formula leaves something out.</param>
/// <param name="Helpers">The definition of each method that it calls.</param>
/// <param name="CallsUnseenCode">Whether it runs code whose source is not known.</param>
/// <param name="Arguments">The expressions and switches that it is given, each as a pair of name and value in C#.</param>
internal sealed record Spelling(string Text, string Latex, string? Source, EquatableArray<string> Helpers, bool CallsUnseenCode, EquatableArray<string> Arguments);

internal sealed record Index(string Name, string Simplex);
