using System.Text;

namespace PdRci.Shared;

/// <summary>Writes a file whole or not at all: to a draft beside the target, which then takes its name.</summary>
internal static class WholeFile
{
    private const int LongestName = 255;

    /// <summary>Throws what <see cref="Write"/> would for the path, and leaves nothing behind.</summary>
    public static void Check(string path)
    {
        if (!IsDevice(path))
        {
            File.Create(DraftFor(path), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
    }

    public static void Write(string path, Action<TextWriter> write)
    {
        if (IsDevice(path))
        {
            using var device = new StreamWriter(new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite));
            write(device);
            return;
        }

        var (draft, target) = (DraftFor(path), Target(path));
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The full path of the file that a path names, through any links to it.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    public static bool IsFolder(string path) => Directory.Exists(path) || Path.EndsInDirectorySeparator(path);

    /// <summary>A device such as /dev/stdout must be written to, never replaced.</summary>
    private static bool IsDevice(string path)
    {
        static bool IsInDev(string full) => Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/dev/pts" && File.Exists(full);
        return IsInDev(Path.GetFullPath(path)) || IsInDev(Target(path));
    }

    private static string DraftFor(string path)
    {
        var target = Target(path);
        var folder = Path.GetDirectoryName(target);
        Exception? fault = IsFolder(target) ? new IOException($"Cannot write '{path}', because it is a folder. Give the name of a file in it.")
            : Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > LongestName ? new PathTooLongException()
            : !Directory.Exists(folder) ? new DirectoryNotFoundException($"Cannot write '{path}', because its folder does not exist. Create the folder first.")
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? new UnauthorizedAccessException($"Cannot write '{path}', because it is read-only. Choose another path.")
            : null;
        return fault is null ? Path.Combine(folder!, $".pdrci-{Path.GetRandomFileName()}") : throw fault;
    }
}
