using System.Text;

namespace PdRci.Invariance;

/// <summary>Writes files whole or not at all: to a draft beside the target, which then takes its name.</summary>
internal static class OutputFile
{
    /// <summary>Finds out, before any long computation, whether a path can be written. It leaves nothing behind.</summary>
    public static void Check(string path) => Attempt(path, (_, draft) => File.Create(draft).Dispose());

    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        Attempt(path, Replace, device: () =>
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(stream);
        });

        void Replace(string target, string draft)
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
    }

    /// <summary>The full path of the file that a path names, through any links to it.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    /// <summary>A device such as /dev/stdout must be written to, never replaced.</summary>
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" && File.Exists(path);

    private static void Attempt(string path, Action<string, string> action, Action? device = null)
    {
        string? draft = null;
        try
        {
            if (IsDevice(Path.GetFullPath(path)) || IsDevice(Target(path)))
            {
                device?.Invoke();
                return;
            }

            var target = Target(path);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            {
                throw new InvalidInputException($"{path}: This is a folder. Give the name of a file in it.");
            }

            if (Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > 255)
            {
                throw new PathTooLongException();
            }

            if (File.Exists(target) && new FileInfo(target).IsReadOnly)
            {
                throw new UnauthorizedAccessException();
            }

            draft = Path.Combine(Path.GetDirectoryName(target)!, $".pdrci-{Path.GetRandomFileName()}");
            action(target, draft);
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
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
