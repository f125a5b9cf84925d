namespace PdRci.Invariance;

/// <summary>The largest input that is accepted. docs/file-formats.md states each limit.</summary>
internal static class SizeLimits
{
    public const int States = 50;
    public const int Inputs = 50;
    public const int Disturbances = 50;

    /// <summary>The states of a method that lists the corners of a box or a set.</summary>
    public const int CornerStates = 12;

    public const int Outputs = 100;
    public const int Vertices = 256;

    /// <summary>The rows of Hx and Hu, or of G.</summary>
    public const int LimitRows = 1000;

    /// <summary>The facets that can be asked for. A grown set may have more.</summary>
    public const int Facets = 1000;

    /// <summary>The rows of each P in a result file.</summary>
    public const int SetRows = 50_000;

    /// <summary>States plus inputs, in the baselines that project the inputs away.</summary>
    public const int BaselineDimension = 10;

    public const int PolyaOrder = 20;
    public const int FileBytes = 32 << 20;
    public const int FileValues = 2_000_000;
    public const int Nesting = 16;

    /// <summary>The size of a plant's numbers, and of the reciprocals of its bounds.</summary>
    public const double Magnitude = 1e30;
}
