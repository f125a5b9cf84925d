namespace PdRci.Invariance;

/// <summary>Looks for a norm in which a few matrices all shrink every vector as much as can be.</summary>
internal static class Contraction
{
    private const int Rounds = 12;

    /// <summary>The multiplications that the search may take.</summary>
    private const double Work = 3e7;

    /// <summary>The R of a norm |Rx|. With P = RᵀR, it is a power iteration on P ← Σ wᵢAᵢᵀPAᵢ, whose weights shift towards the slowest matrices.</summary>
    public static Matrix<double> Norm(IReadOnlyList<Matrix<double>> loops, Matrix<double> start)
    {
        var n = start.RowCount;
        var steps = (int)Math.Clamp(Work / (Rounds * loops.Count * Math.Pow(n + 6, 3)), 2, 60);
        double[] weights = [.. loops.Select(_ => 1.0 / loops.Count)];
        var (best, least, R) = (start, double.PositiveInfinity, start);
        for (var round = 0; round <= Rounds; round++)
        {
            var inverse = R.Inverse();
            var local = loops.Select(A => R * A * inverse).ToList();
            var rates = local.ConvertAll(Stretch);
            (best, least) = rates.Max() < least ? (R, rates.Max()) : (best, least);
            if (round == Rounds || !(rates.Max() is > 0 and < double.PositiveInfinity and var slowest))
            {
                break;
            }

            weights = [.. weights.Zip(rates, (weight, rate) => Math.Max(1e-3, weight * Math.Pow(rate / slowest, 4)))];
            var (P, scale) = (Lmi.Eye(n), weights.Sum() * slowest * slowest);
            for (var step = 0; step < steps; step++)
            {
                P = Lmi.I + (local.Zip(weights, (A, weight) => weight / scale * A.TransposeThisAndMultiply(P * A)).Aggregate((sum, term) => sum + term));
            }

            R = Factorisations.Root(P / P.Trace()) is { } root ? root.T * R : R;
        }

        return best;
    }

    /// <summary>The largest singular value, or infinity.</summary>
    public static double Stretch(Matrix<double> A) => Math.Sqrt(Factorisations.SymmetricEigen(A.TransposeThisAndMultiply(A))?.D.Diagonal().Maximum() ?? double.PositiveInfinity);
}
