namespace PdRci.Modeling.Generators;

/// <summary>Reads the functions that arrange blocks into rows of blocks.</summary>
internal sealed class Layouts(Inliner inliner)
{
    /// <summary>The blocks by rows; null if the expression is not such a function with its blocks written out.</summary>
    public Cell[][]? Of(Bound x)
    {
        Cell[]? Listed() => BlockLiteral.Elements(Language.Argument(x.Operation, 0)) is { Length: > 0 } blocks ? [.. blocks.Select(block => new Cell(x.With(block)))] : null;

        return (Language.IsAffine(x.Operation.Type) ? Language.FunctionOf(x.Operation) : null) switch
        {
            "Schur" => [[new(x.Argument(0)), new(x.Argument(1))], [new(null, IsStar: true), new(x.Argument(2))]],
            "HStack" when Listed() is { } row => [row],
            "VStack" when Listed() is { } column => [.. column.Select(block => new[] { block })],
            "BlockDiag" when Listed() is { } diagonal => [.. diagonal.Select((block, r) => diagonal.Select((_, c) => r == c ? block : default).ToArray())],
            "Block" when BlockLiteral.Of(x.Operation) is { } block => Checked(x, [.. block.Cells.Select(row => row.Select(cell => CellOf(x.With(cell))).ToArray())]),
            _ => null,
        };
    }

    private static Cell[][] Checked(Bound block, Cell[][] cells)
    {
        var isSound = cells.All(row => row.Length == cells[0].Length && row.Length > 0)
            && cells.SelectMany((row, r) => row.Select((cell, c) => !cell.IsStar || (cells.Length == row.Length && !cells[c][r].IsStar))).All(sound => sound);
        return isSound ? cells : throw new ObstacleException(block.Operation, "its Block is ragged, or has a Star with nothing to mirror");
    }

    private Cell CellOf(Bound block) => Language.IsStar(inliner.Resolve(block).Operation) ? new(null, IsStar: true) : new(block);
}

/// <summary>One block. Without a value it is Star or zero.</summary>
internal readonly record struct Cell(Bound? Value, bool IsStar = false);
