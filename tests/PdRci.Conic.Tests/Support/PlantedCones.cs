namespace PdRci.Conic.Tests.Support;

/// <summary>Random points of cones.</summary>
internal static class PlantedCones
{
    public static double Signed(this Random random) => 2 * random.NextDouble() - 1;

    public static double Positive(this Random random) => 0.2 + random.NextDouble();

    /// <summary>s in the cone and z in its dual, with s'z = 0 and s + z in the interior.</summary>
    public static (double[] S, double[] Z) Complementary(Cone cone, Random random)
    {
        var (s, z) = (new double[cone.Rows], new double[cone.Rows]);
        if (cone.Kind == ConeKind.Zero)
        {
            return (s, [.. z.Select(_ => random.Signed())]);
        }

        foreach (var atom in Frame(cone, random))
        {
            var (owner, weight) = (random.Next(2) == 0 ? s : z, random.Positive());
            for (var i = 0; i < atom.Length; i++)
            {
                owner[i] += weight * atom[i];
            }
        }

        return (s, z);
    }

    /// <summary>s and z strictly inside the cone and its dual.</summary>
    public static (double[] S, double[] Z) Interior(Cone cone, Random random)
    {
        var (first, second) = (Complementary(cone, random), Complementary(cone, random));
        return (cone.Kind == ConeKind.Zero ? first.S : [.. first.S.Zip(first.Z, (a, b) => a + b)], [.. second.S.Zip(second.Z, (a, b) => a + b)]);
    }

    /// <summary>Orthogonal extreme rays whose sum is inside the cone.</summary>
    private static IEnumerable<double[]> Frame(Cone cone, Random random)
    {
        var n = cone.Size;
        if (cone.Kind == ConeKind.Nonnegative || n < 2)
        {
            return Enumerable.Range(0, n).Select(i => Enumerable.Range(0, n).Select(j => i == j ? 1.0 : 0).ToArray());
        }

        if (cone.Kind == ConeKind.SecondOrder)
        {
            var axis = Orthonormal(n - 1, 1, random)[0];
            return [[1, .. axis], [1, .. axis.Select(value => -value)]];
        }

        return Orthonormal(n, n, random).Select(v =>
            Enumerable.Range(0, n).SelectMany(j => Enumerable.Range(0, j + 1).Select(i => v[i] * v[j] * (i == j ? 1 : Math.Sqrt(2)))).ToArray());
    }

    private static List<double[]> Orthonormal(int length, int count, Random random)
    {
        var basis = new List<double[]>();
        while (basis.Count < count)
        {
            var v = Enumerable.Range(0, length).Select(_ => random.Signed()).ToArray();
            foreach (var earlier in basis.Concat(basis))
            {
                var overlap = Programs.Dot(v, earlier);
                v = [.. v.Zip(earlier, (a, b) => a - overlap * b)];
            }

            var norm = Math.Sqrt(Programs.Dot(v, v));
            basis.Add([.. v.Select(value => value / norm)]);
        }

        return basis;
    }
}
