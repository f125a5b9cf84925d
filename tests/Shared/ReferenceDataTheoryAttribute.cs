namespace PdRci.Testing;

/// <summary>A theory on the outside test sets, skipped where they are absent.</summary>
internal sealed class ReferenceDataTheoryAttribute : TheoryAttribute
{
    public ReferenceDataTheoryAttribute() =>
        Skip = Repository.ReferenceData is null ? "PDRCI_REFERENCE_DATA is not set." : null;
}
