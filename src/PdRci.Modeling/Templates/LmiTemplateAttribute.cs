namespace PdRci.Modeling;

/// <summary>
/// Marks a method T(k, l, ...) with <see cref="Vertex"/> indices as a template. The generator adds an overload without
/// the indices that returns Σₖ Σₗ ξₖ ξₗ T(k, l). The method must be pure, and its type partial.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class LmiTemplateAttribute : Attribute;
