using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>The faults in how a template uses its indices.</summary>
internal static class IndexChecks
{
    public static IEnumerable<Diagnostic> Of(IOperation body, IReadOnlyList<IParameterSymbol> indices)
    {
        var uses = body.Descendants().OfType<IParameterReferenceOperation>().ToList();
        foreach (var index in indices)
        {
            var own = uses.Where(use => SymbolEqualityComparer.Default.Equals(use.Parameter, index)).ToList();
            if (own.Count == 0)
            {
                yield return Diagnostic.Create(Catalogue.UnusedIndex, index.Locations[0], index.Name);
            }

            var simplex = Language.SimplexOf(index) ?? Language.DefaultSimplex;
            foreach (var use in own)
            {
                if (Target(use) is { } target && Language.SimplexOf(target) is { } expected && expected != simplex)
                {
                    yield return Diagnostic.Create(Catalogue.WrongSimplex, use.Syntax.GetLocation(), index.Name, simplex, target.Name, expected);
                }
            }
        }
    }

    /// <summary>The list that an index selects from, or the parameter that it is passed to.</summary>
    private static ISymbol? Target(IOperation index) => index.Parent switch
    {
        IArgumentOperation { Parent: IPropertyReferenceOperation { Instance: IParameterReferenceOperation list } } => list.Parameter,
        IArgumentOperation { Parent: IPropertyReferenceOperation { Instance: IMemberReferenceOperation list } } => list.Member,
        IArgumentOperation argument => argument.Parameter,
        _ => null,
    };
}
