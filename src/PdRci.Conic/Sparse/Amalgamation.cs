namespace PdRci.Conic.Sparse;

/// <summary>Merges fronts into their parents where a few stored zeros buy wider dense kernels.</summary>
internal static class Amalgamation
{
    public static List<Front> Merge(List<Front> fronts, int nodes)
    {
        var frontOf = new int[nodes];
        Array.Fill(frontOf, int.MaxValue);
        for (var i = 0; i < fronts.Count; i++)
        {
            foreach (var pivot in fronts[i].Pivots)
            {
                frontOf[pivot] = i;
            }
        }

        var kept = new List<Front>();
        foreach (var front in fronts)
        {
            var parent = int.MaxValue;
            foreach (var node in front.Border)
            {
                parent = Math.Min(parent, frontOf[node]);
            }

            if (parent < fronts.Count && IsCheaperMerged(front, fronts[parent]))
            {
                fronts[parent].Pivots.AddRange(front.Pivots);
            }
            else
            {
                kept.Add(front);
            }
        }

        return kept;
    }

    private static bool IsCheaperMerged(Front child, Front parent) =>
        Cycles(child.Pivots.Count + parent.Pivots.Count, parent.Border.Length)
        <= Cycles(child.Pivots.Count, child.Border.Length) + Cycles(parent.Pivots.Count, parent.Border.Length);

    /// <summary>A rough cost of one iteration: calls, the scattered update, the solves and the vectorised elimination.</summary>
    private static double Cycles(double pivots, double border)
    {
        var rows = pivots + border;
        return 300 + border * (border + 12) + pivots * (pivots / 2 + border) + (rows * rows * rows - border * border * border) / 48;
    }
}
