using PdRci.Geometry;
using PdRci.Invariance;
using PdRci.Shared;

namespace PdRci.Cli;

/// <summary>A baseline with its volume.</summary>
internal sealed record Baseline(BaselineResult Result, VolumeEstimate Size)
{
    /// <summary>How long a volume may still take once time is up, and the directions of the estimate that otherwise stands in for it.</summary>
    private const int GraceMilliseconds = 250, HastyDirections = 10_000;

    public BaselineStatus Status => Result.Status;

    public double Volume => Size.Volume;

    public static Baseline Measured(BaselineResult result, CancellationToken stop)
    {
        using var late = new Deadline(CancellationToken.None);
        using var link = stop.Register(() => late.Start(TimeSpan.FromMilliseconds(GraceMilliseconds)));
        try
        {
            return new(result, result.Set.Measure(late.Token));
        }
        catch (OperationCanceledException)
        {
            return new(result, result.Set.EstimateVolume(HastyDirections));
        }
    }
}
