using System.Globalization;

namespace PdRci.Modeling;

/// <summary>Numbers as text, the same in every culture and on every platform.</summary>
internal static class Numbers
{
    public static CultureInfo Culture => CultureInfo.InvariantCulture;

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
