namespace PdRci.Conic.Checking;

/// <summary>Symmetric matrices in the rows of a cone: the upper triangle by columns, off-diagonal entries times √2.</summary>
internal static class PackedMatrix
{
    [MethodImpl(Inline)]
    public static int Diagonal(int index) => Triangle(index) + index;

    /// <summary>Cholesky's test, which overwrites the matrix. A zero pivot passes if the rest of its row is zero too.</summary>
    [MethodImpl(Kernel)]
    public static bool IsSemidefinite(Span<double> matrix, int side, bool isStrict = false)
    {
        for (int j = 0, start = 0; j < side; start += ++j)
        {
            var column = matrix.Slice(start, j + 1);
            var (pivot, first) = (column[j], column.IndexOfAnyExcept(0.0) is >= 0 and var nonzero ? nonzero : j);
            for (int i = first, earlier = Triangle(first); i < j; earlier += ++i)
            {
                // The diagonal holds the reciprocals of the factor's, with 0 for a zero pivot.
                var other = matrix.Slice(earlier, i + 1);
                var (entry, k) = (column[i] * (1 / Sqrt2), first);
                if (i - k >= 2 * Width)
                {
                    var sum = Lanes.Zero;
                    for (; k + Width <= i; k += Width)
                    {
                        sum = Fma(Vector512.Create<double>(other[k..]), Vector512.Create<double>(column[k..]), sum);
                    }

                    entry -= Vector512.Sum(sum);
                }

                for (; k < i; k++)
                {
                    entry -= other[k] * column[k];
                }

                if (other[i] == 0 && entry != 0)
                {
                    return false;
                }

                column[i] = entry *= other[i];
                pivot -= entry * entry;
            }

            if (!double.IsFinite(pivot) || (isStrict ? pivot <= 0 : pivot < 0))
            {
                return false;
            }

            column[j] = pivot > 0 ? 1 / Math.Sqrt(pivot) : 0;
        }

        return true;
    }
}
