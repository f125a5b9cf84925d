namespace PdRci.Conic.Numerics;

/// <summary>The leading columns of a symmetric matrix, lower triangle by columns, and then of its Cholesky factor.</summary>
internal readonly unsafe struct Panel(double* entries, int rows, int columns, int stride, double* inverseDiagonal)
{
    /// <summary>A pivot this small beside its first value belongs to a row that depends on earlier ones.</summary>
    public const double LostPivot = 1e-13;

    /// <summary>Replaces a lost pivot: large enough that the noise in its column does not spread.</summary>
    private const double SubstitutePivot = 1e-4;

    /// <summary>Leaves out the part above the diagonal, which would only crowd the cache.</summary>
    [MethodImpl(Kernel)]
    public void Clear()
    {
        for (nint j = 0; j < columns; j++)
        {
            var column = entries + j * stride;
            for (var i = j & -Width; i < stride; i += Width)
            {
                At(column + i) = Lanes.Zero;
            }
        }
    }

    /// <summary>Factors in place. Returns false if the matrix is not positive definite.</summary>
    public bool TryFactor(Team team) => Factor(0, columns, null, team);

    /// <summary>Factors in place, replacing each pivot that is lost beside its entry of <paramref name="reference"/>.</summary>
    public void FactorSemidefinite(double* reference, Team team) => Factor(0, columns, reference, team);

    /// <summary>Solves with the triangle into <paramref name="y"/>, and leaves the remainder in the other rows of <paramref name="work"/>.</summary>
    [MethodImpl(Kernel)]
    public void SolveForward(double* work, double* y)
    {
        nint step = stride, height = rows;
        for (nint first = 0; first < columns; first += Width)
        {
            // The triangle goes in scalars, which pass from one column to the next sooner than vectors do.
            var count = Math.Min(Width, columns - first);
            double* corner = entries + first + first * step, head = work + first, solved = y + first, column = corner;
            for (nint j = 0; j < count; j++, column += step)
            {
                var value = solved[j] = head[j] * inverseDiagonal[first + j];
                for (var i = j + 1; i < Width; i++)
                {
                    head[i] = double.MultiplyAddEstimate(-value, column[i], head[i]);
                }
            }

            for (nint i = Width; i < height - first; i += Width)
            {
                var sum = Lanes.Zero;
                column = corner + i;
                for (nint j = 0; j < count; j++, column += step)
                {
                    sum = Fma(At(column), Splat(solved[j]), sum);
                }

                At(head + i) -= sum;
            }
        }
    }

    /// <summary>Solves with the transpose in place. <paramref name="work"/> holds zeros, then the known later unknowns.</summary>
    [MethodImpl(Kernel)]
    public void SolveBackward(double* work, double* y)
    {
        for (nint first = (columns - 1) & -Width; first >= 0; first -= Width)
        {
            var end = Math.Min(first + Width, columns);
            var next = first;
            for (; next + 4 <= end; next += 4)
            {
                SubtractFourDots(entries + first + next * stride, work + first, rows - first, y + next);
            }

            for (; next < end; next++)
            {
                y[next] -= Vectors.Dot(entries + first + next * stride, work + first, (int)(rows - first));
            }

            for (var j = end - 1; j >= first; j--)
            {
                var column = entries + j * stride;
                var value = y[j];
                for (var i = end - 1; i > j; i--)
                {
                    value -= column[i] * y[i];
                }

                work[j] = y[j] = value * inverseDiagonal[j];
            }
        }
    }

    /// <summary>One sum alone would wait for each of its own additions.</summary>
    [MethodImpl(Inline)]
    private void SubtractFourDots(double* column, double* x, nint length, double* y)
    {
        nint step = stride;
        Lanes first = default, second = default, third = default, fourth = default;
        for (nint i = 0; i < length; i += Width, column += Width)
        {
            var factor = At(x + i);
            first = Fma(At(column), factor, first);
            second = Fma(At(column + step), factor, second);
            third = Fma(At(column + 2 * step), factor, third);
            fourth = Fma(At(column + 3 * step), factor, fourth);
        }

        y[0] -= Vector512.Sum(first);
        y[1] -= Vector512.Sum(second);
        y[2] -= Vector512.Sum(third);
        y[3] -= Vector512.Sum(fourth);
    }

    private bool Factor(int first, int end, double* reference, Team team)
    {
        if (end - first <= Width)
        {
            return FactorNarrow(first, end, reference);
        }

        var middle = first + Padded((end - first) / 2);
        if (!Factor(first, middle, reference, team))
        {
            return false;
        }

        var left = entries + middle + (nint)first * stride;
        MatrixProduct.Gram(entries + middle + (nint)middle * stride, stride, -1, left, stride, rows - middle, end - middle, middle - first).Run(team);
        return Factor(middle, end, reference, team);
    }

    [MethodImpl(Kernel)]
    private bool FactorNarrow(int first, int end, double* reference)
    {
        nint step = stride;
        var corner = entries + first + first * step;
        nint count = end - first, height = rows - first;
        for (nint j = 0; j < count; j++)
        {
            var column = corner + j * step;
            var pivot = column[j];
            if (reference is null ? !(pivot > 0) : !(pivot > LostPivot * reference[first + j]))
            {
                if (reference is null)
                {
                    return false;
                }

                column[j] = pivot = SubstitutePivot * reference[first + j];
            }

            var inverse = inverseDiagonal[first + j] = 1 / Math.Sqrt(pivot);
            var top = (At(column) * inverse) & Vector512.GreaterThanOrEqual(Lanes.Indices, Splat(j));
            var minusReciprocal = -1 / pivot;
            var unscaled = At(column);
            for (var k = j + 1; k < count; k++)
            {
                At(corner + k * step) = Fma(unscaled, Splat(column[k] * minusReciprocal), At(corner + k * step));
            }

            At(column) = top;
        }

        for (nint j = 0; j < count; j++)
        {
            var inverse = Splat(inverseDiagonal[first + j]);
            for (nint i = Width; i < height; i += Width)
            {
                var sum = Lanes.Zero;
                var earlier = corner;
                for (nint k = 0; k < j; k++, earlier += step)
                {
                    sum = Fma(At(earlier + i), Splat(earlier[j]), sum);
                }

                At(earlier + i) = (At(earlier + i) - sum) * inverse;
            }
        }

        return true;
    }
}
