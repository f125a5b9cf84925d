using static System.FormattableString;

namespace PdRci.Conic;

/// <summary>The text is not a usable SDPA sparse file. The message begins with the line number.</summary>
public sealed class SdpaFormatException : FormatException
{
    internal SdpaFormatException(int line, string fault)
        : base(Invariant($"Line {line}: {fault}")) => Line = line;

    /// <summary>The line of the fault, counted from 1.</summary>
    public int Line { get; }
}
