namespace PdRci.Invariance;

/// <summary>
/// A trust region with a radius for each coordinate. A linear program always steps to a corner of the region, so a coordinate
/// that is near its optimum swings to and fro. Its radius then shrinks, without holding back those that still move one way.
/// </summary>
internal sealed class MoveLimits(int length, double radius, double largest)
{
    private const double Spread = 30;

    private Vector<double>? last;

    public double[] Radii { get; } = [.. Enumerable.Repeat(radius, length)];

    public double Largest => Radii.Max();

    public void Shrink() => Scale(_ => 0.35);

    /// <param name="step">The step that was tried.</param>
    /// <param name="share">How much of its promised gain it gave.</param>
    public void Adapt(Vector<double> step, double share)
    {
        if (!(share > 0.1))
        {
            Shrink();
            return;
        }

        var growth = share > 0.7 ? 1.6 : share > 0.4 ? 1.15 : 0.8;
        Scale(j => last is not null && step[j] * last[j] < 0 ? 0.6 : Math.Abs(step[j]) > 0.8 * Radii[j] ? growth : Math.Min(growth, 0.9));
        last = step;
    }

    private void Scale(Func<int, double> factor)
    {
        for (var j = 0; j < Radii.Length; j++)
        {
            Radii[j] = Math.Min(largest, Radii[j] * factor(j));
        }

        var smallest = Largest / Spread;
        for (var j = 0; j < Radii.Length; j++)
        {
            Radii[j] = Math.Max(Radii[j], smallest);
        }
    }
}
