namespace PdRci.Cli;

/// <summary>Reports on the caller's thread. <see cref="Progress{T}"/> posts to the pool, and could report after the work has ended.</summary>
internal sealed class Callback<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
