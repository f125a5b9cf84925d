namespace PdRci.Invariance;

/// <summary>A fault in a plant, a file or an option. The message names the place, the cause and the fix.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Reports a fault in words that can be shown to the user as they are.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The key of a problem file that is at fault, by which its reader finds the line.</summary>
    internal string? Key { get; init; }

    /// <summary>The vertex, from 0, that <see cref="Key"/> belongs to.</summary>
    internal int? Vertex { get; init; }
}
