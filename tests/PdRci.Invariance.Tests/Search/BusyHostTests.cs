namespace PdRci.Invariance.Tests;

/// <summary>Runs alone, since it takes the thread pool from all other tests.</summary>
[Collection(nameof(BusyHostTests))]
[CollectionDefinition(nameof(BusyHostTests), DisableParallelization = true)]
public class BusyHostTests
{
    [Fact]
    public Task A_time_limit_ends_an_endless_search_when_the_thread_pool_has_no_free_thread() => Task.Run(() => WithFullPool(() =>
    {
        var plant = ProblemFile.Load(Repository.Sample("double-integrator.json"));
        using var rescue = Shared.Deadline.After(TimeSpan.FromMinutes(1), CancellationToken.None);

        Synthesis.Run(plant, new() { Facets = 8, Starts = int.MaxValue, TimeLimit = TimeSpan.FromMilliseconds(500), Threads = 1 }, cancellationToken: rescue.Token);

        Assert.False(rescue.Token.IsCancellationRequested);
    }));

    private static void WithFullPool(Action action)
    {
        ThreadPool.GetMaxThreads(out var most, out var ports);
        ThreadPool.GetMinThreads(out var fewest, out _);
        var (threads, release) = (Math.Max(fewest, Environment.ProcessorCount), new TaskCompletionSource());
        Assert.True(ThreadPool.SetMaxThreads(threads, ports));
        try
        {
            for (var i = 0; i < threads + ThreadPool.ThreadCount; i++)
            {
                ThreadPool.QueueUserWorkItem(_ => release.Task.Wait());
            }

            action();
        }
        finally
        {
            release.SetResult();
            ThreadPool.SetMaxThreads(most, ports);
        }
    }
}
