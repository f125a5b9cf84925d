namespace PdRci.Conic.Numerics;

/// <summary>Eight small matrices at once, one in each lane. Full ones go by columns; packed ones are the solver's svec.</summary>
internal static unsafe class LaneMatrices
{
    [MethodImpl(Kernel)]
    public static void Unpack(Lanes* packed, Lanes* full, nint n)
    {
        for (nint j = 0; j < n; j++)
        {
            for (nint i = 0; i < j; i++)
            {
                full[i + j * n] = full[j + i * n] = *packed++ * (1 / Sqrt2);
            }

            full[j + j * n] = *packed++;
        }
    }

    /// <summary>Replaces the upper triangle by R with A = R'R. Returns whether every lane is positive definite.</summary>
    [MethodImpl(Kernel)]
    public static bool TryCholesky(Lanes* a, nint n)
    {
        for (nint j = 0; j < n; j++)
        {
            var column = a + j * n;
            var pivot = column[j] - Dot(column, column, j);
            if (!Vector512.GreaterThanAll(pivot, Lanes.Zero))
            {
                return false;
            }

            column[j] = Vector512.Sqrt(pivot);
            var inverse = column[j] * (Lanes.One / pivot);
            for (var other = column + n; other < a + n * n; other += n)
            {
                other[j] = (other[j] - Dot(column, other, j)) * inverse;
            }
        }

        return true;
    }

    /// <summary>Whether diag(λ) + α·D is positive definite in every lane, for a packed D.</summary>
    [MethodImpl(Kernel)]
    public static bool IsPositiveDefinite(Lanes* lambda, double alpha, Lanes* d, Lanes* work, nint n)
    {
        // Gaussian elimination from the last column, which keeps the live part a leading packed triangle.
        var entry = work;
        var offDiagonal = Splat(alpha / Sqrt2);
        for (nint j = 0; j < n; j++)
        {
            for (nint i = 0; i < j; i++)
            {
                *entry++ = offDiagonal * *d++;
            }

            *entry++ = Fma(Splat(alpha), *d++, lambda[j]);
        }

        for (var k = n - 1; k >= 0; k--)
        {
            var column = entry -= k + 1;
            if (!Vector512.GreaterThanAll(column[k], Lanes.Zero))
            {
                return false;
            }

            var minusInverse = Splat(-1) / column[k];
            var target = column;
            for (var j = k - 1; j >= 0; j--)
            {
                var factor = column[j] * minusInverse;
                for (var i = j; i >= 0; i--)
                {
                    target--;
                    *target = Fma(column[i], factor, *target);
                }
            }
        }

        return true;
    }

    /// <summary>result = G'·V·G, packed like V. The work space holds a full matrix and one more column.</summary>
    [MethodImpl(Kernel)]
    public static void Congruence(Lanes* g, Lanes* packed, Lanes* result, Lanes* work, nint n)
    {
        Lanes* v = work, product = work + n * n;
        Unpack(packed, v, n);
        for (nint j = 0; j < n; j++)
        {
            ColumnProducts(v, g + j * n, product, n, n);
            ColumnProducts(g, product, result, j + 1, n);
            for (nint i = 0; i < j; i++)
            {
                result[i] *= Sqrt2;
            }

            result += j + 1;
        }
    }

    /// <summary>The inner products of <paramref name="x"/> with the first <paramref name="count"/> columns of A.</summary>
    [MethodImpl(Inline)]
    public static void ColumnProducts(Lanes* a, Lanes* x, Lanes* result, nint count, nint n)
    {
        for (; count >= 3; count -= 3, a += 3 * n, result += 3)
        {
            Lanes first = default, second = default, third = default;
            for (Lanes* row = a, entry = x; entry < x + n; row++, entry++)
            {
                first = Fma(row[0], *entry, first);
                second = Fma(row[n], *entry, second);
                third = Fma(row[2 * n], *entry, third);
            }

            result[0] = first;
            result[1] = second;
            result[2] = third;
        }

        for (; count > 0; count--, a += n)
        {
            *result++ = Dot(a, x, n);
        }
    }

    [MethodImpl(Inline)]
    public static Lanes Dot(Lanes* x, Lanes* y, nint length)
    {
        var sum = Lanes.Zero;
        for (var end = x + length; x < end; x++, y++)
        {
            sum = Fma(*x, *y, sum);
        }

        return sum;
    }
}
