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
        var first = new[] { start, Lyapunov(start * loops.Mean() * start.Inverse()) * start }.MinBy(R => loops.Max(A => Stretch(R * A * R.Inverse())))!;
        var (best, least, R) = (first, double.PositiveInfinity, first);
        for (var round = 0; round <= Rounds; round++)
        {
            var inverse = R.Inverse();
            var local = loops.Select(A => R * A * inverse).ToList();
            var rates = local.ConvertAll(Stretch);

            // The last digits of a rate cost a norm that is too flat to prove anything in.
            (best, least) = round == 0 || rates.Max() < least - (0.03 * Math.Abs(1 - least)) ? (R, rates.Max()) : (best, least);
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

    /// <summary>A norm in which one stable matrix shrinks nearly by its spectral radius, from the sum of the squares of its powers.</summary>
    private static Matrix<double> Lyapunov(Matrix<double> A)
    {
        var radius = Factorisations.Eigen(A)?.EigenValues.Max(λ => λ.Magnitude) ?? 1;
        var (P, power) = (Lmi.Eye(A.RowCount), A / (radius + (0.02 * (1 - radius))));
        for (var doubling = 0; doubling < 24 && radius < 1; doubling++)
        {
            (P, power) = (P + power.TransposeThisAndMultiply(P * power), power * power);
        }

        return Factorisations.Root(P / P.Trace())?.T ?? Lmi.Eye(A.RowCount);
    }
}
