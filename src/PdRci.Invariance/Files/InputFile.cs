using System.Text;
using System.Text.Json;

namespace PdRci.Invariance;

/// <summary>Reads a text file in whatever encoding an editor saved it.</summary>
internal static class InputFile
{
    public static T Read<T>(string path, Func<string, string, T> parse)
    {
        var bytes = ReadBytes(path);
        var encoding = Detect(bytes);
        try
        {
            return parse(encoding.GetString(bytes), path);
        }
        catch (InvalidInputException error) when (error.InnerException is JsonException && encoding.IsSingleByte)
        {
            // In some Asian code pages, half of a character looks like a backslash.
            throw new InvalidInputException($"{error.Message} The file is not Unicode and was read as Windows-1252; if it has another encoding, save it as UTF-8.", error);
        }
    }

    /// <summary>JSON begins with ASCII, so zero bytes give away wide encodings that have no byte-order mark.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => Windows1252(),
    };

    public static FileStream Open(string path)
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                ArgumentException => "This is not a file name. Give the path of a file.",
                _ when Directory.Exists(path) => "This is a folder. Give the path of a file in it.",
                FileNotFoundException or DirectoryNotFoundException => "There is no such file. Check the path.",
                UnauthorizedAccessException => "The file may not be read. Check its permissions.",
                _ => $"The file cannot be read. {error.Message}",
            };
            throw new InvalidInputException($"{(path.Length > 0 ? path : "''")}: {cause}", error);
        }
    }

    private static byte[] ReadBytes(string path)
    {
        using var stream = Open(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            // Counted while reading, since a pipe has no length.
            for (int read; bytes.Length <= SizeLimits.FileBytes && (read = stream.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, read);
            }
        }
        catch (IOException error)
        {
            throw new InvalidInputException($"{path}: The file cannot be read. {error.Message}", error);
        }

        return bytes.Length <= SizeLimits.FileBytes
            ? bytes.ToArray()
            : throw new InvalidInputException($"{path}: The file is larger than the limit of {SizeLimits.FileBytes >> 20} MB. Check that it is the file you meant.");
    }

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
