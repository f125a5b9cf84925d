namespace PdRci.Conic.Numerics;

/// <summary>The threads of one solve. Shared tasks write to separate places, so results never depend on their number.</summary>
internal sealed class Team
{
    /// <summary>In processor cycles: below this, waking a thread costs more than it saves.</summary>
    private const double SmallestSharedWork = 1e6;

    /// <summary>The cycles between two looks at whether to stop.</summary>
    private const double LookInterval = 5e7;

    private bool _busy;
    private double _spent;

    public int Threads { get; set; } = 1;

    /// <summary>Says whether the solve has been cancelled or is out of time. One iteration of a large program can take seconds.</summary>
    public Func<bool> MustStop { get; set; } = () => false;

    /// <summary>Counts work that is about to be done.</summary>
    /// <exception cref="OperationCanceledException">The solve must stop.</exception>
    public void Spend(double cycles)
    {
        if (!_busy && (_spent += cycles) >= LookInterval)
        {
            _spent = 0;
            if (MustStop())
            {
                throw new OperationCanceledException();
            }
        }
    }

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
                for (var index = Interlocked.Increment(ref next); index < count && !MustStop(); index = Interlocked.Increment(ref next))
                {
                    task(index, worker);
                }
            });
        }
        finally
        {
            _busy = false;
        }

        Spend(LookInterval);
    }
}
