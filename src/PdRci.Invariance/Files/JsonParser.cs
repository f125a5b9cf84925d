using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace PdRci.Invariance;

/// <summary>Reads JSON with comments and trailing commas into items that keep their lines.</summary>
internal ref partial struct JsonParser
{
    private readonly byte[] bytes;
    private readonly string source;
    private Utf8JsonReader reader;
    private int line = 1;
    private int counted;
    private int values;
    private string? lastKey;

    private JsonParser(byte[] bytes, string source)
    {
        (this.bytes, this.source) = (bytes, source);
        reader = new(bytes, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
    }

    public static JsonItem Parse(string text, string source)
    {
        // Old editors end lines with CR alone, and DOS ended files with Ctrl-Z.
        text = text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InvalidInputException($"{source}: The file is empty. It should hold one JSON object.");
        }

        // Python and Octave write infinities as bare words.
        text = text.Contains("inf", StringComparison.OrdinalIgnoreCase) ? TextCommentOrInfinity().Replace(text, match => match.Groups["word"].Success ? $"\"{match.Value}\"" : match.Value) : text;
        var parser = new JsonParser(Encoding.UTF8.GetBytes(text), source);
        try
        {
            parser.reader.Read();
            var root = parser.ReadItem();
            parser.reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw parser.SyntaxFault(error);
        }
        catch (InvalidOperationException error)
        {
            throw parser.Here().Fault("A \\u escape gives half of a character. Remove it, or write the character itself.", error);
        }
    }

    [GeneratedRegex("""(?s)"(?>[^"\\]+|\\.?)*(?:"|$)|//[^\n]*|/\*.*?(?:\*/|$)|(?<word>[-+]?\b[Ii]nf(?:inity)?\b)""")]
    private static partial Regex TextCommentOrInfinity();

    private static string Advice(string rest, bool startsValue) => rest switch
    {
        "" => "The file ends too early. Close every bracket and quote, or copy the file again.",
        _ when rest.TrimStart('-', '+').ToUpperInvariant() is ['N', 'A', 'N', ..] or ['I', 'N', 'F', ..] => "Every number must be finite, but for a limit of \"inf\" or \"-inf\".",
        ['\'' or '“' or '”' or '„' or '‘' or '’', ..] => "Put keys and texts in straight double quotes.",
        ['`', ..] => "Remove the Markdown fence around the JSON.",
        ['%' or '#', ..] => "Begin a comment with //.",
        ['\u00A0' or '\u202F' or '\u200B' or '\uFEFF', ..] => "This is an invisible character or a special space. Delete it, or type a plain space.",
        ['−' or '–', ..] => "Type the minus sign as a plain hyphen.",
        ['.' or '+' or '-' or (>= '0' and <= '9'), ..] when startsValue && !rest.Split(',', ']')[0].Contains(';', StringComparison.Ordinal) =>
            "Write a number as 0.5 or -1e-3: with digits on both sides of a point, and no plus sign, leading zero or decimal comma.",
        [';' or '-' or (>= '0' and <= '9'), ..] => "Separate entries with commas, or put a matrix in quotes: \"[1 1; 0 1]\".",
        _ => "Look for a missing comma, bracket or double quote just before it.",
    };

    private JsonItem Here(string? key = null)
    {
        line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        counted = (int)reader.TokenStartIndex;
        return new(source, line, key, JsonValueKind.Null);
    }

    private JsonItem ReadItem()
    {
        var item = Here(reader.TokenType == JsonTokenType.PropertyName ? lastKey = reader.GetString() : null);
        if (item.Key is not null)
        {
            reader.Read();
        }

        if (reader.CurrentDepth > SizeLimits.Nesting || ++values > SizeLimits.FileValues)
        {
            throw item.Fault($"The file exceeds the limit of {SizeLimits.Nesting} levels of brackets or {SizeLimits.FileValues} values. Check that it is the file you meant.");
        }

        return reader.TokenType switch
        {
            JsonTokenType.StartObject => item with { Kind = JsonValueKind.Object, Items = ReadItems() },
            JsonTokenType.StartArray => item with { Kind = JsonValueKind.Array, Items = ReadItems() },
            JsonTokenType.String => item with { Kind = JsonValueKind.String, Text = reader.GetString()! },
            JsonTokenType.Number => item with { Kind = JsonValueKind.Number, Number = reader.TryGetDouble(out var number) ? number : double.NaN },
            JsonTokenType.True => item with { Kind = JsonValueKind.True },
            JsonTokenType.False => item with { Kind = JsonValueKind.False },
            _ => item,
        };
    }

    private List<JsonItem> ReadItems()
    {
        var items = new List<JsonItem>();
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            items.Add(ReadItem());
        }

        return items;
    }

    private readonly InvalidInputException SyntaxFault(JsonException error)
    {
        var (lines, start) = ((int)(error.LineNumber ?? 0), 0);
        for (var i = 0; i < lines; i++)
        {
            start += bytes.AsSpan(start).IndexOf((byte)'\n') + 1;
        }

        // The reader stops inside a word or number, which is quoted from its start.
        var at = (int)Math.Min(bytes.Length, start + (error.BytePositionInLine ?? 0));
        while (at > start && at < bytes.Length && (char.IsAsciiLetterOrDigit((char)bytes[at - 1]) || bytes[at - 1] is (byte)'-' or (byte)'.'))
        {
            at--;
        }

        var rest = Encoding.UTF8.GetString(bytes, at, Math.Min(200, bytes.Length - at)).TrimEnd(' ', '\n', '\t');
        var shown = rest.Split('\n')[0] is { Length: > 0 } first ? JsonItem.Quote(first) : "the end of the line";
        var startsValue = bytes.AsSpan(0, at).TrimEnd(" \n\t"u8) is [.., (byte)'[' or (byte)',' or (byte)':'];
        var field = lastKey is null ? "" : $", in or after {JsonItem.Quote(lastKey)}";
        return new($"{source}, line {lines + 1}: This is not valid JSON{(rest.Length > 0 ? $" at {shown}" : "")}{field}. {Advice(rest, startsValue)}", error);
    }
}
