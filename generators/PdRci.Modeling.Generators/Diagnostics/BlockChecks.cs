using Microsoft.CodeAnalysis.Operations;

namespace PdRci.Modeling.Generators;

/// <summary>The faults of a <c>Block</c> that show without running it.</summary>
internal static class BlockChecks
{
    public static IEnumerable<Diagnostic> Of(IOperation body) => body.Descendants()
        .Select(operation => BlockLiteral.Of(operation))
        .SelectMany(block => block is null ? [] : Of(block));

    private static IEnumerable<Diagnostic> Of(BlockLiteral block)
    {
        var cells = block.Cells;
        var ragged = Array.FindIndex(cells, row => row.Length != cells[0].Length);
        if (ragged >= 0)
        {
            yield return Diagnostic.Create(Catalogue.RaggedBlock, block.Rows[ragged].Syntax.GetLocation(), ragged, cells[ragged].Length, cells[0].Length);
            yield break;
        }

        if (cells.Length != cells[0].Length)
        {
            // A rectangle without Star is fine as a part of something else.
            if (block.IsReturned || cells.Any(row => row.Any(Language.IsStar)))
            {
                yield return Diagnostic.Create(Catalogue.BlockNotSquare, block.Call.Syntax.GetLocation(), cells.Length, cells[0].Length);
            }

            yield break;
        }

        for (var r = 0; r < cells.Length; r++)
        {
            for (var c = 0; c < cells.Length; c++)
            {
                if (Of(cells, r, c) is { } fault)
                {
                    yield return fault;
                }
            }
        }
    }

    private static Diagnostic? Of(IOperation[][] cells, int r, int c)
    {
        var cell = Language.Unconverted(cells[r][c]);
        var place = cell.Syntax.GetLocation();
        if (Language.IsStar(cell))
        {
            return r == c ? Diagnostic.Create(Catalogue.StarOnDiagonal, place, r)
                : r > c && Language.IsStar(cells[c][r]) ? Diagnostic.Create(Catalogue.StarFacesStar, place, r, c)
                : null;
        }

        return Language.NumberOf(cell) is { } number and not 0 && !(IsOneWide(cells, r) && IsOneWide(cells, c))
            ? Diagnostic.Create(Catalogue.BareNumber, place, r, c, number switch { 1 => "I", -1 => "-I", _ => $"{cell.Syntax} * I" })
            : null;
    }

    /// <summary>Whether a scalar or a vector shows that block row and column i have size 1.</summary>
    private static bool IsOneWide(IOperation[][] cells, int i) =>
        cells[i].Any(cell => Language.Is(Language.Unconverted(cell).Type, "Scalar"))
        || cells.Any(row => Language.Unconverted(row[i]).Type is var type && (Language.Is(type, "Scalar") || Language.IsVector(type)));
}
