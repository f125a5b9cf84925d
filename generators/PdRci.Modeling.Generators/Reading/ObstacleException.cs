namespace PdRci.Modeling.Generators;

/// <summary>What keeps a method from being compiled. The message completes "because ...".</summary>
internal sealed class ObstacleException(Location location, string reason) : Exception(reason)
{
    public ObstacleException(IOperation place, string reason)
        : this(place.Syntax.GetLocation(), reason)
    {
    }

    public Location Location => location;
}
