namespace PdRci.Geometry;

/// <summary>A Monte Carlo estimate of a volume.</summary>
/// <param name="Volume">The estimate.</param>
/// <param name="StandardError">Its standard deviation: 19 estimates in 20 lie within twice this of the truth.</param>
public readonly record struct VolumeEstimate(double Volume, double StandardError);
