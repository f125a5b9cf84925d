namespace PdRci.Conic.Numerics;

/// <summary>The threads of one solve. Shared tasks write to separate places, so results never depend on their number.</summary>
internal sealed class Team
{
    /// <summary>In processor cycles: below this, waking a thread costs more than it saves.</summary>
    private const double SmallestSharedWork = 1e6;

    private bool _busy;

    public int Threads { get; set; } = 1;

    public bool IsWorthSharing(double cycles) => Threads > 1 && !_busy && cycles >= SmallestSharedWork;

    /// <summary>Runs task(index, worker) for each index, with worker below <see cref="Threads"/>.</summary>
    public void For(int count, Action<int, int> task)
    {
        var next = -1;
        _busy = true;
        try
        {
            Parallel.For(0, Math.Min(Threads, count), worker =>
            {
                for (var index = Interlocked.Increment(ref next); index < count; index = Interlocked.Increment(ref next))
                {
                    task(index, worker);
                }
            });
        }
        finally
        {
            _busy = false;
        }
    }
}
