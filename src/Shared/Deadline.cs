namespace PdRci.Shared;

/// <summary>A token that is cancelled with another, or after a time.</summary>
/// <remarks>
/// <see cref="CancellationTokenSource.CancelAfter(TimeSpan)"/> needs a free thread of the pool, and may wait for ever for one while
/// searches fill it. So the time is kept by a thread that does nothing else.
/// </remarks>
internal sealed class Deadline(CancellationToken token) : IDisposable
{
    private readonly CancellationTokenSource _source = CancellationTokenSource.CreateLinkedTokenSource(token);
    private readonly ManualResetEventSlim _disposed = new();
    private Thread? _clock;

    public CancellationToken Token => _source.Token;

    public static Deadline After(TimeSpan? limit, CancellationToken token)
    {
        var deadline = new Deadline(token);
        deadline.Start(limit);
        return deadline;
    }

    /// <summary>Starts the clock, once. A limit of more than 24 days counts as none.</summary>
    public void Start(TimeSpan? limit)
    {
        if (limit is { TotalMilliseconds: < int.MaxValue } time)
        {
            _clock = new Thread(() => CancelAfter(time)) { IsBackground = true };
            _clock.Start();
        }
    }

    public void Dispose()
    {
        _disposed.Set();
        _clock?.Join();
        _disposed.Dispose();
        _source.Dispose();
    }

    private void CancelAfter(TimeSpan time)
    {
        if (!_disposed.Wait(time))
        {
            _source.Cancel();
        }
    }
}
