namespace PdRci.Modeling.Generators;

/// <summary>Every diagnostic of the generator. docs/templates.md explains them.</summary>
internal static class Catalogue
{
    private const string Category = "PdRci";

    public static readonly DiagnosticDescriptor RaggedBlock = new(
        "PDRCI001", "Ragged block", "Block row {0} has {1} blocks but row 0 has {2}. Fill the gaps with 0 or Star.", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BlockNotSquare = new(
        "PDRCI002", "Block is not square", "This Block has {0} rows of {1} blocks, but an LMI needs a square layout. Add what is missing, or write a rectangle with HStack and VStack.", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor StarOnDiagonal = new(
        "PDRCI003", "Star on the diagonal", "Block [{0},{0}] is Star, but the diagonal has nothing to mirror. Write the block out.", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor StarFacesStar = new(
        "PDRCI004", "Star faces Star", "Blocks [{0},{1}] and [{1},{0}] are both Star. Write one of them out.", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BareNumber = new(
        "PDRCI005", "Bare number in a block", "A bare number is 1×1, and nothing shows that block [{0},{1}] is. Write {2}, which fits any size.", Category, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor UnusedIndex = new(
        "PDRCI006", "Unused index", "The index {0} is never used, so it only adds LMIs. Use it, or remove it.", Category, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor WrongSimplex = new(
        "PDRCI007", "Index of the wrong simplex", "The index {0} runs over \"{1}\", but {2} belongs to \"{3}\". Use an index marked [Simplex(\"{3}\")].", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "PDRCI008", "Type is not partial", "The overload of template {0} cannot be added to {1}. Declare that type partial, and not file-local.", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor Interpreted = new(
        "PDRCI009", "Runs interpreted", "{0} runs interpreted, with the same result but slower, because {1}", Category, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor NotATemplate = new(
        "PDRCI010", "Method cannot be a template", "{0} cannot be a template: {1}", Category, DiagnosticSeverity.Error, true);
}
