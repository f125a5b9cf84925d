namespace PdRci.Benchmarks.Solvers;

/// <summary>One solver on one program. The error is the worst of its relative residuals and gap.</summary>
internal sealed record Measurement(double Seconds, int Iterations, double Error, double PeakMegabytes)
{
    public static Measurement Median(IEnumerable<Measurement> rounds) => rounds.First() with { Seconds = rounds.Select(round => round.Seconds).Median() };
}
