using System.Globalization;
using static System.FormattableString;

namespace PdRci.Conic.Files;

/// <summary>The words of an SDPA file, line by line.</summary>
internal sealed class SdpaTokens(TextReader reader)
{
    private const int LongestQuote = 24;

    private string _text = "";
    private int _position;
    private int _lines;

    public int Line => Math.Max(1, _lines);

    public bool AtEndOfLine
    {
        get
        {
            while (_position < _text.Length && IsSeparator(_text[_position]))
            {
                _position++;
            }

            return _position == _text.Length;
        }
    }

    /// <summary>Whether the next word on this line looks like a number rather than a remark.</summary>
    public bool AtNumber => !AtEndOfLine && _text[_position] is (>= '0' and <= '9') or '-' or '+' or '.';

    /// <summary>Whether this line, as the first after the header, is rather a row of a matrix than an entry.</summary>
    public bool LooksDense => _text.AsSpan().ContainsAny('{', '}') || _text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries) is var words
        && (words.Length == 1 || (words.Length != 5 && (words[0] != "0" || words[1] == "0")));

    /// <summary>Moves to the next line that is neither blank nor a comment.</summary>
    public bool TryNextLine()
    {
        string? section = null;
        while (reader.ReadLine() is { } text)
        {
            (_text, _position) = (text, 0);
            _lines++;

            // Other solvers hide further conditions in comments: a heading, and then a line for each index.
            var remark = text.AsSpan().TrimStart() is ['*', .. var rest] ? rest.Trim(" \t*").ToString().ToUpperInvariant() : null;
            section = remark is "INTEGER" or "BINARY" or "RANK1" ? remark : section;
            if (section is not null && remark is [>= '0' and <= '9', ..])
            {
                throw Fault($"the section *{section} asks for {(section == "RANK1" ? "matrices of rank 1" : "whole numbers")}, which this solver cannot impose. Remove the section to solve the relaxation.");
            }

            if (!AtEndOfLine && _text[_position] is not ('"' or '*'))
            {
                return true;
            }
        }

        (_text, _position) = ("", 0);
        return false;
    }

    public void NextLine(string expected)
    {
        if (!TryNextLine())
        {
            throw Fault($"the file ends where {expected} should be. It may have been cut short.");
        }
    }

    public int Integer(string expected)
    {
        var word = Word(expected);
        return int.TryParse(word, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Fault($"{expected} must be a whole number of at most 9 digits, not '{Quote(word)}'.");
    }

    public double Number(string expected)
    {
        var word = Word(expected);

        // Fortran programs write exponents with a D.
        var standard = word.ContainsAny('d', 'D') ? word.ToString().Replace('d', 'e').Replace('D', 'e') : word;
        return double.TryParse(standard, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value * Sqrt2)
            ? value
            : throw Fault($"{expected} must be a finite number, not '{Quote(word)}'.");
    }

    public SdpaFormatException Fault(FormattableString fault) => new(Line, Invariant(fault));

    private static bool IsSeparator(char c) => c is ',' or '(' or ')' or '{' or '}' or '\uFEFF' || char.IsWhiteSpace(c);

    private static string Quote(ReadOnlySpan<char> word) =>
        string.Concat(word[..Math.Min(word.Length, LongestQuote)].ToArray().Select(c => char.IsControl(c) ? '?' : c)) + (word.Length > LongestQuote ? "…" : "");

    private ReadOnlySpan<char> Word(string expected)
    {
        if (AtEndOfLine)
        {
            throw Fault($"the line ends where {expected} should be. An entry is: matrix block row column value.");
        }

        var start = _position++;
        while (_position < _text.Length && !IsSeparator(_text[_position]) && _text[_position] != '=')
        {
            _position++;
        }

        return _text.AsSpan(start.._position);
    }
}
