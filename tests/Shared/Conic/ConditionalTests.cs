using PdRci.Conic;

namespace PdRci.Testing;

/// <summary>A fact that runs csdp, skipped where it is not installed.</summary>
internal sealed class CsdpFactAttribute : FactAttribute
{
    public CsdpFactAttribute() => Skip = Reason;

    public static string? Reason => CsdpSolver.IsAvailable ? null : "csdp is not installed.";
}

/// <summary>A theory that runs csdp, skipped where it is not installed.</summary>
internal sealed class CsdpTheoryAttribute : TheoryAttribute
{
    public CsdpTheoryAttribute() => Skip = CsdpFactAttribute.Reason;
}

/// <summary>A fact that runs a shell script, skipped on Windows.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix shell." : null;
}
