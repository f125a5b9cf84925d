namespace PdRci.Modeling;

/// <summary>The value of one parameter, from <see cref="Simplex.At"/> or <see cref="Interval.At(double)"/>.</summary>
public sealed class ParameterValue
{
    internal ParameterValue(Simplex simplex, double[] coordinates) => (Simplex, Coordinates) = (simplex, coordinates);

    internal Simplex Simplex { get; }

    internal double[] Coordinates { get; }
}
