using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace PdRci.Invariance;

internal static class SideBySide
{
    /// <summary>The results in the order of their indices, however the threads share the work. A failure comes out as it was thrown.</summary>
    public static T[] Map<T>(int count, int? threads, Func<int, T> work)
    {
        if (count == 1)
        {
            return [work(0)];
        }

        var results = new T[count];
        try
        {
            var indices = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(indices, new() { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount }, index => results[index] = work(index));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return results;
    }
}
