using PdRci.Conic.Files;

namespace PdRci.Conic.Csdp;

/// <summary>A CSDP solution file, mapped back to the problem's rows.</summary>
internal sealed record CsdpAnswer(double[] X, double[] S, double[] Z)
{
    /// <summary>The file holds x, then the slack as matrix 1 and the multiplier as matrix 2. Null if it is missing or damaged.</summary>
    public static CsdpAnswer? Read(string path, ConicProblem problem)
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
        for (var row = 0; row < s.Length; row++)
        {
            // The slack inverts the layout's map, and the multiplier is its adjoint.
            var targets = layout.TargetsOf(row);
            foreach (var (block, i, j, divisor) in targets)
            {
                s[row] += entries.GetValueOrDefault((1, block, i, j)) * divisor / targets.Length;
                z[row] += entries.GetValueOrDefault((2, block, i, j)) * (i == j ? 1 : 2) / divisor;
            }
        }

        var first = 0;
        foreach (var cone in problem.Cones)
        {
            s.AsSpan(first, cone.Kind == ConeKind.Zero ? cone.Size : 0).Clear();
            first += cone.Rows;
        }

        return new CsdpAnswer(x, s, z);
    }
}
