using static PdRci.Conic.Extended.DoubleDouble;

namespace PdRci.Conic.Extended;

/// <summary>Square matrices of double-doubles, stored by rows.</summary>
internal static class DenseMatrices
{
    /// <summary>Replaces the lower triangle by its Cholesky factor, and says whether the matrix was positive definite.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="side">Its side.</param>
    /// <param name="leastPivot">If positive, a pivot below this share of its diagonal entry marks a dependent row, which is then left out of every solve.</param>
    [MethodImpl(Kernel)]
    public static bool TryFactor(Span<DoubleDouble> a, int side, double leastPivot = 0)
    {
        for (var i = 0; i < side; i++)
        {
            // The diagonal holds the reciprocals of the factor's.
            var row = a.Slice(i * side, side);
            for (var j = 0; j < i; j++)
            {
                row[j] = (row[j] - Dot(row[..j], a.Slice(j * side, j))) * a[j * side + j];
            }

            var pivot = row[i] - Dot(row[..i], row[..i]);
            var isPositive = pivot.High > leastPivot * row[i].High;
            if (!double.IsFinite(pivot.High) || (!isPositive && leastPivot == 0))
            {
                return false;
            }

            row[i] = isPositive ? 1 / pivot.Root() : 0;
        }

        return true;
    }

    /// <summary>Solves L·L'·x = v in place.</summary>
    [MethodImpl(Kernel)]
    public static void Solve(ReadOnlySpan<DoubleDouble> factor, Span<DoubleDouble> v)
    {
        var side = v.Length;
        for (var i = 0; i < side; i++)
        {
            v[i] = (v[i] - Dot(factor.Slice(i * side, i), v)) * factor[i * side + i];
        }

        for (var i = side - 1; i >= 0; i--)
        {
            v[i] *= factor[i * side + i];
            for (var j = 0; j < i; j++)
            {
                v[j] -= factor[i * side + j] * v[i];
            }
        }
    }

    /// <summary>The symmetric part of L·M·R, for symmetric factors. Rows of M that are zero cost nothing.</summary>
    [MethodImpl(Kernel)]
    public static void SymmetricProduct(ReadOnlySpan<DoubleDouble> left, ReadOnlySpan<DoubleDouble> middle, ReadOnlySpan<DoubleDouble> right, int side, Span<DoubleDouble> result)
    {
        // Row i of each holds the used columns of L, and of (M·R)', side by side.
        var scratch = System.Buffers.ArrayPool<DoubleDouble>.Shared.Rent(2 * side * side);
        Span<DoubleDouble> columns = scratch.AsSpan(0, side * side), products = scratch.AsSpan(side * side, side * side);
        var used = 0;
        for (var k = 0; k < side; k++)
        {
            var row = middle.Slice(k * side, side);
            if (IsZero(row))
            {
                continue;
            }

            for (var i = 0; i < side; i++)
            {
                columns[i * side + used] = left[i * side + k];
                products[i * side + used] = Dot(row, right.Slice(i * side, side));
            }

            used++;
        }

        for (var i = 0; i < side; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var both = Dot(columns.Slice(i * side, used), products.Slice(j * side, used)) + Dot(columns.Slice(j * side, used), products.Slice(i * side, used));
                result[i * side + j] = result[j * side + i] = 0.5 * both;
            }
        }

        System.Buffers.ArrayPool<DoubleDouble>.Shared.Return(scratch);
    }

    private static bool IsZero(ReadOnlySpan<DoubleDouble> row)
    {
        foreach (var value in row)
        {
            if (value.High != 0)
            {
                return false;
            }
        }

        return true;
    }
}
