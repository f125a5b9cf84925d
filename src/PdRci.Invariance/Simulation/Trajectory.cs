namespace PdRci.Invariance;

/// <summary>One run of the closed loop. It has one more state than steps.</summary>
public sealed class Trajectory
{
    internal Trajectory()
    {
    }

    /// <summary>x at each time, from the start.</summary>
    public IReadOnlyList<Vector<double>> States { get; internal init; } = [];

    /// <summary>u at each step.</summary>
    public IReadOnlyList<Vector<double>> Inputs { get; internal init; } = [];

    /// <summary>ξ at each step.</summary>
    public IReadOnlyList<Vector<double>> Parameters { get; internal init; } = [];

    /// <summary>The named parameters at each step; ξ for a plant without names.</summary>
    public IReadOnlyList<Vector<double>> ParameterValues { get; internal init; } = [];

    /// <summary>w at each step.</summary>
    public IReadOnlyList<Vector<double>> Disturbances { get; internal init; } = [];

    /// <summary>The least multiple of the set that holds the run after its start: at most 1 if it stayed in the set.</summary>
    public double SetRatio { get; internal init; }

    /// <summary>The largest share of the room up to a limit that was used: at most 1 if the run kept the limits.</summary>
    public double LimitRatio { get; internal init; }

    /// <summary>Σ|z|². The plant's γ bounds it only in a run without disturbance.</summary>
    public double Cost { get; internal init; }
}
