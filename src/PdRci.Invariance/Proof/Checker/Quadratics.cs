namespace PdRci.Invariance;

/// <summary>Proofs about quadratic forms.</summary>
internal static class Quadratics
{
    /// <summary>[N Mᵀ; M R]. If that is semidefinite with ρN in place of N, then (Mv)ᵀR⁻¹(Mv) ≤ ρ·vᵀNv for every v.</summary>
    public static Table<T> Schur<T>(Table<T> N, Table<T> M, Table<T> R)
        where T : struct, IRigorous<T> => N.Beside(M.Transposed).Above(M.Beside(R));

    /// <summary>A proved ρ for such a matrix, whose N has the given side; infinite if none is found.</summary>
    public static double Ratio<T>(Table<T> schur, int side)
        where T : struct, IRigorous<T> => Proposals.Ratios(schur.Near, side)
            .FirstOrDefault(ρ => IsSemidefinite(new Table<T>(schur.Rows, schur.Rows, (i, j) => i < side && j < side ? ρ * schur[i, j] : schur[i, j])), double.PositiveInfinity);

    /// <summary>By elimination, after a triangular congruence that brings the symmetric matrix near I, where intervals stay narrow.</summary>
    public static bool IsSemidefinite<T>(Table<T> matrix, bool isStrict = false)
        where T : struct, IRigorous<T>
    {
        var proposed = Proposals.Whitening(matrix.Near);
        var C = new Table<T>(matrix.Rows, matrix.Rows, (i, j) => j > i ? 0 : j == i && proposed[i, i] == 0 ? 1 : proposed[i, j]);
        for (var rest = C * (C * matrix).Transposed; rest.Rows > 0;)
        {
            var (pivot, before, side) = (rest[0, 0], rest, rest.Rows - 1);
            var isEmpty = !isStrict && Enumerable.Range(0, rest.Rows).All(j => before[0, j].IsZero);
            if (!isEmpty && !(pivot.Lower > 0))
            {
                return false;
            }

            var column = new Table<T>(side, 1, (i, _) => isEmpty ? default : before[i + 1, 0] / pivot);
            rest = before.Part(1, side, 1, side) - (column * before.Part(0, 1, 1, side));
        }

        return true;
    }

    /// <summary>An upper bound on the square root.</summary>
    public static double Root<T>(T square)
        where T : struct, IRigorous<T>
    {
        var root = Math.Sqrt(Math.Max(0, square.Upper));
        return !double.IsFinite(root) ? double.PositiveInfinity : (((T)root * root) - square).Lower >= 0 ? root : Math.BitIncrement(root);
    }

    /// <summary>An upper bound on a product of two numbers from 0 up, of which the first may be infinite.</summary>
    public static double Times<T>(double ratio, T factor)
        where T : struct, IRigorous<T> => double.IsFinite(ratio) ? (ratio * factor).Upper : double.PositiveInfinity;
}
