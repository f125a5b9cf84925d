namespace PdRci.Modeling;

/// <summary>A fault in a model. The message names the place, the cause and the likely fix.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(string message, Exception? inner = null)
        : base(message, inner)
    {
    }
}
