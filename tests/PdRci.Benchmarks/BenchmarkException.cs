namespace PdRci.Benchmarks;

/// <summary>Something that a benchmark needs is missing. The message says how to get it.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
