using PdRci.Conic.Files;

namespace PdRci.Conic.Csdp;

/// <summary>A CSDP solution file, mapped back to the problem's rows.</summary>
internal static class CsdpAnswer
{
    /// <summary>The file holds x, then the slack as matrix 1 and the multiplier as matrix 2. Null if it is missing or damaged.</summary>
    public static PrimalDual? Read(string path, ConicProblem problem)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var reader = new StreamReader(path);
        var tokens = new SdpaTokens(reader);
        var entries = new Dictionary<(int Matrix, int Block, int Row, int Column), double>();
        var x = new double[problem.Q.Length];
        try
        {
            tokens.NextLine("x");
            for (var i = 0; i < x.Length; i++)
            {
                x[i] = tokens.Number("x");
            }

            while (tokens.TryNextLine())
            {
                entries[(tokens.Integer("matrix"), tokens.Integer("block"), tokens.Integer("row"), tokens.Integer("column"))] = tokens.Number("value");
            }
        }
        catch (SdpaFormatException)
        {
            return null;
        }

        var layout = new SdpaLayout(problem.Cones);
        double[] s = new double[problem.B.Length], z = new double[problem.B.Length];
        layout.GatherSlack(target => entries.GetValueOrDefault((1, target.Block, target.Row, target.Column)), s);
        for (var row = 0; row < z.Length; row++)
        {
            // The multiplier goes by the adjoint of the layout's map.
            foreach (var (block, i, j, divisor) in layout.TargetsOf(row))
            {
                z[row] += entries.GetValueOrDefault((2, block, i, j)) * (i == j ? 1 : 2) / divisor;
            }
        }

        return new(x, s, z);
    }
}
