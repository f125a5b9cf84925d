namespace PdRci.Conic.Files;

/// <summary>A problem's cones as SDPA blocks: the linear map T from a slack s to a block-diagonal matrix that is ≽ 0 just when s is in the cone.</summary>
/// <remarks>An equality becomes two inequalities, and a second-order cone an arrow matrix.</remarks>
internal sealed class SdpaLayout
{
    private readonly List<Target> _targets = [];
    private readonly List<int> _starts = [0];

    public SdpaLayout(ReadOnlySpan<Cone> cones)
    {
        foreach (var cone in cones)
        {
            if (cone.Size > 0)
            {
                BlockSizes.Add(cone.Kind switch { ConeKind.Zero => -2 * cone.Size, ConeKind.Nonnegative => -cone.Size, _ => cone.Size });
                for (var j = 1; j <= cone.Size; j++)
                {
                    AddRows(cone, j);
                }
            }
        }

        // Readers refuse a file without blocks.
        if (BlockSizes.Count == 0)
        {
            BlockSizes.Add(-1);
        }
    }

    /// <summary>Negative for a diagonal block.</summary>
    public List<int> BlockSizes { get; } = [];

    /// <summary>The entries of the upper triangle that a row of the problem goes to.</summary>
    public ReadOnlySpan<Target> TargetsOf(int row) => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_targets)[_starts[row].._starts[row + 1]];

    /// <summary>Inverts the map, given the entries of T·s. An equality has no slack.</summary>
    public void GatherSlack(Func<Target, double> entry, Span<double> s)
    {
        for (var row = 0; row < s.Length; row++)
        {
            var targets = TargetsOf(row);
            foreach (var target in targets is [_, { Divisor: < 0 }] ? [] : targets)
            {
                s[row] += entry(target) * target.Divisor / targets.Length;
            }
        }
    }

    private void AddRows(Cone cone, int j)
    {
        var block = BlockSizes.Count;
        switch (cone.Kind)
        {
            case ConeKind.Zero:
                AddRow(new(block, 2 * j - 1, 2 * j - 1, 1), new(block, 2 * j, 2 * j, -1));
                break;
            case ConeKind.Nonnegative:
                AddRow(new Target(block, j, j, 1));
                break;
            case ConeKind.SecondOrder:
                AddRow(j > 1 ? [new(block, 1, j, 1)] : [.. Enumerable.Range(1, cone.Size).Select(i => new Target(block, i, i, 1))]);
                break;
            default:
                for (var i = 1; i <= j; i++)
                {
                    AddRow(new Target(block, i, j, i == j ? 1 : Sqrt2));
                }

                break;
        }
    }

    private void AddRow(params ReadOnlySpan<Target> targets)
    {
        _targets.AddRange(targets);
        _starts.Add(_targets.Count);
    }

    /// <summary>An entry, counted from 1, that holds the row's value divided by <paramref name="Divisor"/>.</summary>
    public readonly record struct Target(int Block, int Row, int Column, double Divisor);
}
