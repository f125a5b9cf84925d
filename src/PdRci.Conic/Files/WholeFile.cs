namespace PdRci.Conic.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class WholeFile
{
    public static void Write(string path, Action<TextWriter> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            using (var writer = new StreamWriter(draft))
            {
                write(writer);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (DirectoryNotFoundException missing)
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}', because its folder does not exist. Create the folder first.", missing);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
