namespace PdRci.Invariance;

/// <summary>Writes files whole or not at all, and words each failure for the user.</summary>
internal static class OutputFile
{
    /// <summary>Finds out, before any long computation, whether a path can be written. It leaves nothing behind.</summary>
    public static void Check(string path) => Attempt(path, () => WholeFile.Check(path));

    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    public static void Write(string path, Action<TextWriter> write) => Attempt(path, () => WholeFile.Write(path, write));

    /// <inheritdoc cref="WholeFile.Target"/>
    public static string Target(string path) => WholeFile.Target(path);

    private static void Attempt(string path, Action action)
    {
        if (WholeFile.IsFolder(path))
        {
            throw new InvalidInputException($"{path}: This is a folder. Give the name of a file in it.");
        }

        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                DirectoryNotFoundException => "Its folder does not exist. Create the folder, or choose another path.",
                PathTooLongException => "Its name is too long. Choose a shorter one.",
                UnauthorizedAccessException => "Permission is denied. Choose another path.",
                _ => $"Choose another path, or free some space. ({error.Message})",
            };
            throw new InvalidInputException($"{(path.Length > 0 ? path : "''")}: The file cannot be written. {cause}", error);
        }
    }
}
