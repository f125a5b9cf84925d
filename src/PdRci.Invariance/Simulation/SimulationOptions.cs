namespace PdRci.Invariance;

/// <summary>How ξ and w are chosen at each step.</summary>
public enum Scenario
{
    /// <summary>ξ uniformly in the simplex, or the named parameters in their box, and w between two random corners of its bound.</summary>
    Random,

    /// <summary>The w, and the ξ of a grid, that push the next state furthest out.</summary>
    WorstCase,

    /// <summary>No disturbance, and the ξ of a grid that makes this step's cost plus the bound on the rest largest.</summary>
    WorstCost,
}

/// <summary>The settings of a simulation.</summary>
public sealed record SimulationOptions
{
    /// <summary>How ξ and w are chosen.</summary>
    public Scenario Scenario { get; init; }

    /// <summary>The length of each run.</summary>
    public int Steps { get; init; } = 50;

    /// <summary>The most runs. A set with more vertices than this starts from an evenly spaced choice of them.</summary>
    public int Runs { get; init; } = 256;

    /// <summary>The seed of the random scenario.</summary>
    public int Seed { get; init; }
}
