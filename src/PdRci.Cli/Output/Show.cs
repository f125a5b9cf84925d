using System.Globalization;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace PdRci.Cli;

/// <summary>Numbers and users' text as they are shown to people.</summary>
internal static class Show
{
    public static string Number(double value) => double.IsInfinity(value) ? (value > 0 ? "∞" : "-∞") : Digits(value, 6);

    public static string Volume(Geometry.VolumeEstimate size) => size.StandardError > 0 ? $"{Digits(size.Volume, 3)} ± {Digits(100 * size.StandardError / size.Volume, 1)}%" : Number(size.Volume);

    /// <summary>Written so that one can see on which side of 1 it lies.</summary>
    public static string Ratio(double value) => Math.Abs(value - 1) switch
    {
        > 0 and < 1e-8 and var gap => $"1 {(value < 1 ? '-' : '+')} {Digits(gap, 2)}",
        > 0 and < 1e-4 and var gap => Digits(value, 1 - (int)Math.Floor(Math.Log10(gap))),
        _ => Number(value),
    };

    public static string Rough(double value) => Digits(value, 2);

    public static string List(IEnumerable<double> values) => $"({string.Join(", ", values.Select(Number))})";

    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>In code a whole number needs a point, or it would be taken for an integer.</summary>
    public static string Literal(double value) => Exact(value) is var text && text.AsSpan().ContainsAny(".E") ? text : $"{text}.0";

    public static string Matrix(Matrix<double> matrix, Func<double, string>? entry = null) =>
        $"[{string.Join("; ", matrix.ToRowArrays().Select(row => string.Join(' ', row.Select(entry ?? Number))))}]";

    public static string Count(int count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Spells out control characters and direction overrides, which a terminal would obey and XML cannot hold.</summary>
    public static string Text(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var hidden = Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            shown.Append(hidden ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return shown.ToString();
    }

    private static string Digits(double value, int digits) => (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);
}
