namespace PdRci.Conic.Numerics;

/// <summary>The singular value decomposition of eight small matrices by one-sided Jacobi rotations, which need no branches.</summary>
internal static unsafe class LaneJacobi
{
    /// <summary>Convergence is quadratic, so a sweep that meets no larger squared cosine leaves about that cosine.</summary>
    private const double LastSweep = 1e-3;
    private const int MostSweeps = 30;

    /// <summary>Replaces B = U·Σ·V' by U·Σ, and gives the squared singular values. The work space holds n vectors.</summary>
    [MethodImpl(Kernel)]
    public static void Orthogonalise(Lanes* b, Lanes* squares, Lanes* work, nint n)
    {
        MeasureColumns(b, squares, n);
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var excess = Lanes.Zero;

            // The pairs with i + j ≡ round (mod n) are disjoint, so their square roots and divisions overlap in time.
            for (nint round = 0; round < n; round++)
            {
                var rotation = work;
                for (nint i = 0, j = round; i < n; i++, j = (j == 0 ? n : j) - 1)
                {
                    if (i < j)
                    {
                        var product = LaneMatrices.Dot(b + i * n, b + j * n, n);
                        excess = Vector512.MaxNative(excess, Fma(product, product, squares[i] * squares[j] * -LastSweep));
                        FindRotation(product, squares + i, squares + j, rotation);
                        rotation += 2;
                    }
                }

                rotation = work;
                for (nint i = 0, j = round; i < n; i++, j = (j == 0 ? n : j) - 1)
                {
                    if (i < j)
                    {
                        Rotate(b + i * n, b + j * n, rotation[0], rotation[1], n);
                        rotation += 2;
                    }
                }
            }

            MeasureColumns(b, squares, n);
            if (n == 2 || !Vector512.GreaterThanAny(excess, Lanes.Zero))
            {
                return;
            }
        }
    }

    [MethodImpl(Inline)]
    private static void MeasureColumns(Lanes* b, Lanes* squares, nint n)
    {
        for (nint j = 0; j < n; j++, b += n)
        {
            squares[j] = LaneMatrices.Dot(b, b, n);
        }
    }

    [MethodImpl(Inline)]
    private static void FindRotation(Lanes product, Lanes* first, Lanes* second, Lanes* rotation)
    {
        var difference = *second - *first;
        var sign = difference & Splat(-0.0);

        // The tiny term turns 0/0, from equal and orthogonal columns, into no rotation.
        var half = Fma(difference ^ sign, Splat(0.5), Splat(1e-150));
        var radius = Vector512.Sqrt(Fma(half, half, product * product));
        var adjacent = half + radius;
        var inverse = Lanes.One / Vector512.Sqrt((radius + radius) * adjacent);
        rotation[0] = adjacent * inverse;
        rotation[1] = (product ^ sign) * inverse;
        var transfer = (radius - half) ^ sign;
        *first -= transfer;
        *second += transfer;
    }

    [MethodImpl(Inline)]
    private static void Rotate(Lanes* x, Lanes* y, Lanes cos, Lanes sin, nint n)
    {
        var minusSin = -sin;
        for (var end = x + n; x < end; x++, y++)
        {
            Lanes left = *x, right = *y;
            *x = Fma(minusSin, right, cos * left);
            *y = Fma(sin, left, cos * right);
        }
    }
}
