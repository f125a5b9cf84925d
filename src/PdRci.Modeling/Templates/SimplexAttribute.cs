namespace PdRci.Modeling;

/// <summary>
/// Names the simplex that a template's index runs over, instead of <c>"ξ"</c>. On a <see cref="PerVertex{T}"/> list
/// it makes an index of any other simplex a compile error.
/// </summary>
/// <param name="name">The name of the simplex.</param>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field)]
public sealed class SimplexAttribute(string name) : Attribute
{
    /// <summary>The name of the simplex.</summary>
    public string Name { get; } = name;
}
