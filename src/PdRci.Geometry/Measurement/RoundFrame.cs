using PdRci.Geometry.Enumeration;

namespace PdRci.Geometry.Measurement;

/// <summary>
/// Affine coordinates in which a cloud of points is about as wide in every direction, so that tolerances and round-off
/// do not depend on units: x = centre + extents ∘ Σ yᵢ·widthᵢ·axisᵢ.
/// </summary>
internal sealed class RoundFrame
{
    private const double Resolution = 1e-9;

    private readonly int d;
    private readonly double[] centre;
    private readonly double[] extents;
    private readonly double[] axes;
    private readonly double[] widths;

    public RoundFrame(double[] points, int dimension)
    {
        d = dimension;
        (centre, extents, axes, widths) = (new double[d], new double[d], new double[d * d], new double[d]);
        var scaled = new double[points.Length];
        var noise = 0.0;
        for (var j = 0; j < d; j++)
        {
            noise = Math.Max(noise, ScaleAxis(points, scaled, j));
        }

        Points = [.. scaled];
        Rank = Flat.Span(Points, d, 4 * d * noise, axes);
        CompleteAxes();
        for (var start = 0; start < points.Length; start += d)
        {
            for (var i = 0; i < d; i++)
            {
                Points[start + i] = i < Rank ? Spans.Dot(Axis(i), scaled.AsSpan(start, d)) : 0;
                widths[i] = i < Rank ? Math.Max(widths[i], Math.Abs(Points[start + i])) : 1;
            }
        }

        for (var i = 0; i < d; i++)
        {
            for (var at = i; at < points.Length; at += d)
            {
                Points[at] /= widths[i];
            }

            UnitVolume *= widths[i] * extents[i];
            Tolerance = Math.Max(Tolerance, Math.Min(1e-3, 4 * noise / widths[i]));
        }
    }

    /// <summary>The dimension of the cloud. Its further coordinates are zero.</summary>
    public int Rank { get; }

    /// <summary>The points in this frame, one after another. They lie in the cube [−1, 1]ᵈ, with mean 0.</summary>
    public double[] Points { get; }

    /// <summary>The true volume of a unit cube of this frame.</summary>
    public double UnitVolume { get; } = 1;

    /// <summary>The distance in this frame below which two things count as one.</summary>
    public double Tolerance { get; } = Resolution;

    /// <summary>In the plane, −1 if the frame is a mirror image and 1 otherwise.</summary>
    public int Orientation => axes[0] * axes[3] < axes[1] * axes[2] ? -1 : 1;

    public double[] PointFromFrame(ReadOnlySpan<double> y)
    {
        var x = new double[d];
        for (var i = 0; i < d; i++)
        {
            Flat.AddScaled(x, y[i] * widths[i], Axis(i));
        }

        for (var j = 0; j < d; j++)
        {
            x[j] = centre[j] + (extents[j] * x[j]);
        }

        return x;
    }

    public void NormalToFrame(ReadOnlySpan<double> a, Span<double> normal)
    {
        for (var i = 0; i < d; i++)
        {
            normal[i] = 0;
            for (var j = 0; j < d; j++)
            {
                normal[i] += a[j] * extents[j] * axes[(i * d) + j] * widths[i];
            }
        }
    }

    public double[] NormalFromFrame(ReadOnlySpan<double> normal)
    {
        var a = new double[d];
        for (var i = 0; i < normal.Length; i++)
        {
            Flat.AddScaled(a, normal[i] / widths[i], Axis(i));
        }

        for (var j = 0; j < d; j++)
        {
            a[j] /= extents[j];
        }

        return a;
    }

    private ReadOnlySpan<double> Axis(int i) => axes.AsSpan(i * d, d);

    /// <summary>Centres and scales coordinate j, and returns the round-off that its scaled values carry.</summary>
    private double ScaleAxis(double[] points, double[] scaled, int j)
    {
        var (low, high, sum) = (points[j], points[j], 0.0);
        for (var at = j; at < points.Length; at += d)
        {
            (low, high, sum) = (Math.Min(low, points[at]), Math.Max(high, points[at]), sum + (points[at] - points[j]));
        }

        centre[j] = points[j] + (sum / (points.Length / d));
        var noise = CornerLocator.Epsilon * Math.Max(-low, high);
        if (high - low <= 16 * d * noise)
        {
            extents[j] = 1;
            return 0;
        }

        extents[j] = high - low;
        for (var at = j; at < points.Length; at += d)
        {
            scaled[at] = (points[at] - centre[j]) / extents[j];
        }

        return noise / extents[j];
    }

    private void CompleteAxes()
    {
        if (Rank == d)
        {
            return;
        }

        var units = new double[d * d];
        for (var j = 0; j < d; j++)
        {
            units[(j * d) + j] = 1;
            Flat.Orthogonalise(units.AsSpan(j * d, d), axes.AsSpan(0, Rank * d));
        }

        Flat.Span(units, d, 0, axes.AsSpan(Rank * d));
    }
}
