using PdRci.Conic.Files;

namespace PdRci.Conic.Extended;

/// <summary>A program with matrix blocks only, laid out as in an SDPA file. s, z and b hold their blocks in full, one after another.</summary>
internal sealed class BlockProgram
{
    private readonly ConicProblem _problem;
    private readonly SdpaLayout _layout;

    /// <summary>For each block of the layout, the first of ours. A diagonal one becomes a block for each entry.</summary>
    private readonly List<int> _firstBlock = [];

    public BlockProgram(ConicProblem problem)
    {
        (_problem, _layout) = (problem, new SdpaLayout(problem.Cones));
        foreach (var size in _layout.BlockSizes)
        {
            _firstBlock.Add(Blocks.Count);
            foreach (var side in size > 0 ? [size] : Enumerable.Repeat(1, -size))
            {
                Blocks.Add(new(Length, side, []));
                Length += side * side;
            }
        }

        Q = Array.ConvertAll(problem.Q.ToArray(), cost => (DoubleDouble)cost);
        (B, Identity, Inward) = (new DoubleDouble[Length], new DoubleDouble[Length], new DoubleDouble[Length]);
        foreach (var block in Blocks)
        {
            for (var i = 0; i < block.Side; i++)
            {
                Identity[block.Start + i * block.Side + i] = 1;
            }
        }

        Identity.CopyTo(Inward, 0);
        var row = 0;
        foreach (var cone in problem.Cones)
        {
            for (var end = row + cone.Rows; row < end; row++)
            {
                foreach (var (_, place, value) in Entries(row, problem.B[row]))
                {
                    B[place] = value;
                    Inward[place] = cone.Kind == ConeKind.Zero ? 0 : Inward[place];
                }
            }
        }

        for (var column = 0; column < Q.Length; column++)
        {
            AddColumn(column);
        }
    }

    public List<Block> Blocks { get; } = [];

    public int Length { get; }

    public DoubleDouble[] Q { get; }

    public DoubleDouble[] B { get; }

    public DoubleDouble[] Identity { get; }

    /// <summary>The identity without the halves of the equalities, which leave no room to move in.</summary>
    public DoubleDouble[] Inward { get; }

    /// <summary>A·x.</summary>
    [MethodImpl(Kernel)]
    public DoubleDouble[] Times(DoubleDouble[] x)
    {
        var product = new DoubleDouble[Length];
        foreach (var block in Blocks)
        {
            foreach (var (variable, places, values) in block.Columns)
            {
                for (var k = 0; k < places.Length; k++)
                {
                    product[block.Start + places[k]] += values[k] * x[variable];
                }
            }
        }

        return product;
    }

    /// <summary>A'·z.</summary>
    public DoubleDouble[] TransposedTimes(DoubleDouble[] z)
    {
        var product = new DoubleDouble[Q.Length];
        foreach (var block in Blocks)
        {
            foreach (var column in block.Columns)
            {
                product[column.Variable] += column.Dot(block.Of(z));
            }
        }

        return product;
    }

    /// <summary>The vectors times a factor, rounded to doubles and in the rows of the problem's cones.</summary>
    public PrimalDual Gather(DoubleDouble[] x, DoubleDouble[] s, DoubleDouble[] z, DoubleDouble factor)
    {
        double[] slack = new double[_problem.B.Length], multipliers = new double[slack.Length];
        for (var row = 0; row < slack.Length; row++)
        {
            // The two halves of an equality may have large multipliers that nearly cancel.
            DoubleDouble sum = 0;
            foreach (var (_, place, weight) in Entries(row, 1))
            {
                sum += weight * z[place];
            }

            multipliers[row] = (factor * sum).High;
        }

        _layout.GatherSlack(target => (factor * s[Place(target, mirrored: false).Place]).High, slack);
        return new(Array.ConvertAll(x, value => (factor * value).High), slack, multipliers);
    }

    private (int Block, int Place) Place(SdpaLayout.Target target, bool mirrored)
    {
        var (first, i, j) = (_firstBlock[target.Block - 1], target.Row - 1, target.Column - 1);
        var side = _layout.BlockSizes[target.Block - 1];
        return side < 0 ? (first + i, Blocks[first + i].Start) : (first, Blocks[first].Start + (mirrored ? j * side + i : i * side + j));
    }

    /// <summary>What a value in one row of the problem puts into the blocks.</summary>
    private List<(int Block, int Place, DoubleDouble Value)> Entries(int row, double value)
    {
        List<(int, int, DoubleDouble)> entries = [];
        foreach (var target in _layout.TargetsOf(row))
        {
            foreach (var mirrored in (ReadOnlySpan<bool>)(target.Row == target.Column ? [false] : [false, true]))
            {
                var (block, place) = Place(target, mirrored);
                entries.Add((block, place, (DoubleDouble)value / target.Divisor));
            }
        }

        return entries;
    }

    private void AddColumn(int column)
    {
        var a = _problem.A;
        var entries = Enumerable.Range(a.ColumnStarts[column], a.ColumnStarts[column + 1] - a.ColumnStarts[column]).SelectMany(entry => Entries(a.RowIndices[entry], a.Values[entry]));
        foreach (var group in entries.GroupBy(entry => entry.Block))
        {
            var block = Blocks[group.Key];
            block.Columns.Add(new(column, [.. group.Select(entry => entry.Place - block.Start)], [.. group.Select(entry => entry.Value)]));
        }
    }

    /// <summary>A matrix block, and the columns of A that reach it, in increasing order.</summary>
    public sealed record Block(int Start, int Side, List<Column> Columns)
    {
        public Span<DoubleDouble> Of(DoubleDouble[] vector) => vector.AsSpan(Start, Side * Side);
    }

    /// <summary>The nonzeros of one column of A in one block.</summary>
    public sealed record Column(int Variable, int[] Places, DoubleDouble[] Values)
    {
        [MethodImpl(Kernel)]
        public DoubleDouble Dot(ReadOnlySpan<DoubleDouble> block)
        {
            DoubleDouble sum = 0;
            for (var k = 0; k < Places.Length; k++)
            {
                sum += Values[k] * block[Places[k]];
            }

            return sum;
        }
    }
}
