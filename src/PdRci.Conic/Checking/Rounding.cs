namespace PdRci.Conic.Checking;

/// <summary>What the checks allow for rounding, as shares of the terms of a sum.</summary>
internal static class Rounding
{
    /// <summary>The most that one operation on doubles is off by.</summary>
    public const double Unit = 1.0 / (1L << 53);

    /// <summary>What a sum that should vanish may leave: the data, the vector and the sum itself are all rounded.</summary>
    public const double Exact = 1e-13;

    /// <summary>The residual, in a scaled program, that a method can be asked to reach.</summary>
    public const double Noise = 1e-12;

    /// <summary>
    /// In natural units, a certificate must rule out every point up to the reciprocal of this size. Otherwise a sum that
    /// cancels on its own, as in x ≥ 1 and x ≤ 1, would lend its allowance to mere noise.
    /// </summary>
    public const double Significant = 1e-6;

    /// <summary>Below this μ a method has nothing left to resolve that a check could see.</summary>
    public const double LeastMu = 1e-100;

    /// <summary>In natural units, the product of two round-off errors. Terms this small need not cancel.</summary>
    public const double Vanishing = 1e-24;
}
