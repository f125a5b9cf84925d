namespace PdRci.Conic;

/// <summary>The program behind a back end is missing or cannot be started. The message says how to install it.</summary>
public sealed class SolverUnavailableException : Exception
{
    /// <summary>Makes the exception from its message and, if there is one, its cause.</summary>
    public SolverUnavailableException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
