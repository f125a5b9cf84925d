using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace PdRci.Modeling;

/// <summary>Numbers as text, the same in every culture and on every platform.</summary>
internal static class Numbers
{
    /// <summary>Numbers below this share of their largest neighbour are round-off, which differs between platforms.</summary>
    public const double Noise = 1e-13;

    public static CultureInfo Culture => CultureInfo.InvariantCulture;

    public static double[] WithoutNoise(double[] values)
    {
        var floor = Noise * values.Max(Math.Abs);
        return Array.ConvertAll(values, value => Math.Abs(value) < floor ? 0 : value);
    }

    /// <summary>Eight hexadecimal digits that change when the values, as they would be printed, do.</summary>
    public static string Fingerprint(double[] values)
    {
        var text = string.Join(',', WithoutNoise(values).Select(value => value == 0 ? "0" : Format(value)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 4);
    }

    public static string Format(double value) => Format(value, 6);

    /// <summary>Rounds to 12 digits first, so that round-off cannot tip a tie such as 0.125 either way.</summary>
    public static string Format(double value, int digits)
    {
        if (digits < 12)
        {
            value = double.Parse(value.ToString("G12", Culture), Culture);
        }

        var rounded = double.Parse(value.ToString(Invariant($"G{digits}"), Culture), Culture);
        var text = (rounded + 0.0).ToString(Math.Abs(rounded) >= 1e7 ? "0.################E0" : "R", Culture);
        return text.Replace("E-0", "E-", StringComparison.Ordinal).Replace('E', 'e');
    }
}
