namespace PdRci.Modeling.Generators;

/// <summary>What keeps a method from being compiled. The message completes "because ...".</summary>
internal sealed class ObstacleException(IOperation place, string reason) : Exception(reason)
{
    public Location Location { get; } = place.Syntax.GetLocation();
}
