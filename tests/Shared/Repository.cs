namespace PdRci.Testing;

/// <summary>Where the tests find files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of outside test sets, which only CI names.</summary>
    public static string? ReferenceData { get; } =
        Environment.GetEnvironmentVariable("PDRCI_REFERENCE_DATA") is { Length: > 0 } folder ? folder : null;

    public static string Sample(string name) => Path.Combine(Root, "samples", name);

    public static string Reference(string path) =>
        Path.Combine(ReferenceData ?? throw new InvalidOperationException("Mark the test [ReferenceDataTheory]."), path);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PdRci.Modeling.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
